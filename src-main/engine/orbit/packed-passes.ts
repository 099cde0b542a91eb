import type { TimeSpan } from '../base/units';
import type { Satellite } from './elements';
import { findPasses, type Pass, type Skipped, type Viewpoint } from './passes';

export interface PassSearchQuestion {
  readonly satellites: readonly Satellite[];
  readonly viewpoint: Viewpoint;
  readonly window: TimeSpan;
}

/** Passes as rows of numbers. Sending them between threads as objects would add a quarter to the search's time. */
export interface PackedPasses {
  readonly rows: Float64Array;
  readonly skipped: readonly Skipped[];
}

const NUMBERS_PER_PASS = 8;

export function findPackedPasses(
  { satellites, viewpoint, window }: PassSearchQuestion,
  onProgress?: (share: number) => void,
): PackedPasses {
  const { passes, skipped } = findPasses(satellites, viewpoint, window, onProgress);
  const indexes = new Map(satellites.map(({ noradId }, index) => [noradId, index]));
  const rows = new Float64Array(NUMBERS_PER_PASS * passes.length);
  for (const [row, pass] of passes.entries()) {
    const index = indexes.get(pass.noradId) ?? 0;
    const { set, aosMs, tcaMs, losMs, maxElevationDeg, aosClipped, losClipped } = pass;
    rows.set(
      [
        index,
        satellites[index].sets.indexOf(set),
        aosMs,
        tcaMs,
        losMs,
        maxElevationDeg,
        Number(aosClipped),
        Number(losClipped),
      ],
      row * NUMBERS_PER_PASS,
    );
  }
  return { rows, skipped };
}

/** `satellites` must be the list that was searched, since the rows refer to it by index. */
export function unpackPasses(satellites: readonly Satellite[], { rows }: PackedPasses): Pass[] {
  return Array.from({ length: rows.length / NUMBERS_PER_PASS }, (_, row) => {
    const at = row * NUMBERS_PER_PASS;
    const { noradId, name, sets } = satellites[rows[at]];
    return {
      noradId,
      name,
      set: sets[rows[at + 1]],
      aosMs: rows[at + 2],
      tcaMs: rows[at + 3],
      losMs: rows[at + 4],
      maxElevationDeg: rows[at + 5],
      aosClipped: rows[at + 6] === 1,
      losClipped: rows[at + 7] === 1,
    };
  });
}
