import { expect, it } from 'vitest';
import { linkSetup } from '../../testing/fixtures';
import { referenceTable } from '../../testing/reference-data';
import { placeOfRow, referenceMaps } from '../../testing/reference-maps';
import { expectRelative, expectWithin, itWithReferenceData } from '../../testing/vitest';
import { atPoint } from '../budget/geometry';
import { linkBudget } from '../budget/link-budget';
import { figuresFromMaps } from '../climate/from-maps';
import { siteClimate } from '../climate/site-climate';
import { FadeTable, fadeLevels, weightedOutage } from '../risk/fade-table';
import { vapourDensityFromHumidity } from './p453-refractivity';
import { crossPolarDiscrimination } from './p618-depolarisation';
import { slantLengthKm, wetPathPercent } from './p618-rain';
import { lowAngleFade } from './p618-scintillation';
import { apparentElevationDeg } from './p834-refraction';

const validation = (name) => referenceTable(`itu/validation/${name}.csv`);

/** The product's own budget for a row of an ITU table, with the climate from the maps. */
function budgetOf(row, { pins = {}, typed = {}, elevationDeg = row.el } = {}) {
  const place = placeOfRow(row);
  const setup = linkSetup({
    station: { ...place, antenna: { diameterM: row.D ?? 1, efficiency: row.eta ?? 0.65 } },
    link: { frequencyGhz: row.f, polarization: 'linear', tiltDeg: row.tau ?? 45 },
    weather: { kind: 'statistical', percent: row.p },
  });
  const climate = siteClimate(place, typed, figuresFromMaps(referenceMaps, place));
  return linkBudget({ ...setup, climate, pins }, atPoint(elevationDeg, 1000));
}

itWithReferenceData('matches P.618-14 rain, given the rain rate', () => {
  for (const row of validation('618/ITURP618-14_A_rain')) {
    const budget = budgetOf(row, { typed: { rainRateMmPerH: row.R001 } });
    const depthKm = budget.at('rainHeightKm') - row.hs;
    expectRelative(budget.at('rainDb'), row.A_rain, 1e-7);
    expectRelative(slantLengthKm(depthKm, row.el), row.Ls, 1e-7);
    expectRelative(wetPathPercent(100 * row.P0, depthKm, row.el), row.P_rain, 1e-7);
  }
});

itWithReferenceData('matches P.618-14 rain, from the maps', () => {
  for (const row of validation('618/ITURP618-14_A_rain'))
    expectRelative(budgetOf(row).at('rainDb'), row.A_rain, 1e-5);
});

itWithReferenceData('matches P.618-14 scintillation', () => {
  for (const row of validation('618/ITURP618-14_A_sci'))
    expectRelative(budgetOf(row).at('scintillationDb'), row.A_scin, 1e-9);
});

itWithReferenceData('matches P.618-14 cross-polar discrimination', () => {
  for (const row of validation('618/ITURP618-14_A_xpd')) {
    expectRelative(crossPolarDiscrimination(row.f, row.tau, row.p)(row.Ap, row.el), row.XPD, 1e-8);
  }
});

itWithReferenceData("matches the P.618-14 total, given ITU's gas term", () => {
  for (const row of validation('workbook/p618-14-total-components')) {
    const budget = budgetOf(row, { pins: { gasDb: row.A_gas } });
    const columns = {
      cloudDb: row.A_cloud,
      rainDb: row.A_rain,
      scintillationDb: row.A_scin,
      atmosphereDb: row.A_total,
    };
    for (const [id, expected] of Object.entries(columns)) expectRelative(budget.at(id), expected, 1e-5);
  }
});

itWithReferenceData('comes within 2.5 % or 0.06 dB of the P.618-14 total with our own gas profile', () => {
  for (const row of validation('618/ITURP618-14_A_total'))
    expectRelative(budgetOf(row).at('atmosphereDb'), row.A_total, 0.025, 0.06);
});

