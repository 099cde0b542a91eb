import { describe, expect, it } from 'vitest';
import { DELHI, elementSet, hoursFrom, START_MS, satelliteOf } from '../../testing/fixtures';
import { expectRelative, expectWithin } from '../../testing/vitest';
import { inverseNormalTail, normalTail } from '../base/normal';
import { seededRandom } from '../base/random';
import { findPasses } from '../orbit/passes';
import { drawWeather } from '../weather/weather-draws';
import { scaleRainDb } from './p618-rain';
import { rainProcess, scintillationProcess, synthesizedRainDb, withDeeperFades } from './p1853-synthesis';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

it('has the normal tail of the tables, and its inverse', () => {
  for (const [x, tail] of [
    [-1, 0.841344746068543],
    [0, 0.5],
    [2.5, 6.20966532577613e-3],
    [3, 1.34989803163009e-3],
    [8, 6.22096057427178e-16],
  ]) {
    expectRelative(normalTail(x), tail, 1e-11);
    expectWithin(inverseNormalTail(tail), x, 1e-10);
  }
});

describe('rain', () => {
  const random = seededRandom('rain');

  it('exceeds each P.618 level for its share of the time', () => {
    const lossesDb = times(200_000, () =>
      synthesizedRainDb(15, 100 * normalTail(rainProcess(random, 3)[2]), 7, 50, 30),
    );
    const percentAbove = (levelDb) => 100 * mean(lossesDb.map((lossDb) => Number(lossDb > levelDb)));
    // Four standard errors of the count.
    for (const percent of [5, 1, 0.1])
      expectRelative(percentAbove(scaleRainDb(15, percent, 50, 30)), percent, 4 / Math.sqrt(2000 * percent));
    expectRelative(percentAbove(0), 7, 0.04);
  });

  it('has unit variance and the correlation in time of its two filters', () => {
    const runs = times(3000, () => rainProcess(random, 1001));
    const [b1, b2, g1, g2] = [9.0186e-4, 5.099e-5, 0.3746, 0.7738];
    const shared = (g1 * g2 * 2 * Math.sqrt(b1 * b2)) / (b1 + b2);
    const correlation = (lagS) =>
      (g1 ** 2 + shared) * Math.exp(-b1 * lagS) + (g2 ** 2 + shared) * Math.exp(-b2 * lagS);
    expectWithin(mean(runs.map((run) => run[1000] ** 2)), 1, 0.1);
    for (const lagS of [10, 100, 1000])
      expectRelative(mean(runs.map((run) => (run[lagS] - run[0]) ** 2)), 2 * (1 - correlation(lagS)), 0.1);
  });
});

describe('scintillation', () => {
  const random = seededRandom('scintillation');
  const runs = times(400, () => scintillationProcess(random, 400));
  /** A plain Hann-windowed Fourier sum, apart from the transform that made the series. */
  const powerAt = (hz) =>
    mean(
      runs.map((run) => {
        const part = (wave) =>
          run.reduce(
            (sum, y, t) => sum + y * Math.sin((Math.PI * t) / 400) ** 2 * wave(2 * Math.PI * hz * t),
            0,
          );
        return part(Math.cos) ** 2 + part(Math.sin) ** 2;
      }),
    );

  it('is unit normal', () => {
    const all = runs.flatMap((run) => [...run]);
    expectWithin(mean(all), 0, 0.02);
    expectWithin(mean(all.map((y) => y * y)), 1, 0.02);
    expectRelative(mean(all.map((y) => Number(y > 2))), 0.02275, 0.1);
  });

  it('is flat in power to 0.1 Hz and falls as f^(−8/3) above', () => {
    expectRelative(powerAt(0.02) / powerAt(0.08), 1, 0.2);
    expectWithin(Math.log(powerAt(0.45) / powerAt(0.15)) / Math.log(3), -8 / 3, 0.2);
    expectRelative(powerAt(0.2) / powerAt(0.05), 2 ** (-8 / 3), 0.2);
  });

  it('fades deeper than it lifts', () => {
    // At 1 %, a(p) is 3 and the enhancement factor 2.672.
    expectRelative(withDeeperFades(2.326348), (2.326348 * 3) / 2.672, 1e-6);
    expect(withDeeperFades(-2.326348)).toBe(-2.326348);
  });
});

describe('the draws of a pass', () => {
  const [pass] = findPasses([satelliteOf(elementSet())], DELHI, hoursFrom(START_MS, 24)).passes;
  const draw = (weather, timesMs = [pass.tcaMs]) =>
    drawWeather(weather, { ...DELHI, rainProbabilityPercent: 4 }, pass, timesMs);

  it('depend on the seed, and not on the times asked for', () => {
    expect(draw({ seed: 1 }, [pass.aosMs, pass.tcaMs]).scintillation[1]).toBe(
      draw({ seed: 1 }).scintillation[0],
    );
    expect(draw({ seed: 2 })).not.toEqual(draw({ seed: 1 }));
  });

  it("begin in rain as often as the site's climate, or as asked", () => {
    const rainyShare = (rainyPercent) =>
      mean(times(1500, (seed) => Number(draw({ seed, rainyPercent }).startPercent < 4)));
    expectWithin(rainyShare(undefined), 0.04, 0.02);
    expectWithin(rainyShare(60), 0.6, 0.05);
  });
});
