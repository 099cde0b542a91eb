import { type FieldProblem, InputError } from '../../engine/base/input-error';
import { observe } from '../../engine/compare/observe';
import type { Series } from '../../engine/compare/series';
import { identifyStationAndLink, type Pairing } from '../../engine/compare/whose-log';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';

export interface Placement extends Partial<Pairing> {
  readonly inPassPercent?: number;
  readonly zoneHint?: string;
  readonly question?: FieldProblem;
}

/** Finds whose log it is, and tries the comparison on it, so that a refusal comes before the import. */
export function placeLog({
  inputs,
  series,
  wanted,
  usual,
}: {
  inputs: PlanningInputs;
  series: Series;
  wanted: Partial<Pairing>;
  usual?: Pairing;
}): Placement {
  let pairing: Pairing | undefined;
  try {
    const stations = inputs.scenario.stations.filter(({ id }) => id === (wanted.stationId ?? id));
    const links = inputs.scenario.links.filter(({ id }) => id === (wanted.linkId ?? id));
    pairing = identifyStationAndLink(inputs, { stations, links }, series, usual);
    const { series: inside, zoneHint } = observe({ inputs, ...pairing }, series);
    return { ...pairing, zoneHint, inPassPercent: (100 * inside.timesMs.length) / series.timesMs.length };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...pairing, question: error.fields[0] ?? { field: '', message: error.message } };
  }
}
