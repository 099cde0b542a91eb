import { vapourDensityFromHumidity } from '../atmosphere/p453-refractivity';
import { crossPolarDiscrimination, XPD_LOWEST_GHZ, XPD_SCALING_GHZ } from '../atmosphere/p618-depolarisation';
import { rainAtRate, scaleRainDb, wetPathPercent } from '../atmosphere/p618-rain';
import {
  LOW_ANGLE_DEG,
  scintillationFade,
  scintillationSigmaDb,
  terrainDb,
} from '../atmosphere/p618-scintillation';
import { gasAndCloudPercent, totalAttenuationDb } from '../atmosphere/p618-total';
import { STANDARD_VAPOUR_SCALE_KM } from '../atmosphere/p835-reference-atmosphere';
import { cloudAbsorption, cloudPathRatio } from '../atmosphere/p840-cloud';
import { synthesizedRainDb } from '../atmosphere/p1853-synthesis';
import type { WeatherDraws } from '../atmosphere/weather-draws';
import { atPercent } from '../climate/climate';
import { type SiteClimate, sourceOf } from '../climate/site-climate';
import type { Weather } from '../scenario/weather';
import { clamp } from '../units';
import { derived, given, prepared, type Rule } from './graph';

export const MEDIAN_PERCENT = 50;

const CLOUD = prepared(
  'cloudDb',
  'K(f)·Lc / sin θ, P.840-9',
  ['frequencyGhz', 'cloudLiquidKgPerM2'],
  ['elevationDeg'],
  (frequencyGhz, liquidKgPerM2) => {
    const zenithDb = cloudAbsorption(frequencyGhz) * liquidKgPerM2;
    return (elevationDeg) => zenithDb * cloudPathRatio(elevationDeg);
  },
);

const RAIN_SETTINGS = [
  'frequencyGhz',
  'tiltDeg',
  'latitudeDeg',
  'altitudeM',
  'rainHeightKm',
  'rainRateMmPerH',
] as const;

function rainOnPath(
  frequencyGhz: number,
  tiltDeg: number,
  latitudeDeg: number,
  altitudeM: number,
  rainHeightKm: number,
  rainRateMmPerH: number,
): (elevationDeg: number) => number {
  return rainAtRate({
    frequencyGhz,
    tiltDeg,
    latitudeDeg,
    depthKm: rainHeightKm - altitudeM / 1000,
    rainRateMmPerH,
  });
}

const rainRule = (id: 'rainDb' | 'rainReferenceDb'): Rule =>
  prepared(id, 'k·R^α × effective path, P.838-3 and P.618-14', RAIN_SETTINGS, ['elevationDeg'], rainOnPath);

const SCINTILLATION = prepared(
  'scintillationDb',
  'a(p)·σ, with multipath below 5°, P.618-14',
  [
    'percent',
    'frequencyGhz',
    'wetRefractivity',
    'effectiveDiameterM',
    'latitudeDeg',
    'altitudeM',
    'ductingPercent',
    'terrainDb',
  ],
  ['elevationDeg'],
  (
    percent,
    frequencyGhz,
    wetRefractivity,
    effectiveDiameterM,
    latitudeDeg,
    altitudeM,
    ductingPercent,
    terrainDb,
  ) =>
    scintillationFade(
      {
        frequencyGhz,
        wetRefractivity,
        effectiveDiameterM,
        latitudeDeg,
        heightKm: altitudeM / 1000,
        ductingPercent,
        terrainDb,
      },
      percent,
    ),
);

const XPD = prepared(
  'xpdDb',
  'Cf − V log AR + Cτ + Cθ + Cσ, less ice, P.618-14',
  ['percent', ...RAIN_SETTINGS],
  ['rainDb', 'elevationDeg'],
  (percent, frequencyGhz, tiltDeg, latitudeDeg, ...site) => {
    const xpdAt = crossPolarDiscrimination(frequencyGhz, tiltDeg, percent);
    if (frequencyGhz >= XPD_SCALING_GHZ) return xpdAt;
    const referenceAt = rainOnPath(XPD_SCALING_GHZ, tiltDeg, latitudeDeg, ...site);
    return (_, elevationDeg) =>
      xpdAt(scaleRainDb(referenceAt(elevationDeg), percent, latitudeDeg, elevationDeg), elevationDeg);
  },
);

const LOSSES = ['gasDb', 'cloudDb', 'rainDb', 'scintillationDb'] as const;
const TOTAL = derived('atmosphereDb', 'AG + √((AR + AC)² + AS²)', LOSSES, totalAttenuationDb);

const LEVELLED = ['vapourDensityGPerM3', 'integratedVapourKgPerM2', 'cloudLiquidKgPerM2'] as const;

