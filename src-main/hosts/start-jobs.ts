import { Jobs } from '../operations/jobs/jobs';
import type { TaskName } from '../operations/jobs/tasks';
import { workerPool } from '../operations/jobs/worker-pool';

// Relative to the bundle, all of whose files lie in dist/main.
const WORKER_SCRIPT = new URL('./worker.js', import.meta.url);

/** A thread starts loading at once for each expected task, while this one has other work. */
export const startJobs = (expected: readonly TaskName[]): Jobs =>
  new Jobs(workerPool(WORKER_SCRIPT, expected));
