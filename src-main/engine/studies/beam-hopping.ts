import { RAD_PER_DEG } from '../base/units';
import { combinedDb, degradationDb } from '../budget/interference-rules';
import { buildLadder, linkModes, type Mode } from '../budget/ladder';
import { linkBudget, usableId } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { cross, dot, type EarthFixedState, length, minus } from '../orbit/earth';
import { lookAngles, observerAt } from '../orbit/look-angles';
import { signalWidthsMhz } from '../scenario/link';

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
  const [ladder, [widthMhz]] = [buildLadder(linkModes(link)), signalWidthsMhz(link)];
  const observers = setups.map(({ station }) => observerAt(station));
  const cells = setups.map((setup, i): Cell => {
    const look = lookAngles(observers[i], state);
    const budget = look.elevationDeg >= setup.station.minElevationDeg ? linkBudget(setup, look) : undefined;
    return {
      elevationDeg: look.elevationDeg,
      rangeKm: look.rangeKm,
      usableDbHz: budget?.at(usableId(budget)) ?? null,
      atmosphereDb: budget?.at('atmosphereDb') ?? null,
    };
  });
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
      const { usableDbHz } = cells[cell];
      const levelDbHz =
        usableDbHz === null
          ? Number.NEGATIVE_INFINITY
          : usableDbHz - degradationDb(usableDbHz, cToIDb, widthMhz);
      return {
        cToIDb,
        mode: ladder.findLast(({ neededCn0DbHz }) => levelDbHz - neededCn0DbHz >= link.marginDb) ?? null,
      };
    });
  return { cells, whenLit };
}
