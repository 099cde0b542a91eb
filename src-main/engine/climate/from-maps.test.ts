import { expect } from 'vitest';
import { referenceTable } from '../../testing/reference-data';
import { referenceMaps as maps, placeOfRow } from '../../testing/reference-maps';
import { referenceSites } from '../../testing/reference-sites';
import { expectRelative, itWithReferenceData } from '../../testing/vitest';
import { cloudAbsorption, cloudPathRatio } from '../atmosphere/p840-cloud';
import { figuresFromMaps } from './from-maps';
import { vapour } from './p836-vapour';
import { rainStatistics } from './p837-rain-rate';
import { cloudLiquidKgPerM2, logNormalCloudLiquidKgPerM2 } from './p840-liquid-water';

const cloudDb = (liquidAt) => (place, row) =>
  cloudAbsorption(row.f) * liquidAt(maps, place, row.p) * cloudPathRatio(row.el);
const figure = (key) => (place) => figuresFromMaps(maps, place)[key];

for (const [table, column, tolerance, compute] of [
  ['1510/ITURP1510-1_temperature', 'T', 1e-8, figure('temperatureK')],
  ['453/ITURP453-14_Nwet', 'Nwet', 1e-8, figure('wetRefractivity')],
  ['839/ITURP839-4_rain_height', 'hr', 1e-8, figure('rainHeightKm')],
  ['837/ITURP837-7_rainfall_rate_probability', 'p', 1e-5, figure('rainProbabilityPercent')],
  ['837/ITURP837-7_rainfall_rate_R001', 'Rp', 4e-4, figure('rainRateMmPerH')],
  ['837/ITURP837-7_rainfall_rate', 'Rp', 2e-5, (place, row) => rainStatistics(maps, place).rateMmPerH(row.p)],
  [
    '836/ITURP836-6_surface_water_vapour_density_annual',
    'rho',
    1e-7,
    (place, row) => vapour(maps, 'rho', place, row.p),
  ],
  [
    '836/ITURP836-6_total_water_vapour_content_annual',
    'V',
    1e-7,
    (place, row) => vapour(maps, 'v', place, row.p),
  ],
  [
    '840/ITURP840-9_columnar_content_reduced_liquid',
    'Lred',
    1e-9,
    (place, row) => cloudLiquidKgPerM2(maps, place, row.p),
  ],
  ['840/ITURP840-9_cloud_attenuation', 'Ac', 1e-9, cloudDb(cloudLiquidKgPerM2)],
  ['840/ITURP840-9_cloud_attenuation_lognormal', 'Ac', 1e-6, cloudDb(logNormalCloudLiquidKgPerM2)],
]) {
  itWithReferenceData(`matches ${table}`, () => {
    for (const row of referenceTable(`itu/validation/${table}.csv`))
      expectRelative(compute(placeOfRow(row), row), row[column], tolerance);
  });
}

itWithReferenceData('reproduces the 32 reference sites at 5 to 50 %', () => {
  for (const { place, figures } of referenceSites()) {
    const actual = figuresFromMaps(maps, place);
    for (const [key, expected] of Object.entries(figures)) {
      for (const [i, value] of [expected].flat().entries())
        expectRelative([actual[key]].flat()[i], value, 1e-4, 1e-6);
    }
  }
});

itWithReferenceData('has finite figures at the poles, in the gap near 89° N and on the seams', () => {
  for (const latitudeDeg of [-90, -24, 0, 87.75, 88.875, 89.5, 90]) {
    for (const longitudeDeg of [-180, -69, -0.01, 0, 180, 359.99, 360]) {
      const values = Object.values(figuresFromMaps(maps, { latitudeDeg, longitudeDeg, altitudeM: 0 })).flat();
      expect(values.filter((value) => !(value >= 0 && value < 400))).toEqual([]);
    }
  }
});
