import { vapourPressureHpa, wetRefractivity } from '../atmosphere/p453-refractivity';
import { XPD_LOWEST_GHZ } from '../atmosphere/p618-depolarisation';
import { RAIN_MAX_PERCENT, scaleRainDb, wetPathPercent } from '../atmosphere/p618-rain';
import { gasAndCloudPercent } from '../atmosphere/p618-total';
import { STANDARD_VAPOUR_SCALE_KM } from '../atmosphere/p835-reference-atmosphere';
import { synthesizedRainDb } from '../atmosphere/p1853-synthesis';
import { clamp } from '../base/units';
import { atPercent } from '../climate/climate';
import { describeSource, type SiteClimate } from '../climate/site-climate';
import type { ForecastCase, Weather, WeatherCase } from '../scenario/weather';
import type { WeatherDraws } from '../weather/weather-draws';
import { derived, given, type Rule } from './graph';
import {
  CLOUD,
  DENSITY_FROM_HUMIDITY,
  rainRule,
  rippleRules,
  scintillationRules,
  TOTAL,
  XPD,
} from './loss-rules';
import type { TermId } from './terms';

export const MEDIAN_PERCENT = 50;

const LEVELLED = ['vapourDensityGPerM3', 'integratedVapourKgPerM2', 'cloudLiquidKgPerM2'] as const;

function clearRules(climate: SiteClimate): Rule[] {
  return [
    given(
      'vapourDensityGPerM3',
      atPercent(climate.vapourDensityGPerM3, MEDIAN_PERCENT),
      `median, ${describeSource(climate, 'medianVapourDensityGPerM3')}`,
    ),
    given(
      'integratedVapourKgPerM2',
      atPercent(climate.integratedVapourKgPerM2, MEDIAN_PERCENT),
      `median, ${describeSource(climate, 'medianIntegratedVapourKgPerM2')}`,
    ),
    ...(['cloudDb', 'rainDb', 'scintillationDb'] as const).map((id) => given(id, 0, 'none in clear sky')),
    TOTAL,
  ];
}

/** What the statistical and the simulated cases share. */
function siteRules(climate: SiteClimate): Rule[] {
  return [
    ...LEVELLED.map((id) =>
      derived(id, `at max(p, 5 %), ${describeSource(climate, id)}`, ['percent'], (p) =>
        atPercent(climate[id], gasAndCloudPercent(p)),
      ),
    ),
    given(
      'rainRateMmPerH',
      climate.rainRateMmPerH,
      `at 0.01 %, ${describeSource(climate, 'rainRateMmPerH')}`,
    ),
    given('rainHeightKm', climate.rainHeightKm, describeSource(climate, 'rainHeightKm')),
    given('wetRefractivity', climate.wetRefractivity, describeSource(climate, 'wetRefractivity')),
    CLOUD,
    rainRule('rainReferenceDb'),
  ];
}

function statisticalRules(climate: SiteClimate, percent: number, frequencyGhz: number): Rule[] {
  return [
    given('percent', percent),
    ...siteRules(climate),
    derived(
      'rainDb',
      'A0.01 scaled to p, P.618-14',
      ['rainReferenceDb', 'percent', 'latitudeDeg', 'elevationDeg'],
      scaleRainDb,
    ),
    ...scintillationRules(climate),
    TOTAL,
    ...(frequencyGhz >= XPD_LOWEST_GHZ ? [XPD] : []),
  ];
}

/** Our choice: P.618's path reduction applied to the given rate, under the gas and cloud that go with its rain. */
function rainRules(climate: SiteClimate, weather: Extract<Weather, { kind: 'rain' }>): Rule[] {
  const measured =
    weather.relativeHumidityPercent === undefined
      ? []
      : [
          given('humidityPercent', weather.relativeHumidityPercent),
          DENSITY_FROM_HUMIDITY,
          derived(
            'integratedVapourKgPerM2',
            'ρ × 2 km',
            ['vapourDensityGPerM3'],
            (density) => density * STANDARD_VAPOUR_SCALE_KM,
          ),
        ];
  return [
    ...LEVELLED.map((id) => given(id, climate[id][0], `at 5 %, ${describeSource(climate, id)}`)),
    ...measured,
    given('rainRateMmPerH', weather.rateMmPerH),
    given('rainHeightKm', climate.rainHeightKm, describeSource(climate, 'rainHeightKm')),
    CLOUD,
    rainRule('rainDb'),
    given('scintillationDb', 0, 'none in steady rain'),
    TOTAL,
  ];
}

/** P.839-4: rain reaches this far above the freezing level. */
const MELTING_KM = 0.36;

