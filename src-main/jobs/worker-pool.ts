import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { errorMessage, InputError } from '../engine/base/input-error';
import type { TaskRunner } from './jobs';
import { TASKS_WITH_MEMORY, type TaskName } from './tasks';
import type { WorkerReply } from './worker';

const MAX_IDLE_WORKERS = 2;
/** With Node's default size, a third of the time to read a large file goes on collecting garbage. */
const YOUNG_HEAP_MB = 192;

/** A task with a memory waits this long for its own thread, before it starts afresh on another. */
const WAIT_FOR_OWN_MS = 3000;

/** Each task gets a thread to itself, so a short one never waits for a long one. Finished threads stay warm. */
export function workerPool(script: URL, expected: readonly TaskName[] = []): TaskRunner {
  const shared = threadPool(
    script,
    expected.filter((name) => !TASKS_WITH_MEMORY.includes(name)),
    MAX_IDLE_WORKERS,
  );
  const own = new Map(
    TASKS_WITH_MEMORY.map((name) => {
      const run = threadPool(script, expected.includes(name) ? [name] : [], 1);
      return [name, { run, lastRun: Promise.resolve() }];
    }),
  );
  return (name, input, control) => {
    const lane = own.get(name);
    if (!lane) return shared(name, input, control);
    const waited = setTimeout(WAIT_FOR_OWN_MS, undefined, { ref: false });
    const result = Promise.race([lane.lastRun, waited]).then(() => {
      control.signal.throwIfAborted();
      return lane.run(name, input, control);
    });
    lane.lastRun = result.then(ignore, ignore);
    return result;
  };
}

const ignore = (): void => {};

function threadPool(script: URL, expected: readonly TaskName[], mostIdle: number): TaskRunner {
  const idle: Worker[] = [];
  const start = (workerData?: TaskName): Worker => {
    const worker = new Worker(script, {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    // A worker that dies while idle must neither end the process nor be given a task.
    const forget = (): void => {
      const index = idle.indexOf(worker);
      if (index >= 0) idle.splice(index, 1);
    };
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
        if (isReusable && idle.length < mostIdle) idle.push(worker);
        else void worker.terminate();
      };
      const onLoss = (cause: unknown): void => {
        release(false);
        const reason = typeof cause === 'number' ? `exit code ${cause}` : errorMessage(cause);
        reject(
          new Error(
            `The calculation stopped unexpectedly (${reason}). Nothing saved is lost. Try again, or with a shorter window.`,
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
        else if (reply.kind === 'refused') reject(new InputError(reply.message, reply.fields));
        else reject(new Error(reply.message));
      };
      worker.on('message', onReply).on('error', onLoss).on('exit', onLoss).ref();
      signal.addEventListener('abort', onLoss);
      worker.postMessage({ name, input });
    });
}
