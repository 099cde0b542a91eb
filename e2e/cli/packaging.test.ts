import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { ROOT, skymargin, startServer } from '../support/processes';
import { DELHI_SCENARIO, freshHome, SAMPLE_DAY, SAMPLE_ELEMENTS } from './home';

const home = freshHome();
const builder = createRequire(createRequire(import.meta.url).resolve('app-builder-lib'));
const run = (command, args, cwd) =>
  promisify(execFile)(command, args, {
    cwd,
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    maxBuffer: 1 << 26,
  });
const isPosix = process.platform !== 'win32';

function folder(name) {
  mkdirSync(join(home.path, name), { recursive: true });
  return join(home.path, name);
}

/** The engine, the database, a worker thread, the solver's WASM and the pages, all from one installed copy. */
async function expectWorking(script) {
  const args = ['plan', DELHI_SCENARIO, '--elements', SAMPLE_ELEMENTS, ...SAMPLE_DAY, '--json'];
  const { passes } = (await skymargin(folder('data'), args, {}, script)).json();
  expect(passes.length).toBeGreaterThan(0);
  expect(passes).toEqual((await home.run(args)).json().passes);
  const server = await startServer(folder('data'), {}, script);
  try {
    expect(await (await fetch(server.link)).text()).toContain('<div id="root">');
    const scenario = JSON.parse(readFileSync(DELHI_SCENARIO, 'utf8'));
    scenario.stations.push({ ...scenario.stations[0], name: 'Second', latitudeDeg: 28.7 });
    scenario.satellites = [{ noradId: 25544, maxContactsPerDay: 2 }];
    expect((await server.api('scenarios', { method: 'POST', body: JSON.stringify(scenario) })).status).toBe(
      200,
    );
    const schedule = await (await server.api(`schedule?fromMs=${Date.UTC(2026, 7, 17)}&hours=24`)).json();
    expect(schedule.passes.filter(({ scheduled }) => scheduled)).toHaveLength(2);
  } finally {
    await server.stop();
  }
}

it('has a valid electron-builder configuration', async () => {
  const { validateConfiguration } = builder('./util/config/config');
  const config = builder('js-yaml').load(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));
  const quiet = { isEnabled: false };
  await validateConfiguration(config, quiet);
  await expect(
    validateConfiguration({ ...config, electronFuses: { runsAsNode: false } }, quiet),
  ).rejects.toThrow();
});

it.runIf(process.platform === 'linux')(
  'packs an app whose engine, worker and database run',
  async () => {
    writeFileSync(join(folder('electron'), 'electron'), 'A placeholder for the binary.');
    const config = home.write('builder.json', {
      extends: `file:${join(ROOT, 'electron-builder.yml')}`,
      electronDist: folder('electron'),
      // Fuses are bits in the real binary.
      electronFuses: null,
      directories: { output: folder('release') },
    });
    const cli = join(ROOT, 'node_modules/electron-builder/cli.js');
    await run(process.execPath, [cli, '--linux', '--dir', '--publish', 'never', '--config', config], ROOT);

    // Node reads no archive, so a folder of the same name stands in for it. The worker must come from beside it.
    const resources = join(
      folder('release'),
      `linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked/resources`,
    );
    const app = join(folder('resources'), 'app.asar');
    builder('@electron/asar').extractAll(join(resources, 'app.asar'), app);
    cpSync(join(resources, 'app.asar.unpacked'), `${app}.unpacked`, { recursive: true });
    for (const name of ['worker.js', 'highs.wasm']) rmSync(join(app, 'dist/main', name));
    expect(existsSync(join(app, JSON.parse(readFileSync(join(app, 'package.json'), 'utf8')).main))).toBe(
      true,
    );
    await expectWorking(join(app, 'dist/main/cli.js'));
  },
  180_000,
);

async function install(...args) {
  writeFileSync(join(folder('empty'), 'package.json'), '{}');
  await run('npm', ['install', '--no-audit', '--no-fund', ...args], folder('empty'));
  return realpathSync(join(folder('empty'), 'node_modules/.bin/skymargin'));
}

it.runIf(isPosix)(
  'runs from its tarball',
  async () => {
    // Packed from a copy without scripts, since `prepare` would rebuild dist under the other tests.
    const { scripts: _scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    for (const name of manifest.files)
      cpSync(join(ROOT, name), join(folder('source'), name), { recursive: true });
    writeFileSync(join(folder('source'), 'package.json'), JSON.stringify(manifest));
    const tarball = (await run('npm', ['pack', '--silent'], folder('source'))).stdout.trim();
    // The dependencies are linked from here, so that no registry is asked.
    const linked = Object.keys(manifest.dependencies).map((name) => join(ROOT, 'node_modules', name));
    await expectWorking(
      await install('--offline', '--ignore-scripts', join(folder('source'), tarball), ...linked),
    );
  },
  180_000,
);

// It builds the last commit with packages from the registry, so it runs only on request.
it.runIf(isPosix && process.env.SKYMARGIN_TEST_GIT_INSTALL)(
  'runs from a git URL',
  async () => {
    await expectWorking(await install(`git+${pathToFileURL(ROOT)}`));
  },
  600_000,
);
