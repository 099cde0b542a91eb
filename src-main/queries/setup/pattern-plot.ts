import type { PatternLoss } from '../../engine/antenna/patterns';
import { measuredLoss, patchLossDb } from '../../engine/antenna/patterns';
import { pointBudget } from '../../engine/budget/point-budget';
import { stationBeam } from '../../engine/budget/station-beam';
import { siteClimate } from '../../engine/climate/site-climate';
import type { Link } from '../../engine/scenario/link';
import type { Station } from '../../engine/scenario/station';
import { CLEAR_SKY } from '../../engine/scenario/weather';
import { forDisplay } from '../schedule/worksheet';

/** Gain from the peak against the angle from the axis. A grid has four cuts. */
export interface PatternPlot {
  readonly offAxisDeg: readonly number[];
  readonly cuts: readonly { readonly name: string; readonly gainsDb: readonly number[] }[];
}

const POINTS = 400;
const TYPICAL_ALTITUDE_KM = 600;

function plotCuts(lossAt: PatternLoss, widestDeg: number, isGrid: boolean): PatternPlot {
  const offAxisDeg = Array.from({ length: POINTS + 1 }, (_, i) => (widestDeg * i) / POINTS);
  return {
    offAxisDeg,
    cuts: (isGrid ? [0, 90, 180, 270] : [0]).map((roundDeg) => ({
      name: isGrid ? `${roundDeg}° round` : 'Gain',
      gainsDb: forDisplay(offAxisDeg.map((deg) => -lossAt({ offAxisDeg: deg, roundDeg }))),
    })),
  };
}

/** Plots the station's antenna at the link's frequency, or the satellite's antenna, as `end` says. */
export function patternPlot(station: Station, link: Link, end: 'station' | 'satellite'): PatternPlot {
  const setup = { station, link, climate: siteClimate(station), weather: CLEAR_SKY };
  if (end === 'station') {
    const { beamwidthDeg, lossAt } = stationBeam(setup);
    const widestDeg = Math.min(180, Math.max(10, 12 * beamwidthDeg));
    return plotCuts(lossAt, widestDeg, station.antenna.pattern?.kind === 'grid');
  }
  const { pattern } = link;
  if (!pattern) return plotCuts(() => 0, 90, false);
  if (pattern.kind === 'cut' || pattern.kind === 'grid')
    return plotCuts(measuredLoss(pattern), 90, pattern.kind === 'grid');
  if (pattern.kind === 'patch')
    return plotCuts(({ offAxisDeg }) => patchLossDb(pattern.beamwidthDeg, offAxisDeg), 90, false);
  // An isoflux pattern depends on the orbit's altitude, so it is read off the budget at each elevation.
  const budgets = Array.from({ length: 91 }, (_, i) =>
    pointBudget(setup, { elevationDeg: 90 - i, orbitAltitudeKm: TYPICAL_ALTITUDE_KM }),
  );
  return {
    offAxisDeg: budgets.map((budget) => budget.at('offNadirDeg')),
    cuts: [
      {
        name: `From ${TYPICAL_ALTITUDE_KM} km`,
        gainsDb: budgets.map((budget) => -budget.at('satellitePatternDb')),
      },
    ],
  };
}
