import type { SiteClimate } from '../climate/site-climate';
import type { Weather } from '../scenario/weather';
import { LOW_ANGLE_DEG } from './p618-scintillation';

/** A value that was worked out, but outside its model's range or from assumed inputs. */
export interface ModelFlag {
  readonly code: string;
  readonly message: string;
  /** Set if the flag holds only below this elevation. */
  readonly belowDeg?: number;
}

export interface PathConditions {
  readonly frequencyGhz: number;
  readonly lowestElevationDeg: number;
  readonly weather: Weather;
  readonly climate: SiteClimate;
}

export function modelFlags({
  frequencyGhz,
  lowestElevationDeg,
  weather,
  climate,
}: PathConditions): ModelFlag[] {
  const flags: ModelFlag[] = [];
  const flagIf = (condition: boolean, code: string, message: string, belowDeg?: number): void => {
    if (condition) flags.push({ code, message, belowDeg });
  };
  const hasFades = weather.kind !== 'clear';
  flagIf(
    climate.base === 'standard',
    'standard-atmosphere',
    'This place has no climate: figures that were not typed come from the standard atmosphere, which has no cloud and reads low in humid places.',
  );
  flagIf(
    frequencyGhz < 1,
    'below-1-ghz',
    'Below 1 GHz the gas, cloud and rain models are outside their range.',
  );
  flagIf(
    hasFades && frequencyGhz < 4,
    'scintillation-frequency',
    'Below 4 GHz the scintillation model is outside its range.',
  );
  flagIf(
    hasFades && frequencyGhz > 55,
    'above-55-ghz',
    'Above 55 GHz the rain and scintillation models are outside their range.',
  );
  flagIf(
    hasFades && lowestElevationDeg < LOW_ANGLE_DEG,
    'low-elevation',
    'Below 5° the total is an estimate: ITU defines it from 5° up.',
    LOW_ANGLE_DEG,
  );
  return flags;
}
