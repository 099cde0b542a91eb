import fc from 'fast-check';
import { expect, it } from 'vitest';
import { referenceTable } from '../../testing/reference-data';
import { expectRelative, expectWithin, itWithReferenceData } from '../../testing/vitest';
import { vapourPressureHpa } from './p453-refractivity';
import { buildLayers, oxygenDbPerKm, slabsAbove, slabsBetween, slantGasDb, vapourDbPerKm } from './p676-gas';
import { apparentElevationDeg } from './p834-refraction';
import { siteGas, siteProfile } from './site-gas';

const SEA_LEVEL = {
  heightKm: 0,
  temperatureK: 288.15,
  pressureHpa: 1013.25,
  vapourDensityGPerM3: 7.5,
  integratedVapourKgPerM2: 15,
};
const standardProfile = siteProfile(SEA_LEVEL);

itWithReferenceData("matches ITU's specific attenuation from 1 to 350 GHz", () => {
  for (const row of referenceTable('itu/validation/676/ITURP676-13_gamma.csv')) {
    const air = { temperatureK: row.T, dryHpa: row.P, vapourHpa: vapourPressureHpa(row.rho, row.T) };
    expectRelative(oxygenDbPerKm(row.f, air), row.gamma0, 1e-9);
    expectRelative(vapourDbPerKm(row.f, air), row.gammaw, 1e-9);
  }
});

itWithReferenceData("matches ITU's 922 layers", () => {
  const layers = buildLayers(slabsAbove(0), 28, standardProfile);
  const rows = referenceTable('itu/validation/workbook/p676-13-layers.csv');
  expect(layers).toHaveLength(rows.length);
  for (const [i, row] of rows.entries()) {
    const air = standardProfile(row.h_mid);
    // One layer with a loss of 1 dB/km measures the path through it.
    const pathKm = slantGasDb(
      [
        { ...layers[0], lossDbPerKm: 0 },
        { ...layers[i], lossDbPerKm: 1 },
      ],
      30,
    );
    for (const [actual, expected] of [
      [layers[i].thicknessKm, row.thickness],
      [layers[i].bottomKm, row.h_bottom],
      [layers[i].refractiveIndex, row.n],
      [air.temperatureK, row.T],
      [air.dryHpa + air.vapourHpa, row.P],
      [air.vapourHpa, row.e],
      [oxygenDbPerKm(28, air), row.gamma_o],
      [vapourDbPerKm(28, air), row.gamma_w],
      [pathKm, row.path_km],
    ]) {
      expectRelative(actual, expected, 1e-7);
    }
  }
});

itWithReferenceData("matches ITU's layered paths and their bending", () => {
  for (const row of referenceTable('itu/validation/workbook/p676-13-layered-path.csv')) {
    const layers = buildLayers(
      row.h_lo === 0 ? slabsAbove(0) : slabsBetween(row.h_lo, row.h_up),
      row.f,
      standardProfile,
    );
    expectRelative(slantGasDb(layers, row.el_apparent), row.A_gas, 1e-7);
    const invariant =
      layers[0].refractiveIndex * (6371 + row.h_lo) * Math.cos((row.el_apparent * Math.PI) / 180);
    const zenithRad = (layer, heightKm) => Math.asin(invariant / (layer.refractiveIndex * (6371 + heightKm)));
    const bendingRad = layers
      .slice(1)
      .reduce(
        (sum, layer, i) => sum + zenithRad(layer, layer.bottomKm) - zenithRad(layers[i], layer.bottomKm),
        0,
      );
    expectRelative(bendingRad, row.bending_rad, 1e-7);
  }
});

it('gives the check values at 28 GHz down to the horizon', () => {
  const gas = siteGas(SEA_LEVEL, 28);
  for (const [elevationDeg, expectedDb] of [
    [30, 0.470812],
    [10, 1.342207],
    [5, 2.595126],
    [1, 8.799974],
    [0, 17.608837],
  ]) {
    expectRelative(gas.lossDb(elevationDeg), expectedDb, 2e-6);
  }
});

it('interpolates within a millionth of the direct sum', () => {
  const layers = buildLayers(slabsAbove(0), 22.2, standardProfile);
  fc.assert(
    fc.property(fc.double({ min: 0.3, max: 90, noNaN: true }), (elevationDeg) => {
      expectRelative(siteGas(SEA_LEVEL, 22.2).lossDb(elevationDeg), slantGasDb(layers, elevationDeg), 1e-6);
    }),
  );
});

it('finds a duct, and gives a trapped ray the loss of the lowest that escapes', () => {
  const gas = siteGas(
    { ...SEA_LEVEL, temperatureK: 308, vapourDensityGPerM3: 35, integratedVapourKgPerM2: 4 },
    20,
  );
  expect(gas.escapeElevationDeg).toBeGreaterThan(0.5);
  expect(gas.lossDb(0)).toBe(gas.lossDb(gas.escapeElevationDeg));
  expect(gas.lossDb(0)).toBeGreaterThan(gas.lossDb(5));
});

it('lifts the elevation by refraction, but not past the zenith', () => {
  for (const [elevationDeg, liftDeg] of [
    [0, 0.579],
    [5, 0.186],
    [10, 0.092],
    [90, 0],
  ]) {
    expectWithin(apparentElevationDeg(elevationDeg, 0) - elevationDeg, liftDeg, 5e-4);
  }
});
