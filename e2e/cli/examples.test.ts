import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/processes';
import { freshHome, SAMPLE_DAY, SAMPLE_ELEMENTS } from './home';

const home = freshHome();
const run = async (command, example, ...flags) =>
  (
    await home.run(
      command,
      join(ROOT, `resources/scenarios/${example}.json`),
      '--elements',
      SAMPLE_ELEMENTS,
      flags.flat(),
      '--json',
    )
  ).json();

it('plans with interference, and reports both ratios', async () => {
  const samples = (await run('plan', 'interference', SAMPLE_DAY, '--samples')).passes.flatMap(
    (pass) => pass.samples,
  );
  const worst = Math.max(
    ...samples.map(({ esn0Db, cToIDb, cToNPlusIDb }) =>
      Math.abs(cToNPlusIDb + 10 * Math.log10(10 ** (-esn0Db / 10) + 10 ** (-cToIDb / 10))),
    ),
  );
  expect([samples.length > 100, worst < 1e-9]).toEqual([true, true]);
});

it('leaves out a pass whose command link does not close for long enough', async () => {
  const { passes } = await run('plan', 'uplink', SAMPLE_DAY);
  expect(passes.map(({ scheduled }) => scheduled)).toEqual(passes.map(({ uplink }) => uplink.closedS >= 180));
  expect(passes.find(({ scheduled }) => !scheduled).reason).toMatch(
    /command link closes for \d+ s, and 180 s/,
  );
  expect(
    (await run('budget', 'uplink', '--uplink', '--elevation', '30')).terms.find(
      ({ id }) => id === 'frequencyGhz',
    ).value,
  ).toBe(2.07);
});

it('runs the two studies, and reads a pattern', async () => {
  expect((await run('cross-link', 'cross-link', SAMPLE_DAY)).crossLinks[0]).toMatchObject({
    to: 'AQUA',
    windows: expect.arrayContaining([expect.objectContaining({ closedS: expect.any(Number) })]),
  });
  const { cells, slots } = await run('beam-hopping', 'beam-hopping', '--at', '2026-08-17T01:37:50Z');
  const least = (key) => Math.min(...cells.map((cell) => cell[key] / cell.demandMbps));
  expect([slots.length, least('servedMbps') > least('equalShareMbps')]).toEqual([24, true]);
  expect(
    (await home.run('pattern', join(ROOT, 'resources/patterns/illustrative-cut.csv'), '--json')).json()
      .offAxisDeg,
  ).toEqual([0, 30, 60, 75, 90]);
});
