import { whoseLog } from '../../engine/compare/whose-log';
import { InputError } from '../../engine/input-error';
import { linkById } from '../../engine/scenario/scenario';
import type { PlanningInputs } from '../../engine/schedule/scenario-plan';
import { readCalibration, writeCalibration } from '../../formats/calibration-file';
import type { LogMapping } from '../../formats/logs/mapping';
import { looksLikeScenario } from '../../formats/scenario-file';
import { computeComparison, oneSeries, type ReadLog } from '../../operations/measurements/comparison';
import { spanOf } from '../../operations/measurements/import-log';
import { refuseOtherLink } from '../../operations/measurements/learn';
import { parseLog } from '../../operations/measurements/parse-log';
import { narrowed } from './choices';
import { comparisonDocument, comparisonText } from './comparison-text';
import { inputsFrom, readUserFile } from './input';
import { mappingFrom, namingFlags } from './log-input';
import type { LinkChoice, OutputOptions } from './options';
import { print, progress, warn, writeOutput } from './output';

interface CompareOptions extends OutputOptions, LinkChoice {
  readonly elements?: string[];
  readonly minElevation?: number;
  readonly calibration?: string;
  readonly saveCalibration?: string;
}

async function readLogs(
  paths: readonly string[],
  mapping: LogMapping,
): Promise<{ logs: ReadLog[]; notes: string[] }> {
  if (paths.length === 0) throw new InputError('Name at least one log after the scenario.');
  const logs: ReadLog[] = [];
  const notes = new Set<string>();
  for (const path of paths) {
    const { log, question, isSimulated } = await parseLog(
      { file: readUserFile(path), mapping },
      progress(`Reading ${path}`),
    );
    if (!log)
      throw new InputError(
        question?.field ? `${path}: ${question.message}` : String(question?.message),
        question && [question],
      );
    logs.push({ ...log, name: path, isSimulated });
    for (const note of log.notes) notes.add(note);
  }
  return { logs, notes: [...notes] };
}

function withCalibration(inputs: PlanningInputs, linkId: string, path: string): PlanningInputs {
  const calibration = { ...readCalibration(readUserFile(path)), linkId, withdrawn: undefined };
  refuseOtherLink(calibration, linkById(inputs.scenario, linkId));
  const stations = inputs.scenario.stations.map((station) => ({
    ...station,
    calibrations: [...(station.calibrations ?? []), calibration],
  }));
  return { ...inputs, scenario: { ...inputs.scenario, stations } };
}

export function compare(paths: readonly string[], options: CompareOptions): Promise<void> {
  return namingFlags(async () => {
    const scenarioPath = looksLikeScenario(readUserFile(paths[0])) ? paths[0] : undefined;
    const { logs, notes } = await readLogs(scenarioPath ? paths.slice(1) : paths, mappingFrom(options));
    warn(notes, 'note');
    const { series } = oneSeries(logs);
    const plain = await inputsFrom(scenarioPath, options.elements, spanOf(series));
    const pairing = whoseLog(plain, narrowed(plain, options), series);
    const inputs = options.calibration ? withCalibration(plain, pairing.linkId, options.calibration) : plain;
    const comparison = computeComparison(
      { subject: { inputs, ...pairing, minElevationDeg: options.minElevation }, logs },
      progress('Comparing'),
    );
    warn(comparison.notes);
    if (options.saveCalibration) {
      if (!comparison.proposal)
        throw new InputError(
          'A calibration needs at least 20 readings of a signal-to-noise ratio or a power. Nothing was saved.',
        );
      writeOutput(options.saveCalibration, writeCalibration(comparison.proposal.calibration));
    }
    print(options, comparisonDocument({ ...comparison, notes: [...notes, ...comparison.notes] }), () =>
      comparisonText(comparison),
    );
  });
}
