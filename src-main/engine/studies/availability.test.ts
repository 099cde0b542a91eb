import { expect, it } from 'vitest';
import { DELHI, elementSet, hoursFrom, linkSetup, START_MS, satelliteOf } from '../../testing/fixtures';
import { expectRelative, expectWithin } from '../../testing/vitest';
import { linkBudget } from '../budget/link-budget';
import { draftContact } from '../decisions/contact';
import { findPasses } from '../orbit/passes';
import { planPass } from '../pass/pass-plan';
import { signalAvailabilities } from './availability';
import { volumeAgainstAvailability } from './daily-volume';
import { timeInView } from './time-in-view';

const window = hoursFrom(START_MS, 48);
const GEO = { meanMotionRevPerDay: 1.0027, inclinationDeg: 0.01, eccentricity: 0, bstarPerEarthRadius: 0 };

function study(changes, elements = {}) {
  const setup = linkSetup(changes);
  return timeInView(setup, findPasses([satelliteOf(elementSet(elements))], DELHI, window).passes, window);
}

it('gives a geostationary link the availability at which its margin is used up', () => {
  const link = { eirpDbw: 55, modcods: ['QPSK 1/2'] };
  const view = study({ link }, GEO);
  const [{ availabilityPercent, signal }] = signalAvailabilities(view);
  const weather = { kind: 'statistical', percent: 100 - availabilityPercent };
  expectWithin(
    linkBudget(linkSetup({ link, weather }), view.geometry).at('cn0DbHz'),
    signal.neededCn0DbHz,
    0.02,
  );
});

it.each([
  ['alone', {}],
  ['with an acquisition time', { acquisitionS: 30 }],
  ['with a long dwell', { minDwellS: 240 }],
  ['with a mute', { acquisitionS: 10, rules: [{ kind: 'mute', fromS: -60, toS: 30 }] }],
  [
    'beside a ground emitter',
    {
      interference: [
        { kind: 'terrestrial', latitudeDeg: 28.6, longitudeDeg: 77.23, altitudeM: 400, eirpDbw: -10 },
      ],
    },
  ],
])("gives one MODCOD the mean of its plans over all the year's weathers, %s", (_, more) => {
  const link = { eirpDbw: 12, modcods: ['QPSK 1/2'], marginDb: 0, ...more };
  const { passes } = findPasses([satelliteOf(elementSet())], DELHI, window);
  const dailyBitsIn = (weather) => {
    const setup = linkSetup({ link, weather });
    const plans = passes.map((pass) => draftContact(planPass(setup, pass)).inForce);
    return plans.reduce((sum, { volumeBits }) => sum + volumeBits, 0) / 2;
  };
  // The trapezium rule over the share of the year, with the step where rain drops out.
  const percents = [0.001, 0.1, 0.5, 1, 2, 3, 5, 5.0001, 10, 20, 30, 50];
  const bits = [
    ...percents.map((percent) => dailyBitsIn({ kind: 'statistical', percent })),
    dailyBitsIn({ kind: 'clear' }),
  ];
  const meanBits = [...percents.slice(1), 100].reduce(
    (sum, percent, i) => sum + (((percent - percents[i]) / 100) * (bits[i] + bits[i + 1])) / 2,
    0,
  );
  expectRelative(signalAvailabilities(study({ link }))[0].dailyBits, meanBits, 0.01);
});

it('lists only the MODCODs that the rules let the link send', () => {
  const view = study({ link: { rules: [{ kind: 'cap', modcod: 'QPSK 1/2' }] } });
  expect(signalAvailabilities(view).map(({ signal }) => signal.modcod.name)).toEqual([
    'QPSK 1/4',
    'QPSK 1/3',
    'QPSK 2/5',
    'QPSK 1/2',
  ]);
});

it('gives the best fixed MODCOD what a link with that MODCOD alone would carry', () => {
  const link = { eirpDbw: 14, acquisitionS: 15, rules: [{ kind: 'mute', fromS: 0, toS: 20 }] };
  const at99 = (more) =>
    volumeAgainstAvailability(study({ link: { ...link, ...more } })).find(
      (row) => row.availabilityPercent === 99,
    );
  const { fixedBits, fixedSignal, acmBits } = at99({});
  expectRelative(fixedBits, at99({ modcods: [fixedSignal.modcod.name] }).acmBits, 1e-9);
  expect(fixedBits).toBeLessThan(acmBits);
});
