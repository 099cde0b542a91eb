import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { installIfNeeded, node } from './steps.mjs';

/** @returns {string | undefined} */
function electronBinary() {
  try {
    // Under Node the package gives the binary's path, and fetches the binary on first use.
    const path = createRequire(import.meta.url)('electron');
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {Promise<number>} the exit code; 0 if it was told to stop
 */
function run(command, args) {
  const child = spawn(command, args, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => child.kill());
  return new Promise((resolve) => {
    child.on('error', () => resolve(1)).on('exit', (code) => resolve(child.killed ? 0 : (code ?? 1)));
  });
}

/** @returns {Promise<string | undefined>} why there is no window, if there is none */
async function openWindow() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  const binary = electronBinary();
  if (!binary) return "Electron's binary is not installed and could not be fetched";
  return (await run(binary, ['.'])) === 0 ? undefined : 'The desktop window could not run';
}

installIfNeeded();
node('.tooling/build.mjs');
const reason = await openWindow();
if (reason) {
  console.error(`${reason}, so Skymargin is served to a browser.`);
  process.exitCode = await run(process.execPath, ['dist/main/cli.js', 'serve', ...process.argv.slice(2)]);
}
