import { InputError } from '../engine/base/input-error';
import type { TaskInput, TaskName, TaskResult } from './tasks';

export interface JobControl {
  readonly signal: AbortSignal;
  /** `news` is whatever a job has to show before it ends. */
  readonly onProgress: (share: number, news?: unknown) => void;
}

export type TaskRunner = (name: TaskName, input: unknown, control: JobControl) => Promise<unknown>;

export interface JobStatus {
  readonly id: number;
  readonly label: string;
  readonly share: number;
  readonly news?: unknown;
}

/** The work under way, with its progress and a way to stop it. */
export class Jobs {
  readonly #running = new Map<number, { status: JobStatus; abort: AbortController }>();
  #lastId = 0;

  constructor(readonly runner: TaskRunner) {}

  run<Name extends TaskName>(label: string, name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    return this.track(label, (control) => this.runner(name, input, control) as Promise<TaskResult<Name>>);
  }

  /** Runs one job, with a thread for each input. If one part fails, the others are stopped. */
  runParts<Name extends TaskName>(
    label: string,
    name: Name,
    inputs: readonly TaskInput<Name>[],
    watch?: (share: number) => void,
  ): Promise<TaskResult<Name>[]> {
    return this.track(label, ({ signal, onProgress }) => {
      const shares = inputs.map(() => 0);
      const parts = new AbortController();
      signal.addEventListener('abort', () => parts.abort());
      const trackPart = (part: number) => (share: number) => {
        shares[part] = share;
        const mean = shares.reduce((a, b) => a + b) / shares.length;
        onProgress(mean);
        watch?.(mean);
      };
      const results = inputs.map((input, part) =>
        this.runner(name, input, { signal: parts.signal, onProgress: trackPart(part) }),
      );
      return Promise.all(results as Promise<TaskResult<Name>>[]).finally(() => parts.abort());
    });
  }

  async track<Result>(label: string, work: (control: JobControl) => Promise<Result>): Promise<Result> {
    const id = ++this.#lastId;
    const job = { status: { id, label, share: 0 } as JobStatus, abort: new AbortController() };
    this.#running.set(id, job);
    try {
      return await work({
        signal: job.abort.signal,
        onProgress: (share, news) => {
          job.status = { id, label, share, news };
        },
      });
    } catch (error) {
      throw job.abort.signal.aborted ? new InputError(`${label} was cancelled.`) : error;
    } finally {
      this.#running.delete(id);
    }
  }

  list(): JobStatus[] {
    return [...this.#running.values()].map(({ status }) => status);
  }

  cancel(id: number): void {
    this.#running.get(id)?.abort.abort();
  }
}
