import { InputError } from '../../engine/base/input-error';
import { isTimeZone } from '../../formats/time';
import { exportFromWorkspace } from '../../operations/exports/export-from-workspace';
import {
  computeExport,
  type ExportKind,
  type ExportQuestion,
  exportText,
  exportWarnings,
  refuseEmpty,
  withDerivedIds,
} from '../../queries/exports/export-schedule';
import { passSheet } from '../../queries/exports/link-report';
import { planningFrom, windowFrom, withServices } from './input';
import type { LinkChoice, WindowOptions } from './options';
import { progress, warn, writeOutput } from './output';
import { nextPass, passViewFrom } from './report';

interface ExportOptions extends WindowOptions, LinkChoice {
  readonly at?: number;
  readonly approved?: boolean;
  readonly stepS: number;
  readonly timeZone?: string;
  readonly output?: string;
}

async function writeExport(
  kind: ExportKind | 'pass-sheet' | 'day-sheet',
  scenarioPath: string | undefined,
  options: ExportOptions,
): Promise<string> {
  if (options.json && kind !== 'modcods-json')
    throw new InputError(
      '--json has no meaning for this kind. Use modcods-json, or "skymargin plan --json".',
    );
  if (kind === 'pass-sheet')
    return passSheet(await passViewFrom(scenarioPath, { ...options, at: options.at ?? options.from }));
  if (options.at === undefined && (options.station ?? options.link) !== undefined)
    throw new InputError('--station and --link choose one pass, and so they need --at.');
  if (options.timeZone !== undefined && (kind !== 'day-sheet' || !isTimeZone(options.timeZone)))
    throw new InputError('--time-zone is for the day sheet alone, and takes a zone such as Europe/Berlin.');
  const ref = options.at === undefined ? undefined : (await nextPass(scenarioPath, options)).ref;
  const window = ref ? { fromMs: ref.aosMs, toMs: ref.losMs } : windowFrom(options);
  const question: ExportQuestion = {
    kind: kind === 'day-sheet' ? 'day-sheet-html' : kind,
    timeZone: options.timeZone,
    window,
    ref,
    approvedOnly: options.approved,
    stepMs: Math.round(1000 * options.stepS),
  };
  if (scenarioPath === undefined && !options.elements && !options.forecast)
    return withServices((services) => exportFromWorkspace(services, question, warn));
  const inputs = await planningFrom(scenarioPath, options, window);
  const content = await computeExport({ inputs, question }, progress('Planning'));
  refuseEmpty(question, content);
  warn(exportWarnings(content));
  return exportText(question, withDerivedIds(content), inputs.scenario.name ?? 'Skymargin', Date.now());
}

export async function exportCommand(
  kind: ExportKind | 'pass-sheet' | 'day-sheet',
  scenarioPath: string | undefined,
  options: ExportOptions,
): Promise<void> {
  writeOutput(options.output, await writeExport(kind, scenarioPath, options));
}
