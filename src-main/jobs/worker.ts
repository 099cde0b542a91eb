import { parentPort, workerData } from 'node:worker_threads';
import { errorMessage, type FieldProblem, InputError } from '../engine/base/input-error';
import { runTask, TASKS, type TaskName } from './tasks';

export type WorkerReply =
  | { readonly kind: 'progress'; readonly share: number; readonly news?: unknown }
  | { readonly kind: 'done'; readonly result: unknown }
  | { readonly kind: 'refused'; readonly message: string; readonly fields: readonly FieldProblem[] }
  | { readonly kind: 'failed'; readonly message: string };

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

/** Progress is posted only once it has risen by this much, or when there is news. */
const MIN_PROGRESS_STEP = 0.01;

// A thread that was started ahead of time is told which task to expect, and loads that task's code at once.
if (workerData) void TASKS[workerData as TaskName]();

parentPort?.on('message', async ({ name, input }: { name: TaskName; input: unknown }) => {
  let reported = 0;
  const onProgress = (share: number, news?: unknown): void => {
    if (share - reported < MIN_PROGRESS_STEP && !news) return;
    reported = share;
    reply({ kind: 'progress', share, news });
  };
  try {
    reply({ kind: 'done', result: await runTask(name, input, onProgress) });
  } catch (error) {
    const message = errorMessage(error);
    if (error instanceof InputError) reply({ kind: 'refused', message, fields: error.fields });
    else reply({ kind: 'failed', message });
  }
});
