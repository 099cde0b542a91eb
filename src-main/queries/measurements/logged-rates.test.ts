import { expect, it } from 'vitest';
import { readDelimited } from '../../formats/logs/delimited';
import { readLog } from '../../formats/logs/read-log';
import { checkScenario } from '../../formats/scenario-file';
import { elementSet, satelliteOf, scenarioInput } from '../../testing/fixtures';
import { syntheticLog } from '../../testing/synthetic-log';
import { expectWithin } from '../../testing/vitest';
import { computeComparison } from './comparison';

const RATES = { symbolRateMbaud: undefined, symbolRatesMbaud: [5, 50] };

function compare(link, file, mapping = {}) {
  const scenario = checkScenario(scenarioInput({ link: { eirpDbw: 8, ...link } }));
  const inputs = { scenario, satellites: [satelliteOf(elementSet())], climates: new Map() };
  const table = readDelimited(file.bytes.toString(), file.name);
  const logs = [{ ...readLog(table, file.name, mapping), name: file.name }];
  return computeComparison({ subject: { inputs, stationId: 'station-1', linkId: 'link-1' }, logs });
}

/** Es/N0 at one symbol rate throughout. */
const logAt = (rateMbaud, addedDb = 0) =>
  syntheticLog({
    changes: { link: { eirpDbw: 8 } },
    heading: 'esn0',
    days: 2,
    noise: 0.2,
    fault: () => addedDb - 10 * Math.log10(1e6 * rateMbaud),
  });

it.each([5, 50])('sees that a log kept %i Mbaud where the plan changes rate, and says so', (rateMbaud) => {
  const { bias, notes } = compare(RATES, logAt(rateMbaud));
  expectWithin(bias, 0, 0.05);
  expect(notes.join()).toMatch(/does not follow the plan/);
});

it('asks for the symbol rate where the levels cannot tell it, and takes the answer', () => {
  expect(() => compare(RATES, logAt(5, -4.5))).toThrow(/whether it was received at 5 or 50 Mbaud/);
  expectWithin(compare(RATES, logAt(5, -4.5), { symbolRateMbaud: 5 }).bias, -4.5, 0.05);
  expect(() => compare(RATES, logAt(5), { symbolRateMbaud: 7 })).toThrow(/not at 7 Mbaud/);
});

it('does not take the silence of a mute for lost lock', () => {
  const fault = ({ fromPeakS }) => (Math.abs(fromPeakS) < 28 ? null : 0);
  const file = syntheticLog({ changes: { link: { eirpDbw: 8 } }, fault });
  expect(compare({}, file).leftOut.noLock).toBeGreaterThan(100);
  const muted = compare({ rules: [{ kind: 'mute', fromS: -30, toS: 30 }] }, file);
  expect([muted.leftOut.noLock, muted.findings]).toEqual([0, []]);
});

const withInterference = (entry, eirpDbw) =>
  syntheticLog({ changes: { link: { eirpDbw, interference: [entry] } }, term: 'cni0DbHz', noise: 0.05 });

it.each([
  ['a stated C/I', { kind: 'fixed', cToIDb: 8 }],
  ['the other polarisation', { kind: 'cross-polar', isolationDb: 10 }],
  [
    'a ground emitter',
    { kind: 'terrestrial', latitudeDeg: 28.6, longitudeDeg: 77.23, altitudeM: 216, eirpDbw: 5 },
  ],
])('calibrates C/N from a log that holds C/(N+I) with %s', (_, entry) => {
  const { proposal } = compare({ eirpDbw: 15, interference: [entry] }, withInterference(entry, 12));
  expectWithin(proposal.calibration.biasDb, -3, 0.05);
  for (const [, valueDb] of proposal.calibration.curve) expectWithin(valueDb, 0, 0.3);
  expectWithin(proposal.heldOut.calibratedDb, 0.05, 0.01);
});

it('proposes no calibration where interference hides the noise', () => {
  const entry = { kind: 'fixed', cToIDb: 5 };
  const { proposal, notes } = compare({ eirpDbw: 45, interference: [entry] }, withInterference(entry, 42));
  expect([proposal, notes.join()]).toEqual([null, expect.stringMatching(/too little about C\/N/)]);
});
