import { expect, it } from 'vitest';
import { elementSet, START_MS } from '../../testing/fixtures';
import { statesAlong } from './dense-states';
import { length, minus } from './earth';
import { Sgp4Trajectory } from './sgp4';

it.each([
  [15.9, 0.001],
  [12, 0.15],
  [2.006, 0.72],
  [1.0027, 0.0002],
])('stays within 20 cm of SGP4 at %f rev/day and eccentricity %f', (meanMotionRevPerDay, eccentricity) => {
  const orbit = new Sgp4Trajectory(elementSet({ meanMotionRevPerDay, eccentricity, inclinationDeg: 63 }));
  const timesMs = Array.from({ length: 6000 }, (_, i) => START_MS + 1003 * i);
  const stateAt = statesAlong(orbit, timesMs);
  const worst = (key) =>
    Math.max(...timesMs.map((timeMs) => length(minus(stateAt(timeMs)[key], orbit.stateAt(timeMs)[key]))));
  expect(worst('positionKm')).toBeGreaterThan(0);
  expect(worst('positionKm')).toBeLessThan(2e-4);
  expect(worst('velocityKmPerS')).toBeLessThan(1e-7);
});
