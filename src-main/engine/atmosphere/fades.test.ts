import { expect, it } from 'vitest';
import { referenceTable } from '../../testing/reference-data';
import { expectRelative, expectWithin, itWithReferenceData } from '../../testing/vitest';
import { rainAtRate, scaleRainDb } from './p618-rain';
import { fadeFactor, scintillationSigmaDb } from './p618-scintillation';
import { skyNoiseK, totalAttenuationDb } from './p618-total';
import { rainCoefficients } from './p838-rain-coefficients';
import { cloudAbsorption, cloudPathRatio } from './p840-cloud';
import { siteGas } from './site-gas';

const LONDON = {
  frequencyGhz: 14.25,
  tiltDeg: 0,
  latitudeDeg: 51.5,
  depthKm: 2.42135035,
  rainRateMmPerH: 26.48052,
};

itWithReferenceData("matches ITU's P.838-3 table", () => {
  for (const row of referenceTable('itu/validation/838/ITURP838-3_rain_specific_attenuation.csv')) {
    const { k, alpha } = rainCoefficients(row.f, row.tau)(row.el);
    expectRelative(k, row.k, 1e-6);
    expectRelative(alpha, row.alpha, 1e-6);
    expectRelative(k * row.R ** alpha, row.gamma_r, 1e-6);
  }
});

itWithReferenceData('matches every component of the 1,200 reference paths to 0.01 %', () => {
  for (const row of referenceTable('itu/reference/slant-path.csv')) {
    const [frequencyGhz, heightKm, elevationDeg] = [row.f_GHz, row.alt_m / 1000, row.el_deg];
    const surface = {
      heightKm,
      temperatureK: row.T_K,
      pressureHpa: row.P_hPa,
      vapourDensityGPerM3: row.rho_g_m3,
      integratedVapourKgPerM2: row.V_kg_m2,
    };
    const gasDb = siteGas(surface, frequencyGhz).lossDb(elevationDeg);
    const cloudDb = cloudAbsorption(frequencyGhz) * row.L_kg_m2 * cloudPathRatio(elevationDeg);
    const path = {
      frequencyGhz,
      tiltDeg: row.tau_deg,
      latitudeDeg: row.lat_deg,
      depthKm: row.h0_km + 0.36 - heightKm,
      rainRateMmPerH: row.R001_mm_h,
    };
    const rainDb = scaleRainDb(rainAtRate(path)(elevationDeg), row.p_pct, row.lat_deg, elevationDeg);
    const sigmaAt = scintillationSigmaDb({
      frequencyGhz,
      wetRefractivity: row.N_wet,
      effectiveDiameterM: row.D_m * Math.sqrt(row.eta),
    });
    const scintillationDb = fadeFactor(row.p_pct) * sigmaAt(elevationDeg);
    for (const [actual, expected] of [
      [gasDb, row.gas_layered_dB],
      [cloudDb, row.cloud_dB],
      [rainDb, row.rain_dB],
      [scintillationDb, row.scintillation_dB],
      [totalAttenuationDb(gasDb, cloudDb, rainDb, scintillationDb), row.total_layered_dB],
    ]) {
      expectRelative(actual, expected, 1e-4, 1e-6);
    }
  }
});

it("matches ITU's London example at 14.25 GHz and 1 %", () => {
  const elevationDeg = 31.07699124;
  expectRelative(scaleRainDb(rainAtRate(LONDON)(elevationDeg), 1, 51.5, elevationDeg), 0.495317069, 1e-6);
  const sigmaAt = scintillationSigmaDb({
    frequencyGhz: 14.25,
    wetRefractivity: 50.38926222,
    effectiveDiameterM: Math.sqrt(0.65),
  });
  expectRelative(fadeFactor(1) * sigmaAt(elevationDeg), 0.261931889, 1e-7);
  expectRelative(totalAttenuationDb(0.190847486, 0.122773379, 0.453809621, 0.256729341), 0.822003497, 1e-8);
});

it("matches ITU's cloud example at 6 GHz and 15°", () => {
  expectRelative(cloudAbsorption(6) * 0.82359246235649 * cloudPathRatio(15), 0.0990522412874, 1e-9);
});

it('has no rain loss in a desert, above the rain, or above 5 %', () => {
  expect(rainAtRate({ ...LONDON, rainRateMmPerH: 0 })(20)).toBe(0);
  expect(rainAtRate({ ...LONDON, depthKm: -0.5 })(20)).toBe(0);
  expect([scaleRainDb(0, 0.001, 10, 20), scaleRainDb(10, 5.1, 10, 20)]).toEqual([0, 0]);
});

it('keeps rain negligible at VHF, where the fits run away', () => {
  const path = { ...LONDON, frequencyGhz: 0.137, rainRateMmPerH: 100 };
  expect(rainAtRate(path)(10)).toBeLessThan(0.001);
});

it('gives 138.53 K of sky noise behind 3 dB', () => {
  expectWithin(skyNoiseK(1, 0.5, 1.5), 138.53, 0.005);
});
