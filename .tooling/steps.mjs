// Shared by start and test. Uses nothing but Node, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.installed-lock';

/**
 * Runs a Node script, and ends this process if it fails.
 * @param {string} script
 * @param {string[]} args
 */
export function node(script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs an installed package's command without a shell, which works the same on Windows.
 * @param {string} packageName
 * @param {string} command
 * @param {string[]} args
 */
export function tool(packageName, command, ...args) {
  const { bin } = JSON.parse(readFileSync(`node_modules/${packageName}/package.json`, 'utf8'));
  node(`node_modules/${packageName}/${typeof bin === 'string' ? bin : bin[command]}`, ...args);
}

export function installIfNeeded() {
  const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock) return;
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('Run this through npm: "npm start" or "npm test".');
  // Every native part ships prebuilt, so no install script is needed.
  node(npm, 'ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund');
  writeFileSync(STAMP, lock);
}
