import {
  faradayRotationDeg,
  groupDelayNs,
  ionosphericFadeDb,
  scaledS4,
  slantContentTecu,
} from '../atmosphere/p531-ionosphere';
import { skyNoiseK } from '../atmosphere/p618-total';
import { apparentElevationDeg } from '../atmosphere/p834-refraction';
import { type SiteGas, siteGas } from '../atmosphere/site-gas';
import { greatest, least } from '../base/arrays';
import { describeSource, type SiteClimate } from '../climate/site-climate';
import type { Place } from '../orbit/earth';
import type { Station } from '../scenario/station';
import type { WeatherCase } from '../scenario/weather';
import { type Budget, derived, given, prepared, type Rule } from './graph';
import { type ModelFlag, modelFlags } from './validity';

const GAS_SETTINGS = [
  'frequencyGhz',
  'altitudeM',
  'temperatureK',
  'pressureHpa',
  'vapourDensityGPerM3',
  'integratedVapourKgPerM2',
] as const;

export function gasModel(
  frequencyGhz: number,
  altitudeM: number,
  temperatureK: number,
  pressureHpa: number,
  vapourDensityGPerM3: number,
  integratedVapourKgPerM2: number,
): SiteGas {
  return siteGas(
    { heightKm: altitudeM / 1000, temperatureK, pressureHpa, vapourDensityGPerM3, integratedVapourKgPerM2 },
    frequencyGhz,
  );
}

/** What every weather case shares: the site, refraction, gas and the sky's noise. */
export function atmosphereRules(place: Place, climate: SiteClimate): Rule[] {
  return [
    given('latitudeDeg', place.latitudeDeg),
    given('altitudeM', place.altitudeM),
    given('temperatureK', climate.temperatureK, describeSource(climate, 'temperatureK')),
    given('pressureHpa', climate.pressureHpa, climate.typed.pressureHpa === undefined ? 'P.835-6' : 'typed'),
    derived(
      'apparentElevationDeg',
      'θ + refraction, P.834-9',
      ['elevationDeg', 'altitudeM'],
      (elevationDeg, altitudeM) => apparentElevationDeg(elevationDeg, altitudeM / 1000),
    ),
    prepared(
      'gasDb',
      'Σ γ·a along the bent ray, P.676-13',
      GAS_SETTINGS,
      ['apparentElevationDeg'],
      (...settings) => gasModel(...settings).lossDb,
    ),
    derived(
      'skyNoiseK',
      '275 K (1 − t) + 2.7 K t, t = 10^(−(AG + AC + AR)/10)',
      ['gasDb', 'cloudDb', 'rainDb'],
      skyNoiseK,
    ),
  ];
}

export function ionosphereRules({
  verticalTecu,
  s4,
  s4FrequencyGhz = 1.5,
}: Station['ionosphere'] = {}): Rule[] {
  const content =
    verticalTecu === undefined
      ? []
      : [
          given('verticalTecu', verticalTecu),
          derived(
            'slantTecu',
            'Nv through a shell at 350 km',
            ['verticalTecu', 'elevationDeg'],
            slantContentTecu,
          ),
          derived('groupDelayNs', '1.345 N / f²', ['slantTecu', 'frequencyGhz'], groupDelayNs),
          derived(
            'faradayDeg',
            '0.676 N / f², in a field of 50 µT',
            ['slantTecu', 'frequencyGhz'],
            faradayRotationDeg,
          ),
        ];
  if (s4 === undefined) return content;
  return [
    ...content,
    derived('s4', `${s4} × (${s4FrequencyGhz} GHz / f)^1.5, at most 1`, ['frequencyGhz'], (frequencyGhz) =>
      scaledS4(s4, s4FrequencyGhz, frequencyGhz),
    ),
    derived('ionosphereDb', '27.5 S4^1.26 / √2', ['s4'], ionosphericFadeDb),
  ];
}

/** Where this budget leaves the range of its models. */
export function validityFlags(budget: Budget, climate: SiteClimate, weather: WeatherCase): ModelFlag[] {
  const value = budget.value('elevationDeg');
  const elevationsDeg = typeof value === 'number' ? Float64Array.of(value) : value;
  const withoutFade = budget.has('verticalTecu') ? 0 : undefined;
  return modelFlags({
    climate,
    weather,
    frequencyGhz: budget.at('frequencyGhz'),
    lowestElevationDeg: least(elevationsDeg),
    highestElevationDeg: greatest(elevationsDeg),
    escapeElevationDeg: gasModel(
      budget.at('frequencyGhz'),
      budget.at('altitudeM'),
      budget.at('temperatureK'),
      budget.at('pressureHpa'),
      budget.at('vapourDensityGPerM3'),
      budget.at('integratedVapourKgPerM2'),
    ).escapeElevationDeg,
    s4: budget.has('s4') ? budget.at('s4') : withoutFade,
  });
}
