import { expect, it } from 'vitest';
import { Jobs } from './jobs';
import { workerPool } from './worker-pool';

const SCRIPT = new URL(
  `data:text/javascript,${encodeURIComponent(`
    import { parentPort } from 'node:worker_threads';
    parentPort.on('message', ({ input }) => {
      if (input === 'exit') process.exit(7);
      if (input === 'throw') throw new Error('broken');
      if (input === 'spin') for (;;);
      parentPort.postMessage({ kind: 'done', result: input });
    });`)}`,
);

it('reports a crashed worker, and does the next task in a new one', async () => {
  const jobs = new Jobs(workerPool(SCRIPT));
  const run = (input) => jobs.run('Planning', 'computeSchedule', input);
  await expect(run('exit')).rejects.toThrow(/stopped unexpectedly \(exit code 7\). Nothing saved is lost/);
  await expect(run('throw')).rejects.toThrow(/stopped unexpectedly \(broken\)/);
  expect([await run('fine'), jobs.list()]).toEqual(['fine', []]);
});

it('ends a job of several parts when one crashes, or when it is cancelled', async () => {
  const jobs = new Jobs(workerPool(SCRIPT));
  const run = (...inputs) => jobs.runParts('Finding passes', 'findPackedPasses', inputs);
  await expect(run('spin', 'exit')).rejects.toThrow(/exit code 7/);
  const endless = run('spin', 'spin');
  jobs.cancel(jobs.list()[0].id);
  await expect(endless).rejects.toThrow('Finding passes was cancelled.');
  expect(await run('a', 'b')).toEqual(['a', 'b']);
});