/** The forecast has no cloud water, so a wet hour takes the site's at 5 % and a dry one its median. */
function forecastRules(climate: SiteClimate, weather: ForecastCase): Rule[] {
  const level = weather.meanRainMmPerH > 0 ? 5 : MEDIAN_PERCENT;
  const ifGiven = (id: TermId, value: number | undefined, ...following: Rule[]): Rule[] =>
    value === undefined ? [] : [given(id, value, 'forecast'), ...following];
  const scaleKm =
    atPercent(climate.integratedVapourKgPerM2, level) / atPercent(climate.vapourDensityGPerM3, level) ||
    STANDARD_VAPOUR_SCALE_KM;
  return [
    given('percent', weather.percent, 'for scintillation'),
    ...LEVELLED.map((id) =>
      given(id, atPercent(climate[id], level), `at ${level} %, ${describeSource(climate, id)}`),
    ),
    given('rainHeightKm', climate.rainHeightKm, describeSource(climate, 'rainHeightKm')),
    given('wetRefractivity', climate.wetRefractivity, describeSource(climate, 'wetRefractivity')),
    ...ifGiven('temperatureK', weather.temperatureK),
    ...ifGiven('pressureHpa', weather.pressureHpa),
    ...ifGiven(
      'humidityPercent',
      weather.humidityPercent,
      DENSITY_FROM_HUMIDITY,
      derived(
        'integratedVapourKgPerM2',
        `ρ × ${scaleKm.toFixed(1)} km`,
        ['vapourDensityGPerM3'],
        (density) => density * scaleKm,
      ),
      derived(
        'wetRefractivity',
        'Nwet(ρ, Ts), P.453-14',
        ['vapourDensityGPerM3', 'temperatureK'],
        (density, kelvin) => wetRefractivity(vapourPressureHpa(density, kelvin), kelvin),
      ),
    ),
    ...ifGiven('integratedVapourKgPerM2', weather.integratedVapourKgPerM2),
    ...ifGiven(
      'freezingLevelKm',
      weather.freezingLevelKm,
      derived(
        'rainHeightKm',
        'h0 + 0.36 km, P.839-4',
        ['freezingLevelKm'],
        (heightKm) => heightKm + MELTING_KM,
      ),
    ),
    given('meanRainMmPerH', weather.meanRainMmPerH, 'forecast'),
    given('showerFactor', weather.showerFactor),
    derived('rainRateMmPerH', 'Rh·s', ['meanRainMmPerH', 'showerFactor'], (rate, factor) => rate * factor),
    CLOUD,
    rainRule('rainDb'),
    ...scintillationRules(climate),
    TOTAL,
  ];
}

/** The gas and cloud of a simulated pass are those of a whole percentage, so that passes share their gas tables. */
export const simulatedGasPercent = (startPercent: number): number =>
  clamp(Math.round(startPercent), RAIN_MAX_PERCENT, MEDIAN_PERCENT);

function synthesizedRules(climate: SiteClimate, draws: WeatherDraws): Rule[] {
  return [
    given('percent', simulatedGasPercent(draws.startPercent), 'simulated, for gas and cloud'),
    given('drawnPercent', draws.drawnPercent, 'simulated, P.1853-2'),
    given('drawnScintillation', draws.scintillation, 'simulated, P.1853-2'),
    ...siteRules(climate),
    given(
      'rainProbabilityPercent',
      climate.rainProbabilityPercent,
      describeSource(climate, 'rainProbabilityPercent'),
    ),
    derived(
      'wetPathPercent',
      'P0 widened to the path, P.618-14',
      ['rainProbabilityPercent', 'rainHeightKm', 'altitudeM', 'elevationDeg'],
      (percent, heightKm, altitudeM, elevationDeg) =>
        wetPathPercent(percent, heightKm - altitudeM / 1000, elevationDeg),
    ),
    derived(
      'rainDb',
      'A0.01 scaled to u, while u < PR',
      ['rainReferenceDb', 'drawnPercent', 'wetPathPercent', 'latitudeDeg', 'elevationDeg'],
      synthesizedRainDb,
    ),
    ...rippleRules(climate),
  ];
}

/** The vapour, cloud, rain and scintillation of a weather case, and their total with the gas. */
export function weatherRules(
  climate: SiteClimate,
  weather: WeatherCase,
  frequencyGhz: number,
  draws: WeatherDraws,
): Rule[] {
  switch (weather.kind) {
    case 'clear':
      return clearRules(climate);
    case 'statistical':
      return statisticalRules(climate, weather.percent, frequencyGhz);
    case 'rain':
      return rainRules(climate, weather);
    case 'forecast':
      return forecastRules(climate, weather);
    case 'synthesized':
      return synthesizedRules(climate, draws);
  }
}
