// Every view of a link takes its geometry, budget and rules from the same code. These hold for any mix of features.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { passReference } from '../common/pass-reference';
import { readDelimited } from '../formats/logs/delimited';
import { readLog } from '../formats/logs/read-log';
import { checkScenario } from '../formats/scenario-file';
import { elementSet, hoursFrom, START_MS, satelliteOf, scenarioInput } from '../testing/fixtures';
import { expectWithin, FUZZ_SCALE } from '../testing/vitest';
import { computeComparison } from './measurements/comparison';
import { computePassView } from './schedule/pass-view';
import { computeSchedule } from './schedule/schedule-view';
import { computeAvailability } from './studies/availability-study';

const window = hoursFrom(START_MS, 24);
const sometimes = (value) => fc.constantFrom(undefined, value);

const GRID = {
  kind: 'grid',
  axis: 'zenith',
  azimuthsDeg: [0, 120, 240],
  elevationsDeg: [0, 45, 90],
  gainsDb: [-9, -3, -6, -1, -4, -2, 0, 0, 0],
};

const anyAntenna = fc.constantFrom(
  { diameterM: 1.2, efficiency: 0.65 },
  { diameterM: 1.2, efficiency: 0.65, pointingErrorDeg: 0.1 },
  { gainDbi: 44, beamwidthDeg: 70, fixed: { azimuthDeg: 100, elevationDeg: 40 } },
);

const anyWaveform = fc.constantFrom(
  { symbolRateMbaud: 25 },
  { symbolRateMbaud: 25, backoffDb: { '16APSK': 1.5, '32APSK': 2.5 }, implementationLossDb: 0.8 },
  { symbolRateMbaud: undefined, symbolRatesMbaud: [2, 10, 40] },
  { symbolRateMbaud: undefined, informationRateMbps: 20 },
  { modcods: undefined, symbolRateMbaud: 10, bitRateMbps: 10, requiredEbN0Db: 7 },
);

const anyInterference = fc.subarray([
  { kind: 'fixed', cToIDb: 15 },
  { kind: 'cross-polar', isolationDb: 22 },
  { kind: 'sun' },
  {
    kind: 'terrestrial',
    latitudeDeg: 28.61,
    longitudeDeg: 77.25,
    altitudeM: 500,
    eirpDbw: -15,
    bandwidthMhz: 5,
  },
  { kind: 'satellites', noradIds: [99002], eirpDensityDbwPerHz: -52 },
]);

const anyRules = fc.subarray([
  { kind: 'cap', modcod: '8PSK 3/4', fromS: -100 },
  { kind: 'margin', marginDb: 2, toS: -40 },
  { kind: 'force', modcod: 'QPSK 1/2', fromS: 20, toS: 50 },
  { kind: 'mute', fromS: 90, toS: 120 },
]);

const anyChanges = fc
  .record({
    station: fc.record({
      antenna: anyAntenna,
      slew: sometimes({ azimuthDegPerS: 0.5, elevationDegPerS: 0.5 }),
      mask: sometimes([
        [0, 8],
        [180, 14],
      ]),
      ionosphere: sometimes({ s4: 0.6, verticalTecu: 60 }),
      calibrations: sometimes([
        {
          version: 1,
          noradId: 99001,
          frequencyGhz: 20,
          biasDb: -1,
          curve: [
            [5, -1],
            [60, 1],
          ],
          baselineDbHz: 80,
          samples: 100,
        },
      ]),
    }),
    waveform: anyWaveform,
    link: fc.record({
      eirpDbw: fc.constantFrom(14, 22),
      interference: anyInterference,
      rules: anyRules,
      pattern: fc.constantFrom(undefined, { kind: 'isoflux' }, GRID),
      acquisitionS: sometimes(12),
      minDwellS: fc.constantFrom(0, 5, 30),
    }),
  })
  .map(({ station, waveform, link }) => ({ station, link: { ...link, ...waveform } }));

