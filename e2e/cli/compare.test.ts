import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { referencePath } from '../../src-main/testing/reference-data';
import { expectWithin, itWithReferenceData } from '../../src-main/testing/vitest';
import { DELHI_SCENARIO, freshHome, SAMPLE_ELEMENTS } from './home';

const home = freshHome();

async function compare(set: string, logs: string, ...flags) {
  const path = (name) => referencePath(`measurements/${set}/${name}`);
  const files = logs.endsWith('.csv')
    ? [path(logs)]
    : readdirSync(path(logs)).map((name) => path(`${logs}/${name}`));
  return (
    await home.run(
      'compare',
      path('scenario.json'),
      files,
      '--elements',
      path('elements.tle'),
      '--json',
      flags,
    )
  ).json();
}

itWithReferenceData("reproduces Orbcomm's power above 10°", async () => {
  const { samples, correlation, stdDb } = await compare('orbcomm-mwa', 'power.csv', '--min-elevation', '10');
  expectWithin(samples, 3924, 39);
  expectWithin(correlation, 0.917, 0.01);
  expectWithin(stdDb, 1.9, 0.1);
});

itWithReferenceData("reproduces AO-92's Doppler", async () => {
  const { samples, biasHz, stdHz } = await compare('fox1d-doppler', 'doppler.csv');
  expectWithin(samples, 3197, 31);
  expectWithin(biasHz, 31.6, 2);
  expectWithin(stdHz, 26.7, 2);
});

itWithReferenceData('calibrates Aqua on one week and holds on the next', async () => {
  const file = join(home.path, 'aqua.json');
  const fitted = await compare('aqua-madison', 'fit', '--min-elevation', '10', '--save-calibration', file);
  expect(fitted.findings.find(({ kind }) => kind === 'shape').doubt).toMatch(
    /shaped to offset range, or .* saturates/,
  );
  const { samples, rmsDb } = await compare(
    'aqua-madison',
    'check',
    '--min-elevation',
    '10',
    '--calibration',
    file,
  );
  expectWithin(samples, 7855, 78);
  expect(rmsDb).toBeLessThanOrEqual(0.95);
});

it('names the flag that settles a question, and works on the workspace without a scenario', async () => {
  const log = (time) => home.write('log.csv', `time,cn0\n${time},80\n`);
  const refusal = async (path) =>
    (await home.run('compare', DELHI_SCENARIO, path, '--elements', SAMPLE_ELEMENTS)).stderr;
  expect(await refusal(log('08/09/2026 07:14:00'))).toMatch(
    /log\.csv: Is .* day-first or month-first\? Say so with --time-format/,
  );
  expect(await refusal(log('2026-08-17 09:14:00'))).toMatch(/2 h ahead of UTC.*--time-zone/);
  const aqua = log('2026-08-17T02:38:00Z');
  expect((await home.run('compare', aqua, '--json')).json()).toMatchObject({ name: 'AQUA', samples: 1 });
  expect((await home.run('import', '--logs', aqua, aqua, '--json')).json().imported).toMatchObject([
    { outcome: 'added' },
    { outcome: 'known' },
  ]);
});
