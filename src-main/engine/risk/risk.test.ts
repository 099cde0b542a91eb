import { expect, it } from 'vitest';
import { DELHI, elementSet, hoursFrom, linkSetup, START_MS, satelliteOf } from '../../testing/fixtures';
import { expectRelative, expectWithin } from '../../testing/vitest';
import { agreement } from '../base/statistics';
import { pickGeometryRows } from '../budget/geometry';
import { given } from '../budget/graph';
import { linkBudget } from '../budget/link-budget';
import { rippleRules } from '../budget/loss-rules';
import { usableDbHz } from '../budget/usable-level';
import { findPasses } from '../orbit/passes';
import { assessRisk } from '../pass/assess-risk';
import { planPass, withSegments } from '../pass/pass-plan';
import { passBudget } from '../pass/pass-setup';
import { planInForce } from '../pass/plan-in-force';
import { drawWeather } from '../weather/weather-draws';
import { holdChance, passWeather } from './pass-weather';

const { passes } = findPasses([satelliteOf(elementSet())], DELHI, hoursFrom(START_MS, 24 * 5));
const [pass] = passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
const statistical = (percent) => ({ kind: 'statistical', percent });
const TRIALS = 800;

/** Flies a plan second by second through drawn weather. `levelsFor` gives the usable level for a seed. */
function simulate({ setup, segments, channel: { timesMs } }, levelsFor) {
  const heldCounts = segments.map(() => 0);
  const volumesBits = [];
  for (let seed = 0; seed < TRIALS; seed++) {
    const levels = levelsFor(seed);
    let lockedFromMs = timesMs[0];
    let bits = 0;
    let cell = 0;
    for (const [i, { mode, endMs }] of segments.entries()) {
      let holds = true;
      for (; timesMs[cell] < endMs; cell++) {
        if (!mode || levels[cell] < mode.neededCn0DbHz) {
          holds = false;
          lockedFromMs = timesMs[cell + 1];
        } else if (timesMs[cell] >= lockedFromMs + 1000 * (setup.link.acquisitionS ?? 0)) {
          bits += mode.rateMbps * 1000 * (timesMs[cell + 1] - timesMs[cell]);
        }
      }
      heldCounts[i] += Number(holds);
    }
    volumesBits.push(bits);
  }
  return { heldShares: heldCounts.map((count) => count / TRIALS), volumesBits };
}

const inSimulatedYear =
  ({ setup, track }) =>
  (seed) =>
    usableDbHz(
      passBudget({ ...setup, weather: { kind: 'synthesized', seed } }, pass, track),
      track.timeMs.length,
    );

/** Each figure is allowed 3.5 standard errors of the simulation, and one point for the model. */
function expectAgreement(plan, levelsFor) {
  const risk = assessRisk(plan);
  const { heldShares, volumesBits } = simulate(plan, levelsFor);
  const toleranceAt = (share) => 0.01 + 3.5 * Math.sqrt((share * (1 - share)) / TRIALS);
  for (const [i, percent] of risk.holdPercents.entries())
    if (percent !== null)
      expectWithin(percent / 100, heldShares[i], toleranceAt(percent / 100), `segment ${i}`);
  const { bias: meanBits, std: spreadBits } = agreement(
    Float64Array.from(volumesBits),
    new Float64Array(TRIALS),
  );
  expectWithin(risk.expectedBits, meanBits, 0.005 * meanBits + (3.5 * spreadBits) / Math.sqrt(TRIALS));
  const shortShare = volumesBits.filter((bits) => bits < 0.99 * risk.sureBits).length / TRIALS;
  const reachedShare = volumesBits.filter((bits) => bits <= 1.01 * risk.sureBits).length / TRIALS;
  expect(shortShare).toBeLessThan(0.05 + toleranceAt(0.05));
  expect(reachedShare).toBeGreaterThan(0.05 - toleranceAt(0.05));
  return risk;
}

it.each([
  ['a plan made for clear sky', { link: { eirpDbw: 12 } }],
  [
    'one that must acquire again after each fade',
    { link: { eirpDbw: 12, acquisitionS: 20 }, weather: statistical(20) },
  ],
  ['one long segment', { link: { eirpDbw: 20, modcods: ['QPSK 1/2'] } }],
  [
    'a link held down by interference',
    { link: { eirpDbw: 16, interference: [{ kind: 'fixed', cToIDb: 12 }] } },
  ],
  ['a fixed waveform', { link: { eirpDbw: 12, modcods: undefined, bitRateMbps: 20, requiredEbN0Db: 6 } }],
])('gives the odds that simulated weather gives, for %s', (_, changes) => {
  const plan = planPass(linkSetup(changes), pass);
  const { holdPercents } = expectAgreement(plan, inSimulatedYear(plan));
  expect(holdPercents.some((percent) => percent !== null && percent < 95)).toBe(true);
});

