import { expect, it } from 'vitest';
import { DELHI } from '../../testing/fixtures';
import { referenceSites } from '../../testing/reference-sites';
import { expectRelative, itWithReferenceData } from '../../testing/vitest';
import { atPercent } from './climate';
import { describeClimate, knowsRain, siteClimate } from './site-climate';

const OCEAN = { latitudeDeg: 0, longitudeDeg: -30, altitudeM: 0 };

itWithReferenceData('holds the figures of the 32 reference sites', () => {
  for (const { place, name, figures } of referenceSites()) {
    const climate = siteClimate(place);
    expect(climate.baseName).toContain(name);
    for (const [key, expected] of Object.entries(figures)) {
      for (const [i, value] of [expected].flat().entries())
        expectRelative([climate[key]].flat()[i], value, 1e-5);
    }
  }
});

it('reaches 25 km from a built-in site and no further', () => {
  const northBy = (km) => siteClimate({ ...DELHI, latitudeDeg: DELHI.latitudeDeg + km / 110.83 }).base;
  expect([24.5, 25.5].map(northBy)).toEqual(['built-in', 'standard']);
});

it('thins the vapour for a station above the built-in site', () => {
  const [low, high] = [216, 1216].map(
    (altitudeM) => siteClimate({ ...DELHI, altitudeM }).vapourDensityGPerM3[0],
  );
  expectRelative(high / low, Math.exp(-23.1898 / 63.5673), 1e-6);
});

it('puts typed values first and says so', () => {
  const climate = siteClimate(DELHI, { rainRateMmPerH: 80, vapourDensityGPerM3: 20 });
  expect(climate).toMatchObject({ rainRateMmPerH: 80, rainHeightKm: 5.27587 });
  expect([5, 50].map((percent) => atPercent(climate.vapourDensityGPerM3, percent))).toEqual([20, 11.7777]);
  expect(describeClimate(climate)).toBe('typed values and the built-in site Delhi');
});

it('knows rain elsewhere only once its rate and height are typed', () => {
  const typed = [{}, { rainRateMmPerH: 50 }, { rainRateMmPerH: 50, rainHeightKm: 4 }];
  expect(typed.map((values) => knowsRain(siteClimate(OCEAN, values)))).toEqual([false, false, true]);
});
