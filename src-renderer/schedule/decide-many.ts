import type { Action, ScheduledPass } from '../../src-main/api/types';
import { api, changeInSeries, readReply } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { buildEdit } from '../common/decide';

/** The route takes 100. Fewer keep the progress moving, and let the server answer other requests in between. */
const EDITS_PER_REQUEST = 25;

interface Options {
  readonly reason?: string;
  readonly onProgress?: (sentCount: number) => void;
  /** Stops before the next request. The edits already made stand. */
  readonly signal?: AbortSignal;
}

export interface Outcome {
  readonly madeCount: number;
  /** A line for each edit that was refused, which names its pass. */
  readonly refusals: readonly string[];
}

type DecideMany = (
  passes: readonly ScheduledPass[],
  actionFor: (pass: ScheduledPass) => Action,
  options?: Options,
) => Promise<Outcome>;

/** Makes one edit for each pass. An edit that is refused does not hold up the others. */
export function useDecideMany(): DecideMany {
  const scenarioId = useAppState().open.id;
  const { short } = useTimeFormat();
  return async (passes, actionFor, { reason, onProgress, signal } = {}) => {
    const refusals: string[] = [];
    let sentCount = 0;
    await changeInSeries(async () => {
      while (sentCount < passes.length && !signal?.aborted) {
        const batch = passes.slice(sentCount, sentCount + EDITS_PER_REQUEST);
        const edits = batch.map((pass) => buildEdit(scenarioId, pass, actionFor(pass), reason));
        const reply = await readReply(api.decisions.batch.$post({ json: edits }));
        for (const [index, { name, aos }] of batch.entries()) {
          if (reply.refusals[index]) refusals.push(`${name}, ${short(aos)}: ${reply.refusals[index]}`);
        }
        sentCount += batch.length;
        onProgress?.(sentCount);
      }
    });
    return { madeCount: sentCount - refusals.length, refusals };
  };
}
