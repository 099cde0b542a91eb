// The inputs of ../shared/cases/links, with the right results that its README gives.

import { afterAll, beforeAll, expect } from 'vitest';
import { hasReferenceData, referencePath } from '../../src-main/testing/reference-data';
import { expectRelative, expectWithin, itWithReferenceData } from '../../src-main/testing/vitest';
import { newFolder, removeFolder, skymargin } from '../support/processes';

let home = '';
beforeAll(async () => {
  home = newFolder();
  if (hasReferenceData) await skymargin(home, ['climate', 'install', '--from', referencePath('itu/maps')]);
}, 120_000);
afterAll(() => removeFolder(home));

const isCaseFile = (word) => /\.(json|csv)$/.test(word);
const run = (line) =>
  skymargin(home, [
    ...line.split(' ').map((word) => (isCaseFile(word) ? referencePath(`cases/links/${word}`) : word)),
    '--elements',
    referencePath('elements/catalog-2026-08.tle'),
  ]);
const json = async (line) => (await run(`${line} --json`)).json();
const FIRST_PASS = '--from 2026-08-17T01:00Z --hours 1';
const firstPass = async (line) => (await json(`plan ${line} ${FIRST_PASS}`)).passes[0];
const term = async (line, id) =>
  (await json(`budget ${line} --elevation 30`)).terms.find((each) => each.id === id).value;

itWithReferenceData('holds C/(N+I) for the symbol rate in use', async () => {
  const { passes } = await json('plan interference-info-rate.json --from 2026-08-17T00:00Z --samples');
  const samples = passes.flatMap((pass) => pass.samples);
  expect(Math.max(...samples.map(({ esn0Db }) => esn0Db))).toBeGreaterThan(25);
  for (const { esn0Db, cToNPlusIDb } of samples)
    expectWithin(cToNPlusIDb, -10 * Math.log10(10 ** (-esn0Db / 10) + 0.1), 1e-9);
});

for (const [name, hours, dailyBits] of [
  ['fixed-antenna', 168, 42e6],
  ['slow-rotator', 168, 2265e9],
  ['neighbour', 24, 2563e9],
  ['availability-cap', 240, 348e9],
])
  itWithReferenceData(`gives the plan's daily volume for ${name}`, async () => {
    const { volumes } = await json(`availability ${name}.json --from 2026-08-17T00:00Z --hours ${hours}`);
    // The first figure is given to two digits.
    expectRelative(volumes.find((row) => row.availabilityPercent === 99).acmDailyBits, dailyBits, 0.012);
  });

itWithReferenceData('counts a ground emitter against availability', async () => {
  const study = await json('availability emitter-south.json --from 2026-08-17T00:00Z --hours 168');
  // The plan is down for 0.9 % of the time, since it also keeps a margin.
  expect(study.availabilityPercent).toBeGreaterThan(99.1);
  expect(study.availabilityPercent).toBeLessThan(99.5);
});

itWithReferenceData(
  "gives an uplink its polarisation loss, the station's beam and the contact's end",
  async () => {
    expectWithin(await term('uplink-linear-yagi.json --uplink', 'polarizationDb'), 3.01, 0.005);
    expect(await term('uplink-beamwidth.json --uplink', 'beamwidthDeg')).toBe(140);
    expectWithin((await firstPass('uplink-partial.json')).uplink.closedS, 219.5, 0.5);
  },
);

itWithReferenceData('checks flux at the worst point on the ground, for what is sent', async () => {
  const { passes } = await json('plan flux-elsewhere.json --from 2026-08-17T00:00Z');
  expect(passes.length).toBeGreaterThan(3);
  for (const { leastFluxMarginDb } of passes) expectWithin(leastFluxMarginDb, -2.6, 0.1);
  expectWithin((await firstPass('flux-unused-rate.json')).leastFluxMarginDb, 13, 0.5);
});

itWithReferenceData('compares logs that hold interference or several symbol rates', async () => {
  for (const line of ['neighbour.json neighbour-log.csv', 'rate-list-log.json rate-list-log.csv'])
    expectWithin((await json(`compare ${line}`)).rmsDb, 0, 0.01, line);
  const { calibration } = (await json('compare calibration-interference.json calibration-interference.csv'))
    .proposal;
  expectWithin(calibration.biasDb, -3, 0.02);
  for (const [, valueDb] of calibration.curve) expectWithin(valueDb, 0, 0.05);
});

itWithReferenceData('takes risk and the expected volume under the forecast', async () => {
  const forced = await firstPass('forecast-forced.json --forecast forecast-wet.json --risk');
  expect(forced.segments.find(({ minMarginDb }) => minMarginDb < -5).holdPercent).toBeLessThan(1);
  const wet = await firstPass('forecast-expected.json --forecast forecast-wet.json');
  expect(wet.volumeBits).toBeLessThan(0.5 * (await firstPass('forecast-expected.json')).volumeBits);
  const { risk, volumeBits } = await firstPass('forced-risk.json --risk');
  expect(risk.sureBits).toBeLessThanOrEqual(volumeBits);
});

itWithReferenceData('says that a forced rate is not flown, and mutes a fixed waveform', async () => {
  for (const name of ['force-other-rate', 'force-list-bad'])
    expect((await run(`plan ${name}.json ${FIRST_PASS}`)).stdout).toMatch(/NOT APPLIED.*at this symbol rate/);
  expectWithin((await firstPass('mute-fixed-waveform.json')).closedS, 372, 0.5);
});
