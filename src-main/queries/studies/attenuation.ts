import { apertureRules } from '../../engine/budget/antenna-rules';
import { atmosphereRules, validityFlags } from '../../engine/budget/atmosphere-rules';
import { Budget, given } from '../../engine/budget/graph';
import type { ModelFlag } from '../../engine/budget/validity';
import { weatherRules } from '../../engine/budget/weather-rules';
import { describeClimate, type SiteClimate } from '../../engine/climate/site-climate';
import type { Place } from '../../engine/orbit/earth';
import type { Weather } from '../../engine/scenario/weather';
import { TYPICAL_DRAWS } from '../../engine/weather/weather-draws';

export interface AttenuationRequest {
  readonly place: Place;
  readonly climate: SiteClimate;
  readonly frequencyGhz: number;
  readonly elevationDeg: number;
  readonly percent: number;
  readonly diameterM: number;
  readonly efficiency: number;
  readonly tiltDeg: number;
}

export interface AttenuationReport {
  readonly gasDb: number;
  readonly cloudDb: number;
  readonly rainDb: number;
  readonly scintillationDb: number;
  readonly totalDb: number;
  readonly skyNoiseK: number;
  /** Null below 4 GHz. */
  readonly xpdDb: number | null;
  readonly apparentElevationDeg: number;
  readonly climate: string;
  readonly flags: readonly ModelFlag[];
}

/** One path through the same terms that every budget uses. */
export function attenuation(request: AttenuationRequest): AttenuationReport {
  const { place, climate, frequencyGhz, elevationDeg, percent, diameterM, efficiency } = request;
  const weather: Weather = { kind: 'statistical', percent };
  const budget = new Budget([
    given('elevationDeg', elevationDeg),
    given('frequencyGhz', frequencyGhz),
    given('tiltDeg', request.tiltDeg),
    ...apertureRules({ diameterM, efficiency }),
    ...atmosphereRules(place, climate),
    ...weatherRules(climate, weather, frequencyGhz, TYPICAL_DRAWS),
  ]);
  return {
    gasDb: budget.at('gasDb'),
    cloudDb: budget.at('cloudDb'),
    rainDb: budget.at('rainDb'),
    scintillationDb: budget.at('scintillationDb'),
    totalDb: budget.at('atmosphereDb'),
    skyNoiseK: budget.at('skyNoiseK'),
    xpdDb: budget.has('xpdDb') ? budget.at('xpdDb') : null,
    apparentElevationDeg: budget.at('apparentElevationDeg'),
    climate: describeClimate(climate),
    flags: validityFlags(budget, climate, weather),
  };
}