const WET = { kind: 'forecast', showerFactor: 3, percent: 1, meanRainMmPerH: 1 };

it('takes a forecast as certain, and leaves only scintillation to chance', () => {
  const setup = { ...linkSetup({ link: { eirpDbw: 20, marginDb: 0.2 } }), weather: { ...WET, percent: 50 } };
  const plan = planPass(setup, pass);
  const { track } = plan;
  const forecastBudget = linkBudget(setup, track).with([
    given('drawnScintillation', 0),
    ...rippleRules(setup.climate),
  ]);
  const risk = expectAgreement(plan, (seed) => {
    const { scintillation } = drawWeather(
      { seed },
      { ...DELHI, rainProbabilityPercent: 0 },
      pass,
      track.timeMs,
    );
    return usableDbHz(forecastBudget.with([given('drawnScintillation', scintillation)]), track.timeMs.length);
  });
  expect(risk.basis).toBe('forecast');
});

it('gives no chance to a MODCOD that is forced far below its threshold in forecast rain', () => {
  const plan = planPass(
    { ...linkSetup({ link: { eirpDbw: 20 } }), weather: { ...WET, meanRainMmPerH: 8 } },
    pass,
  );
  const force = { kind: 'force', modcod: '32APSK 9/10', fromS: -60, toS: 60 };
  const forced = planInForce(plan, [force], pass.tcaMs).plan;
  const index = forced.segments.findIndex(({ minMarginDb }) => minMarginDb < -5);
  expect(assessRisk(forced).holdPercents[index]).toBeLessThan(1);
});

it('seeks the greatest expected volume under the forecast, where there is one', () => {
  const setup = linkSetup({ link: { eirpDbw: 20, objective: 'expected-volume' } });
  const wet = { ...setup, expectedWeather: { ...WET, meanRainMmPerH: 3 } };
  const forWet = planPass(wet, pass);
  const forClimate = withSegments(forWet, planPass(setup, pass).segments);
  expect(assessRisk(forWet).expectedBits).toBeGreaterThan(2 * assessRisk(forClimate).expectedBits);
});

it('expects more from the expected-volume plan than from any fixed percentage', () => {
  const link = { marginDb: 0 };
  const best = assessRisk(
    planPass(linkSetup({ link: { ...link, objective: 'expected-volume' } }), pass),
  ).expectedBits;
  for (const weather of [{ kind: 'clear' }, ...[50, 20, 10, 5, 1, 0.1].map(statistical)]) {
    expect(best).toBeGreaterThan(assessRisk(planPass(linkSetup({ link, weather }), pass)).expectedBits);
  }
});

it('delivers nothing during acquisition', () => {
  const link = { eirpDbw: 70, modcods: ['QPSK 1/2'], acquisitionS: 10 };
  const { volumeBits, acm } = planPass(linkSetup({ link }), pass);
  expectRelative(volumeBits, 0.988858 * 25e3 * (pass.losMs - Math.ceil(pass.aosMs / 1000 + 10) * 1000), 1e-6);
  expectRelative(acm.bestFixed.volumeBits, volumeBits, 1e-12);
});

it.each([
  ['an inclined geostationary orbit', 0],
  ['one whose dish is knocked off for a second', 0.8],
])('thins a long pass and keeps the outage of each second, for %s', (_, knockDeg) => {
  const geo = elementSet({ meanMotionRevPerDay: 1.0027, inclinationDeg: 8, bstarPerEarthRadius: 0 });
  const setup = linkSetup({ link: { eirpDbw: 48, modcods: ['QPSK 1/2'] } });
  const [long] = findPasses([satelliteOf(geo)], DELHI, hoursFrom(START_MS, 4)).passes;
  const plan = planPass(setup, long);
  const track = { ...plan.track, lagDeg: plan.track.timeMs.map((_, cell) => (cell === 4015 ? knockDeg : 0)) };
  const weather = passWeather(setup, track, plan.signals);
  expect(weather.states[0].sigmaDb.length).toBeLessThan(track.timeMs.length / 20);
  const cells = [0, 4014, 4015, 4016, 9000, 14_000];
  const thinned = holdChance(weather);
  const direct = holdChance(passWeather(setup, pickGeometryRows(track, cells), plan.signals));
  for (const [i, cell] of cells.entries())
    expectRelative(1 - thinned(plan.signals[0], cell), 1 - direct(plan.signals[0], i), 0.01);
});
