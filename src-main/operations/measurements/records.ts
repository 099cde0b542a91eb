import { groupBy, indicesWhere } from '../../engine/base/arrays';
import { InputError } from '../../engine/base/input-error';
import { overlaps, widened } from '../../engine/base/spans';
import type { TimeSpan, UtcMs } from '../../engine/base/units';
import type { Subject } from '../../engine/compare/observe';
import { LABELS } from '../../engine/compare/predict';
import { pickRows } from '../../engine/compare/series';
import type { Pairing } from '../../engine/compare/whose-log';
import { linkById } from '../../engine/scenario/scenario';
import type { Comparison, ReadLog } from '../../queries/measurements/comparison';
import type { Trace } from '../../queries/measurements/trace';
import type { LogEntry } from '../../workspace/logs';
import { workspaceInputs } from '../schedule/workspace-inputs';
import type { Services } from '../services';

/** All the logs of one quantity, for one satellite's link at one station. */
export interface LogRecord extends Pairing, TimeSpan {
  readonly key: string;
  readonly noradId: number;
  readonly label: string;
  readonly isSimulated: boolean;
  readonly logs: readonly LogEntry[];
}

export interface RecordQuestion {
  readonly key: string;
  readonly minElevationDeg?: number;
  /** Readings before this time are left out. */
  readonly sinceMs?: UtcMs;
}

/** Simulated logs are never mixed with real ones. */
export const logRecordKey = (
  log: Pick<LogEntry, keyof Pairing | 'noradId' | 'quantity' | 'bandwidthHz' | 'isSimulated'>,
): string =>
  [log.stationId, log.linkId, log.noradId, log.quantity, log.bandwidthHz, log.isSimulated].join(' ');

export function listRecords({ workspace }: Services): LogRecord[] {
  return [...groupBy(workspace.logs.list(workspace.openScenario().id), logRecordKey)].map(([key, logs]) => {
    const [{ stationId, linkId, noradId, quantity, isSimulated }] = logs;
    return {
      key,
      stationId,
      linkId,
      noradId,
      isSimulated,
      logs,
      label: LABELS[quantity][0],
      fromMs: Math.min(...logs.map(({ fromMs }) => fromMs)),
      toMs: Math.max(...logs.map(({ toMs }) => toMs)),
    };
  });
}

export function loadRecord(
  services: Services,
  { key, minElevationDeg, sinceMs = 0 }: RecordQuestion,
  only?: TimeSpan,
): { subject: Subject; logs: ReadLog[] } {
  const record = listRecords(services).find((candidate) => candidate.key === key);
  if (!record) throw new InputError('Those logs are no longer in the workspace.');
  const fromMs = Math.max(sinceMs, only?.fromMs ?? record.fromMs);
  const toMs = only?.toMs ?? record.toMs;
  // A span is half-open, so it is widened by a millisecond to hold the last reading.
  const span = widened({ fromMs, toMs }, 1);
  const inputs = workspaceInputs(services, span);
  const { stationId, linkId, noradId } = record;
  if (linkById(inputs.scenario, linkId).noradId !== noradId)
    throw new InputError(
      `These logs are of satellite ${noradId}, and their link has since been given another.`,
    );
  const logs = record.logs
    .filter((entry) => overlaps(entry, span))
    .map((entry) => {
      const series = services.workspace.logs.series(entry);
      const isWhole = entry.fromMs >= span.fromMs && entry.toMs <= span.toMs;
      if (isWhole) return { ...entry, series };
      const rowsInSpan = indicesWhere(
        entry.rows,
        (row) => series.timesMs[row] >= span.fromMs && series.timesMs[row] <= span.toMs,
      );
      return { ...entry, series: pickRows(series, rowsInSpan) };
    });
  return {
    subject: { inputs, stationId, linkId, minElevationDeg },
    logs: logs.filter(({ series }) => series.timesMs.length > 0),
  };
}

export function compareRecord(services: Services, question: RecordQuestion): Promise<Comparison> {
  return services.jobs.run('Comparing', 'computeComparison', loadRecord(services, question));
}

export function traceRecord(services: Services, question: RecordQuestion, span: TimeSpan): Promise<Trace> {
  return services.jobs.run('Drawing', 'computeTrace', { ...loadRecord(services, question, span), span });
}
