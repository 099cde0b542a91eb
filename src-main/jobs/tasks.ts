/**
 * Work that may be long. Inputs and results are plain data, so that they can cross to a worker thread.
 * A thread loads only what it is asked for, which saves a quarter of a second.
 */
export const TASKS = {
  packMaps: async () => (await import('../clients/climate-maps/map-pack')).packMaps,
  readElements: async () => (await import('../formats/elements/read-elements')).readElements,
  computeAvailability: async () =>
    (await import('../queries/studies/availability-study')).computeAvailability,
  computeHopping: async () => (await import('../queries/studies/beam-hopping-study')).computeHopping,
  computeBudget: async () => (await import('../queries/studies/budget-study')).computeBudget,
  computeCrossLink: async () => (await import('../queries/studies/cross-link-study')).computeCrossLink,
  computeExport: async () => (await import('../queries/exports/export-schedule')).computeExport,
  computeComparison: async () => (await import('../queries/measurements/comparison')).computeComparison,
  placeLog: async () => (await import('../queries/measurements/place-log')).placeLog,
  parseLog: async () => (await import('../queries/measurements/parse-log')).parseLog,
  computeTrace: async () => (await import('../queries/measurements/trace')).computeTrace,
  computePassView: async () => (await import('../queries/schedule/pass-view')).computePassView,
  computeContest: async () => (await import('../queries/policies/evaluate')).computeContest,
  computeReplay: async () => (await import('../queries/policies/evaluate')).computeReplay,
  trainAgent: async () => (await import('../queries/policies/train-agent')).trainAgent,
  computeSchedule: async () => (await import('../queries/schedule/schedule-view')).computeSchedule,
  computeScheduleText: async () => (await import('../queries/schedule/schedule-text')).computeScheduleText,
  computeContactAvailability: async () =>
    (await import('../queries/schedule/schedule-text')).computeContactAvailability,
  computeSettingImpact: async () => (await import('../queries/schedule/setting-impact')).computeSettingImpact,
  nextFlight: async () => (await import('../queries/tracking/flight')).nextFlight,
  findPackedPasses: async () => (await import('../engine/orbit/packed-passes')).findPackedPasses,
};

export type TaskName = keyof typeof TASKS;

/** These keep what they worked out, so each is best run on the thread that ran it last. */
export const TASKS_WITH_MEMORY: readonly TaskName[] = ['computeScheduleText', 'computeContactAvailability'];

type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type TaskInput<Name extends TaskName> = Parameters<Task<Name>>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>;

export async function runTask(
  name: TaskName,
  input: unknown,
  onProgress: (share: number, news?: unknown) => void,
): Promise<unknown> {
  const task = (await TASKS[name]()) as (
    input: unknown,
    onProgress: (share: number, news?: unknown) => void,
  ) => unknown;
  return task(input, onProgress);
}
