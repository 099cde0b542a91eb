import { InputError } from '../../engine/base/input-error';
import { seriesSpan } from '../../engine/compare/series';
import { identifyStationAndLink } from '../../engine/compare/whose-log';
import { calibrationSchema } from '../../engine/scenario/calibration';
import { linkById } from '../../engine/scenario/scenario';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { jsonFileText, readJsonFile } from '../../formats/json-file';
import { looksLikeScenario } from '../../formats/scenario-file';
import { refuseOtherLink } from '../../operations/measurements/station-corrections';
import { computeComparison, oneSeries } from '../../queries/measurements/comparison';
import { selectStationsAndLinks } from './choices';
import { comparisonDocument, comparisonText } from './comparison-text';
import { inputsFrom, readUserFile } from './input';
import { mappingFrom, namingFlags, readLogs } from './log-input';
import type { LinkChoice, OutputOptions } from './options';
import { print, progress, warn, writeOutput } from './output';

interface CompareOptions extends OutputOptions, LinkChoice {
  readonly elements?: string[];
  readonly minElevation?: number;
  readonly calibration?: string;
  readonly saveCalibration?: string;
}

function withCalibration(inputs: PlanningInputs, linkId: string, path: string): PlanningInputs {
  const calibration = {
    ...readJsonFile(readUserFile(path), calibrationSchema, 'a calibration'),
    linkId,
    withdrawn: undefined,
  };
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
    const plain = await inputsFrom(scenarioPath, options.elements, seriesSpan(series));
    const pairing = identifyStationAndLink(plain, selectStationsAndLinks(plain, options), series);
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
      writeOutput(options.saveCalibration, jsonFileText(comparison.proposal.calibration));
    }
    print(options, comparisonDocument({ ...comparison, notes: [...notes, ...comparison.notes] }), () =>
      comparisonText(comparison),
    );
  });
}
