import { knowsRain, type SiteClimate } from '../climate/site-climate';
import { InputError } from '../input-error';
import { dopplerHz } from '../orbit/look-angles';
import { type Link, polarizationTiltDeg } from '../scenario/link';
import type { Station } from '../scenario/station';
import type { Weather } from '../scenario/weather';
import { SPEED_OF_LIGHT_M_PER_S, toDb } from '../units';
import { atmosphereRules } from './atmosphere-rules';
import { Budget, derived, given, type Value } from './graph';
import { fixedWaveformRules } from './modem-rules';
import { receiverRules } from './receiver-rules';

/** Everything about a link that does not change over a pass. */
export interface LinkSetup {
  readonly station: Station;
  readonly link: Link;
  readonly climate: SiteClimate;
  readonly weather: Weather;
}

export interface Geometry {
  readonly elevationDeg: Value;
  readonly rangeKm: Value;
  readonly rangeRateKmPerS: Value;
}

/** −10 log k, with Boltzmann's constant in W/(K·Hz). */
const BOLTZMANN_DB = 228.5992;

export function refuseWithoutRain(climate: SiteClimate, weather: Weather, placeName: string): void {
  if (weather.kind === 'clear' || knowsRain(climate)) return;
  throw new InputError(
    `${placeName} has no rain climate, so only clear sky can be worked out there. Either type its rain rate and rain height (climate.rainRateMmPerH and climate.rainHeightKm), or use a place within 25 km of a built-in site.`,
  );
}

export function linkBudget({ station, link, climate, weather }: LinkSetup, geometry: Geometry): Budget {
  refuseWithoutRain(climate, weather, station.name);
  return new Budget([
    given('elevationDeg', geometry.elevationDeg, 'SGP4, geometric'),
    given('rangeKm', geometry.rangeKm, 'SGP4'),
    given('rangeRateKmPerS', geometry.rangeRateKmPerS, 'SGP4'),
    given('frequencyGhz', link.frequencyGhz),
    given('tiltDeg', polarizationTiltDeg(link)),
    given('eirpDbw', link.eirpDbw),
    derived('dopplerHz', '−v f / c', ['rangeRateKmPerS', 'frequencyGhz'], dopplerHz),
    derived(
      'fsplDb',
      '20 log(4π d f / c)',
      ['rangeKm', 'frequencyGhz'],
      (rangeKm, frequencyGhz) =>
        2 * toDb((4 * Math.PI * rangeKm * frequencyGhz * 1e12) / SPEED_OF_LIGHT_M_PER_S),
    ),
    ...atmosphereRules(station, climate, weather),
    ...receiverRules(station),
    derived(
      'carrierDbw',
      'EIRP − FSPL − AT + G',
      ['eirpDbw', 'fsplDb', 'atmosphereDb', 'gainDbi'],
      (eirpDbw, fsplDb, atmosphereDb, gainDbi) => eirpDbw - fsplDb - atmosphereDb + gainDbi,
    ),
    derived(
      'cn0DbHz',
      'EIRP − FSPL − AT + G/T + 228.6',
      ['eirpDbw', 'fsplDb', 'atmosphereDb', 'gOverTDbPerK'],
      (eirpDbw, fsplDb, atmosphereDb, gOverT) => eirpDbw - fsplDb - atmosphereDb + gOverT + BOLTZMANN_DB,
    ),
    ...fixedWaveformRules(link),
  ]);
}
