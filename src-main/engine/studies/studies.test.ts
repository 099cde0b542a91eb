import { expect, it } from 'vitest';
import { highsSolver } from '../../clients/highs';
import { elementSet, hoursFrom, linkSetup, START_MS } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { seededRandom } from '../base/random';
import { Sgp4Trajectory } from '../orbit/sgp4';
import { crossLinkSchema } from '../scenario/studies';
import { buildFootprint } from './beam-hopping';
import { crossLinkWindows, planCrossLink } from './cross-link';
import { allocateSlots, equalShare, servedMbps } from './slot-allocation';

const circular = (meanMotionRevPerDay, meanAnomalyDeg = 0) =>
  new Sgp4Trajectory(
    elementSet({
      meanMotionRevPerDay,
      meanAnomalyDeg,
      inclinationDeg: 0.01,
      eccentricity: 1e-6,
      bstarPerEarthRadius: 0,
    }),
  );
const radiusKm = (revPerDay) => Math.cbrt(398_600.44 * (86_400 / revPerDay / 2 / Math.PI) ** 2);

it('opens a cross-link between two circles for the angle that the tangents allow', () => {
  const orbits = [circular(15, 180), circular(12)];
  const [window] = crossLinkWindows(orbits, 100, hoursFrom(START_MS, 8));
  const halfRad = Math.acos(6478.137 / radiusKm(15)) + Math.acos(6478.137 / radiusKm(12));
  // The Earth's flattening changes the closing rate by half a percent.
  expectWithin((window.toMs - window.fromMs) / ((86_400_000 * halfRad) / (3 * Math.PI)), 1, 0.01);

  const link = crossLinkSchema.parse({
    fromNoradId: 1,
    toNoradId: 2,
    frequencyGhz: 26,
    eirpDbw: 40,
    gOverTDbPerK: 10,
    symbolRateMbaud: 50,
    modcods: 'dvb-s2',
  });
  const { budget, timesMs, acm } = planCrossLink(link, orbits, window);
  const middle = timesMs.length >> 1;
  const rangeKm = budget.at('rangeKm', middle);
  expectWithin(rangeKm, radiusKm(12) - radiusKm(15), 5);
  expectWithin(
    budget.at('cn0DbHz', middle),
    40 + 10 + 228.5992 - (92.4478 + 20 * Math.log10(26 * rangeKm)),
    1e-3,
  );
  expectWithin(
    budget.at('dopplerHz', 10),
    ((budget.at('rangeKm', 9) - budget.at('rangeKm', 11)) / 2) * (26e9 / 299_792.458),
    100,
  );
  expect(Math.min(...acm.segments.flatMap(({ minMarginDb }) => minMarginDb ?? []))).toBeGreaterThanOrEqual(
    1.5,
  );
});

it('makes two beams interfere by the angle between their cells', () => {
  const setups = [0, 0.5].map((longitudeDeg) =>
    linkSetup({ station: { latitudeDeg: 0, longitudeDeg, altitudeM: 0 }, link: { eirpDbw: 40 } }),
  );
  const { whenLit } = buildFootprint(
    setups,
    { positionKm: { x: 7378.137, y: 0, z: 0 }, velocityKmPerS: { x: 0, y: 0, z: 0 } },
    4,
  );
  const rad = (0.5 * Math.PI) / 180;
  const apartDeg =
    (Math.atan((6378.137 * Math.sin(rad)) / (7378.137 - 6378.137 * Math.cos(rad))) * 180) / Math.PI;
  expectWithin(whenLit([0, 1])[0].cToIDb, 12 * (apartDeg / 4) ** 2, 1e-9);
  // 7.6 dB of C/I leaves 6.1 dB after the margin: above 8PSK 3/5's 5.5, and under 8PSK 2/3's 6.62.
  expect([whenLit([0])[0].mode.modcod.name, whenLit([0, 1])[0].mode.modcod.name]).toEqual([
    '32APSK 9/10',
    '8PSK 3/5',
  ]);
});

function randomProblem(seed, count, beams, slots, objective) {
  const { uniform } = seededRandom(seed);
  const draw = (low, high) => Array.from({ length: count }, () => low + (high - low) * uniform());
  const [alone, harm] = [draw(50, 200), draw(0, 1).map(() => draw(0.3, 1))];
  const ratesMbps = (cells) =>
    cells.map((cell) =>
      cells.reduce((rate, other) => (other === cell ? rate : rate * harm[cell][other]), alone[cell]),
    );
  return { demandsMbps: draw(10, 120), beams, slots, objective, ratesMbps };
}

const scoreOf = (problem, slots) => {
  const served = servedMbps(problem, slots);
  return {
    least: Math.min(...served.map((rate, cell) => rate / problem.demandsMbps[cell])),
    total: served.reduce((a, b) => a + b),
  };
};

it.each(['fairness', 'total'])('equals brute force for %s', async (objective) => {
  const patterns = [[0], [1], [2], [3], [0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
  const frames = patterns.flatMap((a) =>
    patterns.flatMap((b) => patterns.flatMap((c) => patterns.map((d) => [a, b, c, d]))),
  );
  for (let seed = 0; seed < 6; seed++) {
    const problem = randomProblem(seed, 4, 2, 4, objective);
    const scores = frames.map((slots) => scoreOf(problem, slots));
    const least = objective === 'fairness' ? Math.max(...scores.map((score) => score.least)) : 0;
    const { slots, isProvedBest } = await allocateSlots(problem, highsSolver(20));
    expect([isProvedBest, scoreOf(problem, slots).least >= least - 1e-7]).toEqual([true, true]);
    expectWithin(
      scoreOf(problem, slots).total,
      Math.max(...scores.filter((score) => score.least >= least - 1e-9).map(({ total }) => total)),
      1e-4,
    );
  }
});

it('keeps to its beams and slots with too many patterns to list, and is no less fair than equal shares', async () => {
  const problem = randomProblem(1, 30, 4, 30, 'fairness');
  const { slots, isProvedBest } = await allocateSlots(problem, highsSolver(1));
  expect([
    isProvedBest,
    slots.length <= 30,
    slots.every((lit) => new Set(lit).size === lit.length && lit.length <= 4),
  ]).toEqual([false, true, true]);
  expect(scoreOf(problem, slots).least).toBeGreaterThanOrEqual(scoreOf(problem, equalShare(problem)).least);
});
