import { Worker } from 'node:worker_threads';
import { errorMessage, InputError } from '../engine/base/input-error';
import type { TaskRunner } from './jobs';
import type { TaskName } from './tasks';
import type { WorkerReply } from './worker';

const MAX_IDLE = 2;
/** With the default, a third of the time for a large file goes on collecting garbage. */
const YOUNG_HEAP_MB = 192;

/** Each task gets a thread to itself, so a short one never waits for a long one. Finished threads stay warm. */
export function workerPool(script: URL, expected: readonly TaskName[] = []): TaskRunner {
  const idle: Worker[] = [];
  const start = (workerData?: TaskName): Worker => {
    const worker = new Worker(script, {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    // One that is lost while idle must neither end the process nor be given a task.
    const forget = (): void => void idle.splice(0, idle.length, ...idle.filter((other) => other !== worker));
    worker.on('error', forget).on('exit', forget).unref();
    return worker;
  };
  idle.push(...expected.map(start));
  return (name, input, { signal, onProgress }) =>
    new Promise((resolve, reject) => {
      const worker = idle.pop() ?? start();
      const release = (isReusable: boolean): void => {
        worker.off('message', onReply).off('error', onLoss).off('exit', onLoss).unref();
        signal.removeEventListener('abort', onLoss);
        if (isReusable && idle.length < MAX_IDLE) idle.push(worker);
        else void worker.terminate();
      };
      const onLoss = (cause: unknown): void => {
        release(false);
        reject(
          new Error(
            `The calculation stopped unexpectedly (${typeof cause === 'number' ? `exit code ${cause}` : errorMessage(cause)}). Nothing saved is lost. Try again, or with a shorter window.`,
          ),
        );
      };
      const onReply = (reply: WorkerReply): void => {
        if (reply.kind === 'progress') {
          onProgress(reply.share, reply.news);
          return;
        }
        release(true);
        if (reply.kind === 'done') resolve(reply.result);
        else
          reject(
            reply.kind === 'refused' ? new InputError(reply.message, reply.fields) : new Error(reply.message),
          );
      };
      worker.on('message', onReply).on('error', onLoss).on('exit', onLoss).ref();
      signal.addEventListener('abort', onLoss);
      worker.postMessage({ name, input });
    });
}
