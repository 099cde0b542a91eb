import { expect, it } from 'vitest';
import { linkSetup } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { atPoint } from './geometry';
import { linkBudget } from './link-budget';

const budgetAt = (changes, elevationDeg = 30) => linkBudget(linkSetup(changes), atPoint(elevationDeg, 1000));
const RARE = { kind: 'statistical', percent: 0.01 };

it('matches the Skyfield and ITU-Rpy reference for Delhi at 5°', () => {
  const setup = linkSetup({ link: { eirpDbw: 50 }, weather: RARE });
  const budget = linkBudget(setup, atPoint(5.371, 1818.466));
  expectWithin(budget.at('fsplDb'), 183.662, 0.001);
  expectWithin(budget.at('atmosphereDb'), 101.67, 0.01);
  expectWithin(budget.at('systemNoiseK'), 394.537, 0.001);
  expectWithin(budget.at('cn0DbHz'), 13.446, 0.01);
  expectWithin(budget.at('esn0Db'), -60.534, 0.01);
});

it('counts only gas in clear sky, and raises the noise in a fade', () => {
  const [clear, faded] = [budgetAt({}), budgetAt({ weather: RARE })];
  expect(clear.at('atmosphereDb')).toBe(clear.at('gasDb'));
  expect(faded.at('systemNoiseK')).toBeGreaterThan(clear.at('systemNoiseK') + 200);
});

it('gives the same for a dish and for its gain', () => {
  const dish = budgetAt({ weather: RARE });
  const stated = budgetAt({ weather: RARE, station: { antenna: { gainDbi: dish.at('gainDbi') } } });
  expectWithin(dish.at('gainDbi'), 46.14, 0.005);
  expectWithin(stated.at('cn0DbHz'), dish.at('cn0DbHz'), 1e-9);
});

it('gives a fixed-rate link Eb/N0 and no Es/N0', () => {
  const budget = budgetAt({ link: { modcods: undefined, symbolRateMbaud: undefined, bitRateMbps: 10 } });
  expectWithin(budget.at('ebn0Db'), budget.at('cn0DbHz') - 70, 1e-9);
  expect(budget.has('esn0Db')).toBe(false);
});

it('refuses statistics where there is no rain climate, and says what to do', () => {
  expect(() => budgetAt({ station: { latitudeDeg: 0 }, weather: RARE })).toThrow(
    /install the ITU maps.*or type.*climate.rainRateMmPerH/,
  );
});