for (const depth of ['deep', 'shallow']) {
  itWithReferenceData(`matches P.618-14 ${depth} low-angle fading and the apparent elevation`, () => {
    for (const row of validation(`workbook/p618-14-low-angle-${depth}`)) {
      const { wetRefractivity } = figuresFromMaps(referenceMaps, placeOfRow(row));
      const effectiveDiameterM = (row.D ?? 1) * Math.sqrt(row.eta ?? 0.65);
      const path = {
        frequencyGhz: row.f,
        wetRefractivity,
        effectiveDiameterM,
        latitudeDeg: row.lat,
        heightKm: row.hs,
        ductingPercent: row.pL,
        terrainDb: row.C0,
      };
      expectRelative(apparentElevationDeg(row.el, row.hs), row.el_apparent, 1e-8);
      expectRelative(lowAngleFade(path, row.p)(row.el), row.A_scin, 1e-8);
    }
  });
}

itWithReferenceData('matches the P.618-14 non-geostationary example', () => {
  const rows = validation('workbook/p618-14-non-gso');
  const column = (key) => Float64Array.from(rows, (row) => row[key]);
  const budget = budgetOf({ lat: 33.94, lon: 18.43, f: 29.6, p: 1 }, { elevationDeg: column('el') });
  const marginsLeft = (percent) =>
    budget
      .pinned({ percent })
      .series('rainDb', rows.length)
      .map((rainDb, i) => rows[i].margin_dB - rainDb);
  const table = new FadeTable(fadeLevels(200), marginsLeft);
  for (const [i, row] of rows.entries()) expectRelative(table.percentBelow(i, 0), row.q, 2e-4);
  expectRelative(weightedOutage(table, column('w'), 0), 0.379421, 2e-4);
});

itWithReferenceData('matches P.453-14 humidity', () => {
  for (const row of validation('workbook/p453-14-humidity'))
    expectRelative(vapourDensityFromHumidity(row.RH, row.T, row.P), row.rho, 1e-9);
});

itWithReferenceData('matches the reference paths from 0° to 5°', () => {
  for (const row of referenceTable('itu/reference/low-elevation.csv')) {
    const path = {
      lat: row.lat_deg,
      lon: row.lon_deg,
      hs: row.alt_m / 1000,
      f: row.f_GHz,
      el: row.el_deg,
      p: row.p_pct,
      D: row.D_m,
    };
    const budget = budgetOf(path, { pins: { terrainDb: row.C0 } });
    const columns = {
      gasDb: row.gas_layered_dB,
      cloudDb: row.cloud_dB,
      rainDb: row.rain_dB,
      scintillationDb: row.scintillation_dB,
      atmosphereDb: row.total_layered_dB,
    };
    for (const [id, expected] of Object.entries(columns)) expectRelative(budget.at(id), expected, 1e-4, 1e-6);
  }
});

itWithReferenceData('gives the model figures for the Alphasat beacon at Louvain-la-Neuve', () => {
  for (const [f, p, expectedDb] of [
    [19.7, 1, 1.3],
    [19.7, 0.1, 4.51],
    [19.7, 0.01, 12.64],
    [39.4, 1, 4.62],
    [39.4, 0.1, 14.47],
    [39.4, 0.01, 36.32],
  ]) {
    const budget = budgetOf({ lat: 50.67, lon: 4.61, hs: 0.16, el: 30, f, p });
    expectWithin(budget.at('rainDb') + budget.at('cloudDb'), expectedDb, 0.005);
  }
});

it("matches ITU's first example of each without the reference data", () => {
  expectRelative(crossPolarDiscrimination(14.25, 0, 1)(0.49531707, 31.07699124), 49.47769944, 1e-8);
  expectRelative(wetPathPercent(5.3615096, 2.42135035, 31.07699124), 7.341941569, 1e-7);
  expectRelative(vapourDensityFromHumidity(71.8, 295.15, 1007.4), 13.9981033582746, 1e-9);
  const lapland = {
    frequencyGhz: 14.5,
    wetRefractivity: 25,
    effectiveDiameterM: 0.8,
    latitudeDeg: 68.438212,
    heightKm: 0.332388377,
    ductingPercent: 2.8782006355289,
    terrainDb: 76,
  };
  expectRelative(lowAngleFade(lapland, 1)(0.105219942), 34.4047692214991, 1e-8);
  expect(crossPolarDiscrimination(20, 45, 1)(0, 90)).toBe(99);
});
