import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  DELHI,
  elementSet,
  hoursFrom,
  referenceSatellites,
  START_MS,
  satelliteOf,
} from '../../testing/fixtures';
import { referenceTable } from '../../testing/reference-data';
import { expectWithin, itWithReferenceData } from '../../testing/vitest';
import { HorizonMask } from './horizon-mask';
import { lookAngles, observerAt } from './look-angles';
import { findPasses } from './passes';
import { highestPoint } from './peak';
import { Sgp4Trajectory } from './sgp4';

const DAY = hoursFrom(START_MS, 24);
const LEO = satelliteOf(elementSet());
const GEO = { meanMotionRevPerDay: 1.0027, inclinationDeg: 0.02, eccentricity: 1e-4, bstarPerEarthRadius: 0 };
const passesOf = (satellite, viewpoint = DELHI, window = DAY) =>
  findPasses([satellite], viewpoint, window).passes;
const times = (passes) => passes.map(({ aosMs, tcaMs, losMs }) => [aosMs, tcaMs, losMs]);
const highest = (passes) => passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg)[0];

function expectSameAsStepping(set, viewpoint, stepMs, window = DAY) {
  const { passes, skipped } = findPasses([satelliteOf(set)], viewpoint, window);
  expect(skipped).toEqual([]);
  const [orbit, observer] = [new Sgp4Trajectory(set), observerAt(viewpoint)];
  const mask = viewpoint.mask && new HorizonMask(viewpoint.mask);
  const wrong = [];
  for (let timeMs = window.fromMs; timeMs < window.toMs; timeMs += stepMs) {
    const { elevationDeg, azimuthDeg } = lookAngles(observer, orbit.stateAt(timeMs));
    const isUp = elevationDeg >= Math.max(viewpoint.minElevationDeg, mask?.elevationDegAt(azimuthDeg) ?? 0);
    const pass = passes.find(({ aosMs, losMs }) => aosMs <= timeMs && timeMs <= losMs);
    if (isUp !== !!pass || elevationDeg > pass?.maxElevationDeg + 0.005) wrong.push(timeMs);
  }
  expect(wrong).toEqual([]);
  return passes;
}

describe('against the Skyfield tables', () => {
  const SVALBARD = { latitudeDeg: 78.23, longitudeDeg: 15.39, altitudeM: 500, minElevationDeg: 0 };
  // The tables use UT1, 0.09 s ahead of UTC that day. Moving the station east by that turn of the Earth undoes it.
  const inUt1 = (place) => ({ ...place, longitudeDeg: place.longitudeDeg + (0.09 * 360) / 86_164 });
  // 11.3 revolutions a day is a circular orbit at 2,000 km.
  const statedMs = ({ set }) => (set.meanMotionRevPerDay > 11.3 ? 500 : 5000);
  for (const [title, table, viewpoint, every, toleranceMs, known] of [
    // 38552 is geostationary and peaks 0.17° above the minimum, so UT1 alone moves its AOS by more than 5 s.
    ['Delhi', 'delhi-5deg', DELHI, 1, statedMs, ['38552 is 5.1 s off']],
    ['Svalbard', 'svalbard-0deg', SVALBARD, 3, statedMs, []],
    ['Delhi, to 0.5 s once UT1 is allowed for', 'delhi-5deg', inUt1(DELHI), 1, () => 500, []],
    ['Svalbard, to 0.5 s once UT1 is allowed for', 'svalbard-0deg', inUt1(SVALBARD), 3, () => 500, []],
  ]) {
    itWithReferenceData(`finds every pass and no other at ${title}`, () => {
      const late = [];
      const satellites = referenceSatellites('elements/catalog-2026-08.tle').filter(
        (_, i) => i % every === 0,
      );
      const found = new Set(findPasses(satellites, viewpoint, DAY).passes);
      const inWindow = (pass) => ({
        fromMs: Math.max(pass.aosMs, DAY.fromMs),
        toMs: Math.min(pass.losMs, DAY.toMs),
      });
      const peakDeg = (pass) =>
        highestPoint(new Sgp4Trajectory(pass.set), observerAt(viewpoint), inWindow(pass)).maxElevationDeg;
      const isGrazing = (elevationDeg) => elevationDeg < viewpoint.minElevationDeg + 0.02;
      for (const row of referenceTable(`passes/${table}.csv`)) {
        const [aosMs, losMs] = [Date.parse(row.aos), Date.parse(row.los)];
        const pass = [...found].find((p) => p.noradId === row.norad_id && p.aosMs < losMs && p.losMs > aosMs);
        if (!pass && isGrazing(row.max_elevation_deg)) continue;
        const label = `${row.norad_id} at ${row.aos}`;
        expect(found.delete(pass), label).toBe(true);
        const errorMs = Math.max(
          Math.abs(inWindow(pass).fromMs - aosMs),
          Math.abs(inWindow(pass).toMs - losMs),
        );
        if (errorMs > toleranceMs(pass)) late.push(`${row.norad_id} is ${(errorMs / 1000).toFixed(1)} s off`);
        expectWithin(peakDeg(pass), row.max_elevation_deg, 0.02, label);
      }
      expect(late).toEqual(known);
      expect([...found].filter((pass) => !isGrazing(peakDeg(pass)))).toEqual([]);
    });
  }
});

