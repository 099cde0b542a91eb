import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DELHI, elementSet, START_MS } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { earthFixedKm, placeBelow, siderealAngleRad } from './earth';
import { elementAge } from './elements';
import { footprintRadiusDeg } from './ground-track';
import { dopplerHz, lookAngles, observerAt } from './look-angles';
import { Sgp4Trajectory } from './sgp4';
import { subsolarPoint } from './sun';

it("gives Vallado's sidereal angle for 1992-08-20 12:14 UT1 (example 3-5)", () => {
  expectWithin((siderealAngleRad(Date.UTC(1992, 7, 20, 12, 14)) * 180) / Math.PI, 152.578787886, 1e-6);
});

it('has a range rate equal to the differenced range', () => {
  const orbit = new Sgp4Trajectory(elementSet());
  const look = (timeMs) => lookAngles(observerAt(DELHI), orbit.stateAt(timeMs));
  fc.assert(
    fc.property(fc.integer({ min: START_MS, max: START_MS + 86_400_000 }), (t) => {
      expectWithin(look(t).rangeRateKmPerS, (look(t + 50).rangeKm - look(t - 50).rangeKm) * 10, 1e-4);
    }),
  );
});

it('raises the frequency of an approaching satellite', () => {
  expectWithin(dopplerHz(-2.99792458, 10), 100_000, 1e-6);
});

it('sees a point to the east on the horizon, and one overhead at 90°', () => {
  const observer = observerAt({ latitudeDeg: 0, longitudeDeg: 0, altitudeM: 0 });
  const at = (x, y) =>
    lookAngles(observer, { positionKm: { x, y, z: 0 }, velocityKmPerS: { x: 0, y: 0, z: 0 } });
  expect(at(6378.137, 1000)).toMatchObject({ azimuthDeg: 90, elevationDeg: 0, rangeKm: 1000 });
  expect(at(7000, 0).elevationDeg).toBe(90);
});

it('converts a place to Earth-fixed and back, at the pole too', () => {
  expectWithin(earthFixedKm({ latitudeDeg: 90, longitudeDeg: 0, altitudeM: 0 }).z, 6356.752314, 1e-6);
  for (const latitudeDeg of [-90, -45, 0, 78.23, 90]) {
    const place = placeBelow(earthFixedKm({ latitudeDeg, longitudeDeg: 15, altitudeM: 800_000 }));
    expectWithin(place.latitudeDeg, latitudeDeg, 1e-9);
    expectWithin(place.altitudeM, 800_000, 1e-3);
  }
});

it('puts the Sun over the Tropic of Cancer near Greenwich at noon on the June solstice', () => {
  const sun = subsolarPoint(Date.UTC(2026, 5, 21, 12));
  expectWithin(sun.latitudeDeg, 23.44, 0.02);
  expectWithin(sun.longitudeDeg, 0.45, 0.1);
});

it('gives a geostationary satellite the 81.3° footprint', () => {
  expectWithin(footprintRadiusDeg(35_786, 0), 81.3, 0.01);
});

it('calls low elements caution after 3 days and serious after 14, before the epoch too', () => {
  const statusAt = (days) => elementAge(elementSet(), START_MS + days * 86_400_000).status;
  expect([2.9, 3.1, 13.9, 14.1, -15].map(statusAt)).toEqual([
    'normal',
    'caution',
    'caution',
    'serious',
    'serious',
  ]);
});
