import { pointBudget } from '../engine/budget/point-budget';
import { findPasses } from '../engine/orbit/passes';
import { samplePass } from '../engine/pass/pass-samples';
import { elementSet, hoursFrom, linkSetup, START_MS, satelliteOf } from './fixtures';

export const log = Math.log10;
export const at = (changes, elevationDeg = 30, setupOf = (setup) => setup) =>
  pointBudget(setupOf(linkSetup(changes)), { elevationDeg, orbitAltitudeKm: 600 });
export const [PASS] = findPasses(
  [satelliteOf(elementSet())],
  linkSetup().station,
  hoursFrom(START_MS, 24),
).passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
export const atPeak = (plan) => samplePass(plan, [1000 * Math.round(PASS.tcaMs / 1000)]).budget;
export const lossOf = (a, b) => a.at('cn0DbHz') - b.at('cn0DbHz');
