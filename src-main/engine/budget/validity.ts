import { XPD_LOWEST_GHZ } from '../atmosphere/p618-depolarisation';
import { LOW_ANGLE_DEG } from '../atmosphere/p618-scintillation';
import type { SiteClimate } from '../climate/site-climate';
import type { WeatherCase } from '../scenario/weather';
import type { TermId } from './terms';

/** A value that was worked out, but outside its model's range or from assumed inputs. */
export interface ModelFlag {
  readonly code: string;
  readonly message: string;
  readonly terms: readonly TermId[];
  /** Set if the flag holds only below, or only above, an elevation. */
  readonly belowDeg?: number;
  readonly aboveDeg?: number;
  /** It concerns a term that the margin does not depend on. */
  readonly isMinor?: boolean;
}

export interface PathConditions {
  readonly frequencyGhz: number;
  readonly lowestElevationDeg: number;
  readonly highestElevationDeg: number;
  /** Rays that leave below this apparent elevation are trapped in a duct. */
  readonly escapeElevationDeg: number;
  readonly weather: WeatherCase;
  readonly climate: SiteClimate;
  /** Undefined while the ionosphere is off. */
  readonly s4?: number;
}

export const holdsAt = ({ belowDeg = 91, aboveDeg = -1 }: ModelFlag, elevationDeg: number): boolean =>
  elevationDeg < belowDeg && elevationDeg > aboveDeg;

export function modelFlags(path: PathConditions): ModelFlag[] {
  const { frequencyGhz: f, weather, climate } = path;
  const hasRain = weather.kind !== 'clear';
  const hasScintillation = hasRain && weather.kind !== 'rain';
  const xpdPercent = weather.kind === 'statistical' && f >= XPD_LOWEST_GHZ ? weather.percent : undefined;
  const ducting =
    climate.typed.ductingPercent === undefined && weather.kind === 'statistical'
      ? ', and ducting is assumed'
      : '';
  const candidates: [applies: boolean, flag: ModelFlag][] = [
    [
      climate.base === 'standard',
      {
        code: 'standard-atmosphere',
        terms: ['gasDb', 'cloudDb'],
        message:
          'This place has no climate: figures that were not typed come from the standard atmosphere, which has no cloud and reads low in humid places.',
      },
    ],
    [
      weather.kind === 'synthesized',
      {
        code: 'simulated',
        terms: ['rainDb', 'scintillationDb'],
        message: 'This weather is simulated, and the plan knows it in advance.',
      },
    ],
    [
      f < 1,
      {
        code: 'below-1-ghz',
        terms: ['gasDb', 'cloudDb', 'rainDb'],
        message: 'Below 1 GHz the gas, cloud and rain models are outside their range.',
      },
    ],
    [
      hasScintillation && f < 4,
      {
        code: 'scintillation-frequency',
        terms: ['scintillationDb'],
        message: 'Below 4 GHz the scintillation model is outside its range.',
      },
    ],
    [
      hasRain && f > 55,
      {
        code: 'above-55-ghz',
        terms: ['rainDb', 'scintillationDb', 'xpdDb'],
        message: 'Above 55 GHz the rain and scintillation models are outside their range.',
      },
    ],
    [
      hasRain && f > 200,
      {
        code: 'above-200-ghz',
        terms: ['cloudDb'],
        message: 'Above 200 GHz the cloud model is outside its range.',
      },
    ],
    [
      hasRain,
      {
        code: 'low-elevation',
        terms: ['cloudDb', 'scintillationDb', 'atmosphereDb'],
        belowDeg: LOW_ANGLE_DEG,
        message: `Below 5° the total is an estimate: ITU defines it from 5° up${ducting}.`,
      },
    ],
    [
      hasScintillation && f > 45,
      {
        code: 'low-angle-frequency',
        terms: ['scintillationDb'],
        belowDeg: LOW_ANGLE_DEG,
        message: 'Above 45 GHz low-angle fading is outside its range.',
      },
    ],
    [
      weather.kind === 'statistical',
      {
        code: 'below-half-degree',
        terms: ['scintillationDb'],
        belowDeg: 0.5,
        message: 'Below 0.5° low-angle fading keeps its value at 0.5°.',
      },
    ],
    [
      path.escapeElevationDeg > 0.3,
      {
        code: 'duct',
        terms: ['gasDb'],
        belowDeg: path.escapeElevationDeg,
        message:
          'This humidity forms a duct that may trap the ray; the gas loss is that of the lowest ray that escapes.',
      },
    ],
    [
      weather.kind === 'statistical' && weather.percent < 0.01,
      {
        code: 'scintillation-percent',
        terms: ['scintillationDb'],
        isMinor: true,
        message: "Scintillation is extended below 0.01 %, as in ITU's own examples.",
      },
    ],
    [
      xpdPercent !== undefined && xpdPercent > 1,
      {
        code: 'xpd-percent',
        terms: ['xpdDb'],
        isMinor: true,
        message: 'Above 1 % the cross-polar model is outside its range.',
      },
    ],
    [
      xpdPercent !== undefined,
      {
        code: 'xpd-elevation',
        terms: ['xpdDb'],
        aboveDeg: 60,
        isMinor: true,
        message: 'Above 60° the cross-polar model is outside its range.',
      },
    ],
    [
      path.s4 !== undefined && (f < 0.1 || f > 12),
      {
        code: 'ionosphere-frequency',
        terms: ['groupDelayNs', 'faradayDeg', 'ionosphereDb'],
        message: 'The ionospheric terms hold from 0.1 to 12 GHz.',
      },
    ],
    [
      (path.s4 ?? 0) > 0.6,
      {
        code: 'strong-s4',
        terms: ['s4', 'ionosphereDb'],
        message: 'Above an S4 of 0.6 its scaling with frequency no longer holds.',
      },
    ],
  ];
  return candidates
    .filter(
      ([applies, flag]) =>
        applies && (holdsAt(flag, path.lowestElevationDeg) || holdsAt(flag, path.highestElevationDeg)),
    )
    .map(([, flag]) => flag);
}
