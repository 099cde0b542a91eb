import { RAD_PER_DEG } from '../base/units';
import { combinedDb, degradationDb } from '../budget/interference-rules';
import { buildLadder, buildLadders, linkModes } from '../budget/ladder';
import { linkBudget } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { signalLevels, usableId } from '../budget/usable-level';
import { cross, dot, type EarthFixedState, length, minus } from '../orbit/earth';
import { lookAngles, observerAt } from '../orbit/look-angles';
import type { Mode } from '../waveforms/signal';

/** Our choice for a spot beam's side lobes. */
const SIDE_LOBES_DB = 25;

export interface Cell {
  readonly elevationDeg: number;
  readonly rangeKm: number;
  /** Null below the terminal's least elevation. With the link's own interference, and none from other beams. */
  readonly usableDbHz: number | null;
  readonly atmosphereDb: number | null;
}

export interface Footprint {
  readonly cells: readonly Cell[];
  /** For each of some cells that are lit together. */
  readonly whenLit: (lit: readonly number[]) => { cToIDb: number; mode: Mode | null }[];
}

/** Each beam is centred on its cell. Beams share one frequency and one path to a cell, so no fade changes their C/I. */
export function buildFootprint(
  setups: readonly LinkSetup[],
  state: EarthFixedState,
  beamwidthDeg: number,
): Footprint {
  const [{ link }] = setups;
  const modes = linkModes(link);
  const observers = setups.map(({ station }) => observerAt(station));
  const looks = observers.map((observer) => lookAngles(observer, state));
  const budgets = setups.map((setup, i) =>
    looks[i].elevationDeg >= setup.station.minElevationDeg
      ? linkBudget(setup, { kind: 'point', ...looks[i] })
      : undefined,
  );
  const levels = budgets.map((budget) => budget && signalLevels(budget, link, modes, 1));
  const cells = budgets.map(
    (budget, i): Cell => ({
      elevationDeg: looks[i].elevationDeg,
      rangeKm: looks[i].rangeKm,
      usableDbHz: budget?.at(usableId(budget)) ?? null,
      atmosphereDb: budget?.at('atmosphereDb') ?? null,
    }),
  );
  // Other beams interfere, so each width of signal has a ladder of its own.
  const ladders = buildLadders(modes, ({ symbolRateMbaud }) => symbolRateMbaud);
  const sights = observers.map(({ positionKm }) => minus(positionKm, state.positionKm));
  const isolationsDb = sights.map((a) =>
    sights.map((b) =>
      Math.min(
        SIDE_LOBES_DB,
        12 * (Math.atan2(length(cross(a, b)), dot(a, b)) / RAD_PER_DEG / beamwidthDeg) ** 2,
      ),
    ),
  );
  const whenLit: Footprint['whenLit'] = (lit) =>
    lit.map((cell) => {
      const cToIDb = combinedDb(
        ...lit.filter((other) => other !== cell).map((other) => isolationsDb[cell][other]),
      );
      const levelsFor = levels[cell];
      if (!levelsFor) return { cToIDb, mode: null };
      const tops = ladders.flatMap((ladder) => {
        const [aloneDbHz] = levelsFor(ladder[0]);
        const levelDbHz = aloneDbHz - degradationDb(aloneDbHz, cToIDb, ladder[0].symbolRateMbaud);
        return ladder.findLast(({ neededCn0DbHz }) => levelDbHz - neededCn0DbHz >= link.marginDb) ?? [];
      });
      return { cToIDb, mode: buildLadder(tops).at(-1) ?? null };
    });
  return { cells, whenLit };
}
