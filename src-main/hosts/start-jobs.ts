import { Jobs } from '../jobs/jobs';
import type { TaskName } from '../jobs/tasks';
import { workerPool } from '../jobs/worker-pool';

// The worker script lies beside the bundle. An installed app keeps it outside the asar archive, because ES-module
// workers may not load from there.
const WORKER_SCRIPT = new URL('./worker.js', import.meta.url.replace('/app.asar/', '/app.asar.unpacked/'));

/** A thread starts loading at once for each expected task, while this one has other work. */
export const startJobs = (expected: readonly TaskName[]): Jobs =>
  new Jobs(workerPool(WORKER_SCRIPT, expected));
