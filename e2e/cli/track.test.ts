import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DELHI } from '../../src-main/testing/fixtures';
import { forecastReply } from '../../src-main/testing/forecast-reply';
import { dummyDaemon, hasHamlib, NO_HAMLIB, tcpServer } from '../../src-main/testing/hamlib';
import { expectWithin } from '../../src-main/testing/vitest';
import { DELHI_SCENARIO, freshHome, SAMPLE_DAY, SAMPLE_ELEMENTS } from './home';

const home = freshHome();
const FILES = [DELHI_SCENARIO, '--elements', SAMPLE_ELEMENTS];
const AT = '2026-08-17T07:12:00.000Z';

it('drives the devices that it is given, from the middle of a pass', async ({ skip, onTestFinished }) => {
  skip(!hasHamlib, NO_HAMLIB);
  const [rotator, radio] = await Promise.all([dummyDaemon('rotctld'), dummyDaemon('rigctld')]);
  onTestFinished(() => Promise.all([rotator.close(), radio.close()]));
  const output = join(home.path, 'levels.csv');
  const run = await home.run(
    'track',
    FILES,
    '--at',
    AT,
    '--seconds',
    '5',
    '--rotator',
    rotator.address,
    '--radio',
    radio.address,
    '--output',
    output,
  );
  const { passes } = (await home.run('plan', FILES, SAMPLE_DAY, '--samples', '--json')).json();
  const sample = passes.flatMap(({ samples }) => samples).find(({ time }) => time === AT);
  expect([run.code, run.stdout]).toEqual([0, expect.stringContaining('ISS')]);
  expectWithin((rotator.moves()[0][0] + 360) % 360, sample.azimuthDeg, 2);
  expectWithin(rotator.moves()[0][1], sample.elevationDeg, 1);
  expectWithin(
    Number(radio.sent.find((line) => line.startsWith('F ')).slice(2)),
    20e9 + sample.dopplerHz,
    5000,
  );
  expect(readFileSync(output, 'utf8')).toMatch(/^time,level_db\n2026-08-17T07:12:0.*,-?\d+\n/);
});

it('fails clearly when the daemon is absent', async () => {
  const closed = await tcpServer(() => {});
  await closed.close();
  const run = await home.run('track', FILES, '--at', AT, '--seconds', '1', '--rotator', closed.address);
  expect([run.code, run.stderr]).toEqual([1, expect.stringMatching(/error: .*Nothing is listening/)]);
});

it('plans from a forecast file, and from the climate with no network', async () => {
  const scenario = home.write('forecast.json', {
    ...JSON.parse(readFileSync(DELHI_SCENARIO, 'utf8')),
    weather: { kind: 'forecast' },
  });
  const plan = (...flags) => home.run('plan', scenario, '--elements', SAMPLE_ELEMENTS, SAMPLE_DAY, flags);
  expect(
    (await plan('--forecast', home.write('reply.json', forecastReply(DELHI, { rain: () => 2 })))).stdout,
  ).toContain('forecast rain of 2 mm/h');
  const offline = await plan('--json');
  expect([offline.json().passes[0].weatherKind, offline.stderr]).toEqual([
    'statistical',
    expect.stringMatching(/could not be fetched.*climate is used/),
  ]);
});

it('asks once for the forecast of an object that never sets, and reports with it', async () => {
  const delhi = JSON.parse(readFileSync(DELHI_SCENARIO, 'utf8'));
  const design = { name: 'Parked', altitudeKm: 35_786, inclinationDeg: 0, nodeLongitudeDeg: 77, epoch: AT };
  const scenario = home.write('parked.json', {
    ...delhi,
    satellites: [{ noradId: 900_001, design }],
    links: [{ ...delhi.links[0], noradId: 900_001 }],
    weather: { kind: 'forecast' },
  });
  const report = (...flags) => home.run('report', scenario, '--at', AT, flags);
  expect((await report()).stderr.match(/could not be fetched/g)).toHaveLength(1);
  const reply = home.write('reply.json', forecastReply(DELHI, { rain: () => 2 }));
  expect((await report('--forecast', reply)).stdout).toContain('forecast rain of 2 mm/h');
});
