import { thinned } from '../../engine/base/arrays';
import { InputError } from '../../engine/base/input-error';
import type { TimeSpan, UtcMs } from '../../engine/base/units';
import { goodRows, pickRows, seriesSpan } from '../../engine/compare/series';
import type { Pairing } from '../../engine/compare/whose-log';
import { linkById } from '../../engine/scenario/scenario';
import { type LogMapping, READINGS } from '../../formats/logs/mapping';
import type { UserFile } from '../../formats/text';
import type { ParsedLog } from '../../queries/measurements/parse-log';
import type { Placement } from '../../queries/measurements/place-log';
import { workspaceInputs } from '../schedule/workspace-inputs';
import type { Services } from '../services';
import { logRecordKey } from './records';

export interface LogChoices extends Partial<Pairing> {
  readonly mapping: LogMapping;
  /** Set for the rest of a batch: a file of another layout needs a preview of its own. */
  readonly layout?: string;
}

export interface LogPreview
  extends Pick<ParsedLog, 'format' | 'headings' | 'firstRows' | 'rows' | 'layout' | 'question'>,
    Partial<Pairing> {
  readonly mapping: LogMapping;
  readonly readings: Readonly<Record<string, string>>;
  readonly notes: readonly string[];
  readonly span?: TimeSpan;
  /** Of the good readings. */
  readonly inPassPercent?: number;
}

async function study(
  services: Services,
  scenarioId: number,
  file: UserFile,
  { mapping, ...wanted }: LogChoices,
): Promise<{ parsed: ParsedLog; placed: Placement }> {
  const savedMappings = services.workspace.logs
    .savedMappings(scenarioId)
    .filter(({ stationId }) => stationId === (wanted.stationId ?? stationId));
  const parsed = await services.jobs.run('Reading the log', 'parseLog', { file, mapping, savedMappings });
  if (!parsed.log) return { parsed, placed: { question: parsed.question } };
  const { series } = parsed.log;
  const good = goodRows(series);
  if (good.length === 0)
    return {
      parsed,
      placed: {
        question: {
          field: 'column',
          message: 'Every reading in this column is unlocked, blank or at the floor.',
        },
      },
    };
  const inputs = workspaceInputs(services, seriesSpan(series), scenarioId);
  const placed = await services.jobs.run('Finding its passes', 'placeLog', {
    inputs,
    series: pickRows(series, thinned(good, 2000)),
    wanted,
    usual: parsed.savedMapping,
  });
  return { parsed, placed };
}

export async function previewLog(
  services: Services,
  file: UserFile,
  choices: LogChoices,
): Promise<LogPreview> {
  const { parsed, placed } = await study(services, services.workspace.openScenario().id, file, choices);
  const { format, headings, firstRows, rows, layout, log, savedMapping } = parsed;
  const { zoneHint, ...placement } = placed;
  return {
    format,
    headings,
    firstRows,
    rows,
    layout,
    ...placement,
    mapping: log?.mapping ?? choices.mapping,
    readings: READINGS,
    notes: [
      savedMapping ? "Read as this receiver's last log was." : [],
      log?.notes ?? [],
      zoneHint ?? [],
    ].flat(),
    span: log && seriesSpan(log.series),
  };
}

export interface LogImport extends Pairing {
  /** "reread": the same file was there, read another way. */
  readonly outcome: 'added' | 'known' | 'reread';
  readonly recordKey: string;
  readonly rows: number;
  readonly notes: readonly string[];
}

export async function importLog(
  services: Services,
  file: UserFile,
  choices: LogChoices,
  scenarioId = services.workspace.openScenario().id,
): Promise<LogImport> {
  const {
    parsed,
    placed: { stationId, linkId, question },
  } = await study(services, scenarioId, file, choices);
  if (choices.layout !== undefined && choices.layout !== parsed.layout)
    throw new InputError(`${file.name} has other columns.`);
  if (question || !stationId || !linkId)
    throw new InputError(`${file.name}: ${question?.message}`, question && [question]);
  return storeLog(services.workspace, scenarioId, { stationId, linkId }, file, parsed, services.nowMs());
}

export function storeLog(
  { logs, scenarios }: Services['workspace'],
  scenarioId: number,
  pairing: Pairing,
  file: UserFile,
  { log, sha256, layout, isSimulated }: Pick<ParsedLog, 'log' | 'sha256' | 'layout' | 'isSimulated'>,
  importedMs: UtcMs,
): LogImport {
  if (!log) throw new Error('The log has not been read.');
  const { noradId } = linkById(scenarios.get(scenarioId).scenario, pairing.linkId);
  const outcome = logs.put(scenarioId, {
    ...pairing,
    ...log,
    ...seriesSpan(log.series),
    noradId,
    file,
    sha256,
    layout,
    isSimulated,
    importedMs,
  });
  return {
    ...pairing,
    outcome,
    recordKey: logRecordKey({
      ...pairing,
      noradId,
      isSimulated,
      quantity: log.series.quantity,
      bandwidthHz: log.series.bandwidthHz ?? null,
    }),
    rows: log.series.timesMs.length,
    notes: log.notes,
  };
}
