import { packMaps } from '../../clients/climate-maps/map-pack';
import { readElements } from '../../formats/elements/read-elements';
import { computeAvailability } from '../availability-study';
import { computeHopping } from '../beam-hopping-study';
import { computeBudget } from '../budget-study';
import { computeCataloguePasses } from '../catalogue-passes';
import { computeCrossLink } from '../cross-link-study';
import { computeExport } from '../export-schedule';
import { computeComparison } from '../measurements/comparison';
import { placeLog } from '../measurements/import-log';
import { parseLog } from '../measurements/parse-log';
import { computeTrace } from '../measurements/trace';
import { computePassView } from '../pass-view';
import { computeContest, computeReplay } from '../policies/evaluate';
import { trainAgent } from '../policies/train-agent';
import { computeSchedule } from '../schedule-view';
import { nextFlight } from '../tracking/flight';

/** Work that may be long. Inputs and results are plain data, so that they can cross to a worker thread. */
export const TASKS = {
  readElements,
  computeSchedule,
  computePassView,
  computeCataloguePasses,
  computeBudget,
  computeAvailability,
  packMaps,
  computeExport,
  parseLog,
  placeLog,
  computeComparison,
  computeTrace,
  computeContest,
  computeReplay,
  trainAgent,
  nextFlight,
  computeCrossLink,
  computeHopping,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export async function runTask(
  name: TaskName,
  input: unknown,
  onProgress: (share: number, news?: unknown) => void,
): Promise<unknown> {
  const task = TASKS[name] as (
    input: unknown,
    onProgress: (share: number, news?: unknown) => void,
  ) => unknown;
  return task(input, onProgress);
}
