/**
 * Work that may be long. Inputs and results are plain data, so that they can cross to a worker thread.
 * A thread loads only what it is asked for, which saves a quarter of a second.
 */
export const TASKS = {
  packMaps: async () => (await import('../../clients/climate-maps/map-pack')).packMaps,
  readElements: async () => (await import('../../formats/elements/read-elements')).readElements,
  computeAvailability: async () => (await import('../availability-study')).computeAvailability,
  computeHopping: async () => (await import('../beam-hopping-study')).computeHopping,
  computeBudget: async () => (await import('../budget-study')).computeBudget,
  computeCrossLink: async () => (await import('../cross-link-study')).computeCrossLink,
  computeExport: async () => (await import('../export-schedule')).computeExport,
  computeComparison: async () => (await import('../measurements/comparison')).computeComparison,
  placeLog: async () => (await import('../measurements/import-log')).placeLog,
  parseLog: async () => (await import('../measurements/parse-log')).parseLog,
  computeTrace: async () => (await import('../measurements/trace')).computeTrace,
  computePassView: async () => (await import('../pass-view')).computePassView,
  computeContest: async () => (await import('../policies/evaluate')).computeContest,
  computeReplay: async () => (await import('../policies/evaluate')).computeReplay,
  trainAgent: async () => (await import('../policies/train-agent')).trainAgent,
  computeSchedule: async () => (await import('../schedule-view')).computeSchedule,
  nextFlight: async () => (await import('../tracking/flight')).nextFlight,
  findPackedPasses: async () => (await import('../../engine/orbit/packed-passes')).findPackedPasses,
};

export type TaskName = keyof typeof TASKS;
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