describe('against plain stepping', () => {
  const angle = fc.integer({ min: 0, max: 359 });
  const anyViewpoint = fc.record({
    latitudeDeg: fc.integer({ min: -90, max: 90 }),
    longitudeDeg: angle,
    altitudeM: fc.integer({ min: -400, max: 5000 }),
    minElevationDeg: fc.constantFrom(0, 0, 5, 10, 45, 70),
  });
  const anyOrbit = fc
    .record({
      perigeeKm: fc.constantFrom(320, 550, 1200, 8000, 20_200, 35_786),
      eccentricity: fc.constantFrom(0, 0.002, 0.05, 0.3, 0.74, 0.81),
      inclinationDeg: fc.integer({ min: 0, max: 179 }),
      ascendingNodeDeg: angle,
      argumentOfPerigeeDeg: angle,
      meanAnomalyDeg: angle,
    })
    .filter(({ perigeeKm, eccentricity }) => perigeeKm < 10_000 || eccentricity < 0.5)
    .map(({ perigeeKm, ...rest }) => {
      const axisKm = (6378 + perigeeKm) / (1 - rest.eccentricity);
      return elementSet({
        ...rest,
        meanMotionRevPerDay: (Math.sqrt(398_600 / axisKm ** 3) * 86_400) / (2 * Math.PI),
      });
    });

  it('agrees for any orbit, place and minimum elevation', () => {
    fc.assert(
      fc.property(
        anyOrbit,
        anyViewpoint,
        (set, viewpoint) => void expectSameAsStepping(set, viewpoint, 20_000),
      ),
      { numRuns: 250 },
    );
  });

  it('agrees behind any horizon mask', () => {
    const anyMask = fc.array(fc.tuple(angle, fc.integer({ min: 0, max: 90 })), {
      minLength: 1,
      maxLength: 12,
    });
    fc.assert(
      fc.property(anyOrbit, anyViewpoint, anyMask, (set, viewpoint, mask) => {
        expectSameAsStepping(set, { ...viewpoint, mask }, 10_000, hoursFrom(START_MS, 12));
      }),
      { numRuns: 80 },
    );
  });

  it('finds the higher of two peaks in a Molniya pass', () => {
    const molniya = {
      meanMotionRevPerDay: 2.006,
      eccentricity: 0.74,
      inclinationDeg: 63.4,
      argumentOfPerigeeDeg: 270,
    };
    const passes = expectSameAsStepping(elementSet(molniya), DELHI, 10_000, hoursFrom(START_MS, 48));
    expect(Math.max(...passes.map((pass) => pass.losMs - pass.aosMs))).toBeGreaterThan(8 * 3_600_000);
  });
});

describe('at the edges', () => {
  it('gives the same passes to the millisecond wherever the window starts', () => {
    const all = passesOf(LEO, DELHI, hoursFrom(START_MS - 86_400_000, 72));
    fc.assert(
      fc.property(
        fc.constantFrom(...all.slice(2, 6)),
        fc.integer({ min: -900_000, max: 900_000 }),
        (pass, shiftMs) => {
          const window = hoursFrom(pass.aosMs + shiftMs, 12);
          const expected = all.filter((p) => p.losMs > window.fromMs && p.aosMs < window.toMs);
          expect(times(passesOf(LEO, DELHI, window))).toEqual(times(expected));
        },
      ),
    );
  });

  it('gives the true AOS, peak and LOS for a window inside a pass', () => {
    const [pass] = passesOf(LEO);
    expect(passesOf(LEO, DELHI, { fromMs: pass.losMs - 9000, toMs: pass.losMs - 4000 })).toEqual([pass]);
  });

  it('finds a pass of about a second that grazes the minimum, and none just above it', () => {
    const peak = highest(passesOf(LEO));
    const [grazing] = passesOf(LEO, { ...DELHI, minElevationDeg: peak.maxElevationDeg - 1e-3 });
    expect(grazing.losMs - grazing.aosMs).toBeLessThan(3000);
    expect(grazing.aosMs < grazing.tcaMs && grazing.tcaMs < grazing.losMs).toBe(true);
    expect(passesOf(LEO, { ...DELHI, minElevationDeg: peak.maxElevationDeg + 1e-3 })).toEqual([]);
  });

  it('never puts AOS or LOS below the horizon', () => {
    const passes = passesOf(LEO, { ...DELHI, minElevationDeg: 0 });
    const elevationDeg = (timeMs) =>
      lookAngles(observerAt(DELHI), new Sgp4Trajectory(LEO.sets[0]).stateAt(timeMs)).elevationDeg;
    expect(passes.length).toBeGreaterThan(2);
    for (const { aosMs, losMs } of passes) {
      expect([aosMs - 1, aosMs, losMs, losMs + 1].map((t) => elevationDeg(t) >= 0)).toEqual([
        false,
        true,
        true,
        false,
      ]);
    }
  });

  it('splits a pass behind a mast one degree wide', () => {
    const pass = highest(passesOf(LEO));
    const look = lookAngles(observerAt(DELHI), new Sgp4Trajectory(pass.set).stateAt(pass.tcaMs - 60_000));
    const mask = [
      [-0.5, 0],
      [-0.5, 89],
      [0.5, 89],
      [0.5, 0],
    ].map(([az, el]) => [look.azimuthDeg + az, el]);
    const halves = passesOf(LEO, { ...DELHI, mask }, { fromMs: pass.aosMs, toMs: pass.losMs });
    expect(halves.map(({ aosMs }) => aosMs < pass.tcaMs - 60_000)).toEqual([true, false]);
  });
});