/** The second satellite flies a second and a half behind the first, so that it is often in the beam. */
function inputsFor(changes, weather = { kind: 'clear' }) {
  const scenario = checkScenario(JSON.parse(JSON.stringify(scenarioInput({ ...changes, weather }))));
  const neighbour = elementSet({ noradId: 99002, name: 'OTHER', epochMs: START_MS + 1500 });
  return {
    scenario,
    satellites: [satelliteOf(elementSet())],
    others: [satelliteOf(neighbour)],
    climates: new Map(),
  };
}

const ids = { stationId: 'station-1', linkId: 'link-1' };
const forAnyMix = (arbitraries, numRuns, check) =>
  fc.assert(fc.asyncProperty(...arbitraries, check), { numRuns: numRuns * FUZZ_SCALE });

it("compares a plan's own samples at 0 dB", () =>
  forAnyMix([anyChanges, fc.boolean()], 40, async (changes, logsModcod) => {
    const inputs = inputsFor(changes);
    const { passes } = await computeSchedule({ inputs, window, sampleStepMs: 3000 });
    const rows = passes
      .flatMap(({ samples }) => samples)
      .map(
        ({ time, esn0Db, cToNPlusIDb, modcod }) =>
          `${time},${cToNPlusIDb ?? esn0Db},${(logsModcod && modcod) || ''}`,
      );
    const text = ['time,Es/N0 (dB),modcod', ...rows].join('\n');
    const log = { ...readLog(readDelimited(text, 'own.csv'), 'own.csv', { floor: -1000 }), name: 'own.csv' };
    const { samples, rms, replay } = computeComparison({ subject: { inputs, ...ids }, logs: [log] });
    expect(samples).toBe(rows.length);
    expect(rms).toBeLessThan(0.002);
    const isAnyForcedBelow = passes.some(({ breach }) => breach === 'below-zero');
    if (replay && !isAnyForcedBelow) expect(replay.lostBits).toBe(0);
  }));

it("gives availability the plan's own volume", () =>
  forAnyMix([anyChanges, fc.constantFrom(50, 5, 1, 0.1)], 15, async (changes, percent) => {
    const inputs = inputsFor(changes, { kind: 'statistical', percent });
    const { passes } = await computeSchedule({ inputs, window });
    const { volumes } = computeAvailability({ inputs, question: { ...ids, window } });
    const row = volumes.find(({ availabilityPercent }) => availabilityPercent === 100 - percent);
    const plannedBits = passes.reduce((sum, { volumeBits }) => sum + volumeBits, 0);
    // Each pass's volume is rounded to a bit.
    expectWithin(row.acmDailyBits, plannedBits, passes.length);
    expect(row.fixedDailyBits).toBeLessThanOrEqual(1.02 * row.acmDailyBits);
  }));

const anyWeather = fc.constantFrom(
  { kind: 'clear' },
  { kind: 'statistical', percent: 2 },
  { kind: 'rain', rateMmPerH: 3 },
  { kind: 'synthesized', seed: 4, rainyPercent: 100 },
);

it("shows the plan's sample in the worksheet at the cursor, and the plan's margins in both", () =>
  forAnyMix([anyChanges, anyWeather], 40, async (changes, weather) => {
    const inputs = inputsFor(changes, weather);
    const { passes } = await computeSchedule({ inputs, window, sampleStepMs: 7000 });
    const [pass] = passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
    const { terms, timesMs } = computePassView({ inputs, ref: passReference(pass) });
    const shown = (id, timeMs) => {
      const { value } = terms.find((term) => term.id === id);
      return typeof value === 'number' ? value : value[timesMs.indexOf(timeMs)];
    };
    // The worksheet is sent with seven digits.
    for (const sample of pass.samples)
      for (const id of ['cn0DbHz', 'atmosphereDb', 'esn0Db', 'marginDb', 'cToIDb', 'cToNPlusIDb'])
        if (typeof sample[id] === 'number')
          expectWithin(shown(id, Date.parse(sample.time)), sample[id], 1e-4, id);
    for (const { start, end, minMarginDb } of pass.segments.filter(({ modcod }) => modcod)) {
      const inside = timesMs.filter((timeMs) => timeMs >= Date.parse(start) && timeMs < Date.parse(end));
      expectWithin(Math.min(...inside.map((timeMs) => shown('marginDb', timeMs))), minMarginDb, 1e-4, start);
    }
  }));
