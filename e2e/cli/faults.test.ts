import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { elementSet, ommJson } from '../../src-main/testing/fixtures';
import { CLI, environment } from '../support/processes';
import { DELHI_SCENARIO, freshHome, SAMPLE_DAY, SAMPLE_ELEMENTS } from './home';

const home = freshHome();
const planned = async () => (await home.run('plan', SAMPLE_DAY, '--json')).json();
const run = (command, args, options) =>
  spawnSync(command, args.flat(), { env: environment(home.path), encoding: 'utf8', ...options });

/** A limit on the size of files stands in for a full disk. It counts blocks of 512 bytes. */
const withRoomFor = (blocks, ...args) =>
  run('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, CLI, ...args]);

describe.runIf(process.platform !== 'win32')('with a disk that refuses', () => {
  it('adds none of an import, and keeps the workspace', async () => {
    const before = await planned();
    const many = Array.from({ length: 8000 }, (_, i) => elementSet({ noradId: 100_000 + i }));
    const { status, stderr } = withRoomFor(600, 'import', home.write('many.json', ommJson(...many)));
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: The disk .* is full or failing.*is safe/),
    ]);
    expect((await home.run('passes', '--satellite', '100000')).stderr).toContain('matches nothing');
    expect(await planned()).toEqual(before);
  });

  it('keeps the last export whole', () => {
    const path = home.write('week.csv', 'the last export');
    const source = [DELHI_SCENARIO, '--elements', SAMPLE_ELEMENTS, ...SAMPLE_DAY];
    const { status, stderr } = withRoomFor(4, 'export', 'pointing-csv', source, '--output', path);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('week.csv cannot be written (file too large)'),
    ]);
    expect([readFileSync(path, 'utf8'), readdirSync(home.path)]).toEqual(['the last export', ['week.csv']]);
  });

  // Permissions do not bind root, so root runs it as a user who has only the right to read.
  const reader = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {};
  it.runIf(run(process.execPath, [CLI, '--version'], reader).status === 0)(
    'names a read-only folder as the cause',
    async () => {
      const before = await planned();
      const paths = readdirSync(home.path).map((name) => join(home.path, name));
      const allow = (mode) => [home.path, ...paths].map((path) => chmodSync(path, mode));
      allow(0o555);
      const { status, stderr } = run(
        process.execPath,
        [CLI, 'contact', 'skip', '--at', before.passes[0].tca],
        reader,
      );
      allow(0o755);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/folder can(not)? be written to/)]);
      expect(await planned()).toEqual(before);
    },
  );
});
