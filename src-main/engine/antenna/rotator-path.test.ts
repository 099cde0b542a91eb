import fc from 'fast-check';
import { expect, it } from 'vitest';
import { atPeak, lossOf, PASS } from '../../testing/budgets';
import { elementSet, hoursFrom, linkSetup, START_MS, satelliteOf } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { findPasses } from '../orbit/passes';
import { planPass } from '../pass/pass-plan';
import { drivenMount } from './mount';
import { planPath } from './rotator-path';

const DEG = 180 / Math.PI;

/** Level flight at 500 km and 7 km/s over a flat Earth, whose nearest point lies at this azimuth and elevation. */
function flyover(peakAzimuthDeg, peakElevationDeg, direction = 1) {
  const seconds = Float64Array.from({ length: 401 }, (_, i) => i - 200);
  const asideKm = 500 / Math.tan(peakElevationDeg / DEG);
  return {
    timeMs: seconds.map((second) => 1000 * second),
    azimuthDeg: seconds.map(
      (second) => (peakAzimuthDeg + direction * DEG * Math.atan2(7 * second, asideKm) + 360) % 360,
    ),
    elevationDeg: seconds.map((second) => DEG * Math.atan2(500, Math.hypot(asideKm, 7 * second))),
  };
}

const mount = (minAzimuthDeg, maxAzimuthDeg, maxElevationDeg, rate = 6) => ({
  minAzimuthDeg,
  maxAzimuthDeg,
  minElevationDeg: 0,
  maxElevationDeg,
  azimuthDegPerS: rate,
  elevationDegPerS: rate,
});
const worst = ({ errorDeg }) => Math.max(...errorDeg);

it('never leaves the limits or exceeds the rates', () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const mounts = fc.tuple(
    number(-360, 180),
    number(0, 540),
    number(-5, 40),
    number(0, 180),
    number(0.2, 20),
    number(0.2, 20),
  );
  const passes = fc.tuple(number(0, 360), number(3, 90), fc.constantFrom(1, -1));
  const starts = fc.option(
    fc.record({ azimuthDeg: number(-360, 720), elevationDeg: number(0, 180), leadS: number(0, 100) }),
    { nil: undefined },
  );
  const property = fc.property(
    mounts,
    passes,
    starts,
    (
      [minAzimuthDeg, azimuthSpan, minElevationDeg, elevationSpan, azimuthDegPerS, elevationDegPerS],
      pass,
      start,
    ) => {
      const [maxAzimuthDeg, maxElevationDeg] = [minAzimuthDeg + azimuthSpan, minElevationDeg + elevationSpan];
      const path = planPath(
        flyover(...pass),
        { minAzimuthDeg, maxAzimuthDeg, minElevationDeg, maxElevationDeg, azimuthDegPerS, elevationDegPerS },
        start,
      );
      const keeps = (angles, low, high, rate) =>
        angles.every(
          (deg, i) => deg >= low && deg <= high && (i === 0 || Math.abs(deg - angles[i - 1]) <= rate + 1e-9),
        );
      return (
        keeps(path.azimuthDeg, minAzimuthDeg, maxAzimuthDeg, azimuthDegPerS) &&
        keeps(path.elevationDeg, minElevationDeg, maxElevationDeg, elevationDegPerS)
      );
    },
  );
  fc.assert(property, { seed: 7, numRuns: 400 });
});

it('crosses north on the overlap, or flipped, and turns right round only where it must', () => {
  const north = flyover(0, 30);
  const [overlap, flipped, stuck] = [mount(0, 450, 90), mount(0, 360, 180), mount(0, 360, 90)].map((limits) =>
    planPath(north, limits),
  );
  expect([overlap, flipped, stuck].map(({ style, hasFullTurn }) => [style, hasFullTurn])).toEqual([
    ['plain', false],
    ['flipped', false],
    ['plain', true],
  ]);
  expect(Math.max(worst(overlap), worst(flipped))).toBeLessThan(1e-5);
  expectWithin(overlap.azimuthDeg[200], 360, 1e-9);
  expectWithin(flipped.elevationDeg[200], 150, 1e-6);
  // A turn of 360° at 6°/s, less what the satellite makes up.
  expectWithin(stuck.errorDeg.filter((deg) => deg > 1).length, 56, 4);
});

it('waits at the stop where a pass only grazes it', () => {
  expect(planPath(flyover(59, 30), mount(3, 363, 90))).toMatchObject({ hasFullTurn: false });
});

it('goes over the top of an overhead pass if it can, and otherwise lags in the keyhole', () => {
  const overhead = flyover(90, 89.9);
  const over = planPath(overhead, mount(0, 360, 180, 3));
  expect([over.style, worst(over) < 0.11]).toEqual(['over the top', true]);
  expect(worst(planPath(overhead, mount(0, 360, 90, 3)))).toBeGreaterThan(5);
});

it('drives within the tighter of the typed and the reported limits', () => {
  const station = { rotator: { minElevationDeg: 8, maxAzimuthDeg: 500 } };
  expect(drivenMount(station, mount(-180, 450, 90))).toMatchObject({
    minElevationDeg: 8,
    maxAzimuthDeg: 450,
  });
  expect(() => drivenMount(station)).toThrow(/Type all four/);
});

it('takes the lag out of the margin near the zenith, and nowhere else', () => {
  const plain = linkSetup();
  const [pass] = findPasses(
    [satelliteOf(elementSet())],
    plain.station,
    hoursFrom(START_MS, 240),
  ).passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
  const [free, slow] = [plain, linkSetup({ station: { slew: { azimuthDegPerS: 1.5 } } })].map((setup) =>
    planPass(setup, pass),
  );
  const lossesDb = free.channel
    .usableDbHz(free.modes[0])
    .map((level, i) => level - slow.channel.usableDbHz(slow.modes[0])[i]);
  expect(Math.max(...lossesDb)).toBeGreaterThan(10);
  expect(Math.max(...lossesDb.filter((_, i) => free.track.elevationDeg[i] < 30))).toBeLessThan(1e-6);
  expect(slow.volumeBits).toBeLessThan(free.volumeBits);
});

it("adds the fixed pointing error to the rotator's lag", () => {
  const beamwidthDeg = 10;
  const pointingErrorDeg = 2;
  const lagDeg = 3;
  const antenna = { gainDbi: 25, beamwidthDeg };
  // The rotator meets its upper stop this far below the peak of the pass.
  const rotator = { maxElevationDeg: PASS.maxElevationDeg - lagDeg };
  const peakBudget = (station) => atPeak(planPass(linkSetup({ station }), PASS));
  const perfect = peakBudget({ antenna });
  // The lag alone loses 12 (3 / 10)² = 1.08 dB. With the error it is half the beamwidth, which loses 3 dB.
  expectWithin(lossOf(perfect, peakBudget({ antenna, rotator })), 1.08, 0.02);
  expectWithin(lossOf(perfect, peakBudget({ antenna: { ...antenna, pointingErrorDeg }, rotator })), 3, 0.02);
});
