import { expect, it } from 'vitest';
import { DELHI, elementSet, hoursFrom, linkSetup, START_MS, satelliteOf } from '../../testing/fixtures';
import { budgetInWeather } from '../budget/link-budget';
import { findPasses } from '../orbit/passes';
import { boundaryTimesMs, passTrack } from '../pass/pass-geometry';
import { cn0Statistics } from './fade-table';
import { trackStatistics } from './track-statistics';

const GEO = { meanMotionRevPerDay: 1.0027, inclinationDeg: 8, bstarPerEarthRadius: 0 };
const MOLNIYA = {
  meanMotionRevPerDay: 2.006,
  inclinationDeg: 63.4,
  eccentricity: 0.72,
  argumentOfPerigeeDeg: 270,
};

it.each([
  ['an inclined geostationary orbit', GEO, 0],
  ['one whose dish is knocked off for a second', GEO, 0.6],
  ['a Molniya orbit', MOLNIYA, 0],
])('gives the outage that working out every second gives, for %s', (_, elements, knockDeg) => {
  const setup = linkSetup();
  const [pass] = findPasses([satelliteOf(elementSet(elements))], DELHI, hoursFrom(START_MS, 4)).passes;
  const plain = passTrack(setup, pass, boundaryTimesMs(pass));
  const track = { ...plain, lagDeg: plain.timeMs.map((_, cell) => (cell === 4015 ? knockDeg : 0)) };
  const cells = track.timeMs.length;
  expect(cells).toBeGreaterThan(14_000);
  const [quick, direct] = [trackStatistics(setup, track), cn0Statistics(setup, track, cells)];
  for (const percent of [0.003, 0.3, 3]) {
    const levels = budgetInWeather(setup, track, { kind: 'statistical', percent }).series('cn0DbHz', cells);
    const errors = levels.map((level, cell) =>
      Math.abs(quick.percentBelow(cell, level) / direct.percentBelow(cell, level) - 1),
    );
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-3);
  }
});
