import { findRuns, picked } from '../base/arrays';
import { passSpan, utcDay } from '../base/spans';
import { MS_PER_DAY } from '../base/units';
import { joinGeometries, type PassGeometry } from '../budget/geometry';
import type { LinkSetup } from '../budget/link-setup';
import type { Satellite } from '../orbit/elements';
import { orbitsDuring, withOrbit } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { isEndless } from '../pass/closest-approach';
import { GeometryBuilder } from '../pass/pass-geometry';

/** An endless pass can last months. It is cut wherever its orbit is replaced, and at each UTC midnight. */
function cutEndlessPass(satellite: Satellite, pass: Pass): Pass[] {
  return orbitsDuring(satellite, passSpan(pass)).flatMap((orbit) => {
    const parts: Pass[] = [];
    for (let aosMs = orbit.fromMs; aosMs < orbit.toMs; ) {
      const losMs = Math.min(orbit.toMs, (utcDay(aosMs) + 1) * MS_PER_DAY);
      parts.push({ ...withOrbit(pass, orbit), aosMs, losMs });
      aosMs = losMs;
    }
    return parts;
  });
}

/** The geometry of a log's readings. Each comes from the builder of its own pass, so it has all that the plan has. */
export class LoggedGeometry {
  /** For each reading, the pass that it belongs to, or the part of an endless one. */
  readonly passOfRow: readonly Pass[];
  readonly #builders = new Map<Pass, GeometryBuilder>();

  /** Each of the ascending `timesMs` lies in one of `passes`. */
  constructor(
    private readonly setup: LinkSetup,
    satellite: Satellite,
    passes: readonly Pass[],
    private readonly timesMs: Float64Array,
  ) {
    const parts = passes.flatMap((pass) => (isEndless(pass) ? cutEndlessPass(satellite, pass) : pass));
    const passOfRow = new Array<Pass>(timesMs.length);
    for (let row = 0, part = 0; row < timesMs.length; row++) {
      while (part + 1 < parts.length && parts[part + 1].aosMs <= timesMs[row]) part++;
      passOfRow[row] = parts[part];
    }
    this.passOfRow = passOfRow;
  }

  atEveryRow(onProgress?: (share: number) => void): PassGeometry {
    return this.#along(this.timesMs, (row) => this.passOfRow[row], onProgress);
  }

  /** At some ascending rows, each looked at `earlierMs` before its time. */
  at(rows: Int32Array, earlierMs: number): PassGeometry {
    const timesMs = picked(this.timesMs, rows).map((timeMs) => timeMs - earlierMs);
    return this.#along(timesMs, (i) => this.passOfRow[rows[i]]);
  }

  #along(
    timesMs: Float64Array,
    passAt: (i: number) => Pass,
    onProgress?: (share: number) => void,
  ): PassGeometry {
    return joinGeometries(
      findRuns(timesMs.length, passAt).map(([from, to]) => {
        onProgress?.(from / timesMs.length);
        const pass = passAt(from);
        const builder = this.#builders.get(pass) ?? new GeometryBuilder(this.setup, pass);
        this.#builders.set(pass, builder);
        return builder.at(timesMs.subarray(from, to));
      }),
    );
  }
}
