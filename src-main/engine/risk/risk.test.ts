import { expect, it } from 'vitest';
import { DELHI, elementSet, hoursFrom, linkSetup, START_MS, satelliteOf } from '../../testing/fixtures';
import { expectRelative, expectWithin } from '../../testing/vitest';
import { linkBudget } from '../budget/link-budget';
import { findPasses } from '../orbit/passes';
import { passTrack } from '../pass/pass-geometry';
import { assessRisk, planPass } from '../pass/pass-plan';
import { modeAvailabilities, skyBins, volumeAgainstAvailability } from '../studies/availability';

const window = hoursFrom(START_MS, 24 * 5);
const { passes } = findPasses([satelliteOf(elementSet())], DELHI, window);
const [pass] = passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
const statistical = (percent) => ({ kind: 'statistical', percent });

/** What a plan delivers if the weather is that of one percentage throughout. */
function deliveredAt({ setup, channel: { timesMs }, acm }, percent) {
  const budget = linkBudget({ ...setup, weather: statistical(percent) }, passTrack(setup, pass, timesMs));
  return [...timesMs.subarray(0, -1)].reduce((bits, timeMs, i) => {
    const { mode } = acm.segments.find(({ endMs }) => timeMs < endMs);
    return (
      bits +
      (mode && budget.at('cn0DbHz', i) >= mode.neededCn0DbHz
        ? mode.rateMbps * 1000 * (timesMs[i + 1] - timeMs)
        : 0)
    );
  }, 0);
}

it('gives a plan made for 0.3 % with no margin a 99.7 % chance of holding', () => {
  const { holdPercents } = assessRisk(
    planPass(linkSetup({ link: { marginDb: 0, minDwellS: 0 }, weather: statistical(0.3) }), pass),
  );
  expectWithin(Math.min(...holdPercents.filter((percent) => percent !== null)), 99.7, 0.005);
});

it('agrees with replaying the plan through the weather of each percentage', () => {
  const plan = planPass(linkSetup({ link: { marginDb: 0.5 }, weather: statistical(10) }), pass);
  const { expectedBits, sureBits } = assessRisk(plan);
  const lostBits = Array.from({ length: 200 }, (_, i) => plan.volumeBits - deliveredAt(plan, (i + 0.5) / 20));
  expectRelative(
    plan.volumeBits - expectedBits,
    lostBits.reduce((sum, bits) => sum + bits * 0.0005, 0),
    0.02,
  );
  expectRelative(sureBits, deliveredAt(plan, 5), 1e-9);
  expect(sureBits).toBeLessThan(plan.volumeBits);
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

it('gives the daily volume that planning every pass gives', () => {
  const setup = linkSetup({ link: { minDwellS: 0 }, weather: statistical(1) });
  const point = volumeAgainstAvailability(setup, skyBins(setup, passes, window)).find(
    (row) => row.availabilityPercent === 99,
  );
  expectRelative(
    point.acmBits,
    passes.reduce((sum, each) => sum + planPass(setup, each).volumeBits, 0) / 5,
    0.015,
  );
  expect(point.fixedBits).toBeLessThan(point.acmBits);
});

it('gives a geostationary link the availability at which its margin is used up', () => {
  const geo = satelliteOf(
    elementSet({
      meanMotionRevPerDay: 1.0027,
      inclinationDeg: 0.01,
      eccentricity: 0,
      bstarPerEarthRadius: 0,
    }),
  );
  const link = { eirpDbw: 55, modcods: ['QPSK 1/2'] };
  const bins = skyBins(linkSetup({ link }), findPasses([geo], DELHI, window).passes, window);
  const [{ availabilityPercent, mode }] = modeAvailabilities(linkSetup({ link }), bins);
  const budget = linkBudget(linkSetup({ link, weather: statistical(100 - availabilityPercent) }), bins);
  expectWithin(budget.at('cn0DbHz'), mode.neededCn0DbHz, 0.02);
});