function clearRules(climate: SiteClimate): Rule[] {
  return [
    given(
      'vapourDensityGPerM3',
      atPercent(climate.vapourDensityGPerM3, MEDIAN_PERCENT),
      `median, ${sourceOf(climate, 'medianVapourDensityGPerM3')}`,
    ),
    given(
      'integratedVapourKgPerM2',
      atPercent(climate.integratedVapourKgPerM2, MEDIAN_PERCENT),
      `median, ${sourceOf(climate, 'medianIntegratedVapourKgPerM2')}`,
    ),
    ...(['cloudDb', 'rainDb', 'scintillationDb'] as const).map((id) => given(id, 0, 'none in clear sky')),
    TOTAL,
  ];
}

/** What the statistical and the simulated cases share. */
function siteRules(climate: SiteClimate): Rule[] {
  return [
    ...LEVELLED.map((id) =>
      derived(id, `at max(p, 5 %), ${sourceOf(climate, id)}`, ['percent'], (p) =>
        atPercent(climate[id], gasAndCloudPercent(p)),
      ),
    ),
    given('rainRateMmPerH', climate.rainRateMmPerH, `at 0.01 %, ${sourceOf(climate, 'rainRateMmPerH')}`),
    given('rainHeightKm', climate.rainHeightKm, sourceOf(climate, 'rainHeightKm')),
    given('wetRefractivity', climate.wetRefractivity, sourceOf(climate, 'wetRefractivity')),
    CLOUD,
    rainRule('rainReferenceDb'),
  ];
}

function statisticalRules(climate: SiteClimate, percent: number, frequencyGhz: number): Rule[] {
  return [
    given('percent', percent),
    ...siteRules(climate),
    given(
      'ductingPercent',
      climate.ductingPercent,
      climate.typed.ductingPercent === undefined ? 'assumed' : 'typed',
    ),
    derived('terrainDb', '76 over land, 70 above 700 m, up to 82 over water', ['altitudeM'], (altitudeM) =>
      terrainDb(altitudeM / 1000, climate.waterFraction),
    ),
    derived(
      'rainDb',
      'A0.01 scaled to p, P.618-14',
      ['rainReferenceDb', 'percent', 'latitudeDeg', 'elevationDeg'],
      scaleRainDb,
    ),
    SCINTILLATION,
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
          derived(
            'vapourDensityGPerM3',
            '216.7 e(U, Ts, Ps) / Ts, P.453-14',
            ['humidityPercent', 'temperatureK', 'pressureHpa'],
            vapourDensityFromHumidity,
          ),
          derived(
            'integratedVapourKgPerM2',
            'ρ × 2 km',
            ['vapourDensityGPerM3'],
            (density) => density * STANDARD_VAPOUR_SCALE_KM,
          ),
        ];
  return [
    ...LEVELLED.map((id) => given(id, climate[id][0], `at 5 %, ${sourceOf(climate, id)}`)),
    ...measured,
    given('rainRateMmPerH', weather.rateMmPerH),
    given('rainHeightKm', climate.rainHeightKm, sourceOf(climate, 'rainHeightKm')),
    CLOUD,
    rainRule('rainDb'),
    given('scintillationDb', 0, 'none in steady rain'),
    TOTAL,
  ];
}

function synthesizedRules(climate: SiteClimate, draws: WeatherDraws): Rule[] {
  return [
    // Whole percentages, so that passes share their gas tables.
    given(
      'percent',
      clamp(Math.round(draws.startPercent), 5, MEDIAN_PERCENT),
      'simulated, for gas and cloud',
    ),
    given('drawnPercent', draws.drawnPercent, 'simulated, P.1853-2'),
    given('drawnScintillation', draws.scintillation, 'simulated, P.1853-2'),
    ...siteRules(climate),
    given(
      'rainProbabilityPercent',
      climate.rainProbabilityPercent,
      sourceOf(climate, 'rainProbabilityPercent'),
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
    prepared(
      'scintillationDb',
      'y·σ·max(1, AR)^(5/12), P.1853-2',
      ['frequencyGhz', 'wetRefractivity', 'effectiveDiameterM'],
      ['drawnScintillation', 'rainDb', 'elevationDeg'],
      (frequencyGhz, wetRefractivity, effectiveDiameterM) => {
        const sigmaAt = scintillationSigmaDb({ frequencyGhz, wetRefractivity, effectiveDiameterM });
        return (drawn, rainDb, elevationDeg) =>
          drawn * sigmaAt(Math.max(LOW_ANGLE_DEG, elevationDeg)) * Math.max(1, rainDb) ** (5 / 12);
      },
    ),
    derived(
      'atmosphereDb',
      'AG + AC + AR + AS',
      LOSSES,
      (gasDb, cloudDb, rainDb, rippleDb) => gasDb + cloudDb + rainDb + rippleDb,
    ),
  ];
}

/** The vapour, cloud, rain and scintillation of a weather case, and their total with the gas. */
export function weatherRules(
  climate: SiteClimate,
  weather: Weather,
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
    case 'synthesized':
      return synthesizedRules(climate, draws);
  }
}