describe('geostationary objects', () => {
  const at = (meanAnomalyDeg, changes = {}) =>
    satelliteOf(elementSet({ ...GEO, meanAnomalyDeg, ...changes }));

  it('clips one that never sets to the window, and marks it', () => {
    expect(passesOf(at(0))).toMatchObject([
      { aosMs: DAY.fromMs, losMs: DAY.toMs, aosClipped: true, losClipped: true },
    ]);
  });

  it('lists nothing for one that never rises', () => {
    expect(findPasses([at(180)], DELHI, DAY)).toEqual({ passes: [], skipped: [] });
  });

  it('lets an inclined one rise and set', () => {
    const passes = expectSameAsStepping(
      at(0, { inclinationDeg: 12 }).sets[0],
      { ...DELHI, latitudeDeg: 78 },
      30_000,
    );
    expect(passes[0]).toMatchObject({ aosClipped: false, losClipped: false });
  });

  it('stays one pass across several element sets', () => {
    const sets = [0, 1, 2].map((day) =>
      elementSet({ ...GEO, meanAnomalyDeg: day, epochMs: START_MS + day * 86_400_000 }),
    );
    const window = hoursFrom(START_MS, 60);
    expect(passesOf(satelliteOf(...sets), DELHI, window)).toMatchObject([
      { aosMs: window.fromMs, losMs: window.toMs },
    ]);
  });
});

describe('several element sets', () => {
  itWithReferenceData('uses the nearest for each pass, and lists each pass once', () => {
    const [aqua] = referenceSatellites('measurements/aqua-madison/elements.tle');
    const pole = { latitudeDeg: 89, longitudeDeg: 0, altitudeM: 0, minElevationDeg: 0 };
    const window = hoursFrom(Date.UTC(2020, 8, 6), 24 * 12);
    const passes = passesOf(aqua, pole, window);
    expect(passes).toHaveLength(passesOf(satelliteOf(aqua.sets[6]), pole, window).length);
    for (const { set, tcaMs } of passes) {
      const nearestMs = Math.min(...aqua.sets.map(({ epochMs }) => Math.abs(epochMs - tcaMs)));
      expectWithin(Math.abs(set.epochMs - tcaMs), nearestMs, 10_000);
    }
  });
});

describe('decayed objects', () => {
  const falling = satelliteOf(elementSet({ meanMotionRevPerDay: 16.1, bstarPerEarthRadius: 0.002 }));

  it('keeps the passes before the decay, and says when it was', () => {
    const { passes, skipped } = findPasses(
      [falling],
      { ...DELHI, latitudeDeg: 80 },
      hoursFrom(START_MS, 24 * 30),
    );
    const decayMs = Date.parse(/after (\S+)\./.exec(skipped[0].reason)[1]);
    expect(passes.length).toBeGreaterThan(5);
    expect(passes.at(-1).losMs).toBeLessThan(decayMs + 60_000);
  });

  it('invents nothing at any later time', () => {
    for (const days of [30, 100, 215, 740, 2000]) {
      const { passes, skipped } = findPasses([falling], DELHI, hoursFrom(START_MS + days * 86_400_000, 24));
      expect(passes).toEqual([]);
      expect(skipped[0].reason).toMatch(/^Decayed/);
    }
  });

  itWithReferenceData('skips 52250 on 2022-08-10', () => {
    const satellites = referenceSatellites('elements/full-2022-08.tle').filter(
      ({ noradId }) => noradId === 52250,
    );
    expect(findPasses(satellites, DELHI, hoursFrom(Date.UTC(2022, 7, 10), 24))).toMatchObject({
      passes: [],
      skipped: [{ noradId: 52250, reason: expect.stringMatching(/^Decayed/) }],
    });
  });
});
