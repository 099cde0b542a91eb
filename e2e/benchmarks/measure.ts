import { execFileSync } from 'node:child_process';
import { CLI, environment, newFolder } from '../support/processes';

export const home = newFolder();

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work, runs = 3) {
  const seconds = [];
  let result: unknown;
  for (let run = 0; run < runs; run++) {
    const startMs = performance.now();
    result = await work(run);
    seconds.push((performance.now() - startMs) / 1000);
  }
  return { seconds: median(seconds), result };
}

/** Three significant figures. */
export const s = (seconds) => `${Number(seconds.toPrecision(3))} s`;

// On Linux maxRSS starts from the parent's, so the process's own high-water mark is read where there is one.
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  const own = () => existsSync('/proc/self/status') && /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1];
  if (isMainThread) process.on('exit', () => console.log('\\n' + (own() || process.resourceUsage().maxRSS)));`)}`;

/** Runs a script in a process of its own, for its output and its peak memory. */
export function withPeak(script, ...args) {
  const output = execFileSync(process.execPath, ['--import', REPORT_PEAK, script, ...args], {
    env: environment(home),
    stdio: 'pipe',
    maxBuffer: 1 << 30,
  });
  const end = output.lastIndexOf('\n', -2);
  return {
    output: output.subarray(0, end),
    peakMb: Math.round(Number(output.subarray(end).toString()) / 1024),
  };
}

export const cli = (...args) =>
  execFileSync(process.execPath, [CLI, ...args], { env: environment(home), stdio: 'pipe' });
