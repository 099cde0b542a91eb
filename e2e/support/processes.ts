import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const CLI = join(ROOT, 'dist/main/cli.js');

export const newFolder = () => mkdtempSync(join(tmpdir(), 'skymargin-'));
export const removeFolder = (folder: string) =>
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });

/** Every client is pointed at a closed loopback port unless a test gives it a server of its own. */
export function environment(home: string, overrides = {}) {
  const nowhere = 'http://127.0.0.1:9';
  return {
    ...process.env,
    SKYMARGIN_HOME: home,
    SKYMARGIN_TILE_URL: `${nowhere}/{z}/{x}/{y}.png`,
    SKYMARGIN_MAPS_URL: nowhere,
    SKYMARGIN_CELESTRAK_URL: nowhere,
    SKYMARGIN_SATNOGS_URL: nowhere,
    SKYMARGIN_WEATHER_URL: nowhere,
    ...overrides,
  };
}

/** Runs the built command line. */
export function skymargin(home: string, args: string[], overrides = {}, script = CLI) {
  return new Promise((resolve) => {
    const options = { env: environment(home, overrides), maxBuffer: 1 << 28 };
    execFile(process.execPath, [script, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr, json: () => JSON.parse(stdout || stderr) }),
    );
  });
}

export async function startServer(home: string, overrides = {}, script = CLI) {
  const child = spawn(process.execPath, [script, 'serve'], { env: environment(home, overrides) });
  const exited = once(child, 'exit');
  let errors = '';
  child.stderr.on('data', (text) => {
    errors += text;
  });
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    exited.then(() => Promise.reject(new Error(errors))),
  ]);
  const link = new URL(String(line).trim());
  const headers = { Authorization: `Bearer ${link.searchParams.get('token')}` };
  return {
    link,
    api: (path: string, init = {}) =>
      fetch(new URL(`/api/${path}`, link), { ...init, headers: { ...headers, ...init.headers } }),
    stop: async (signal = 'SIGTERM') => {
      child.kill(signal);
      await exited;
    },
  };
}
