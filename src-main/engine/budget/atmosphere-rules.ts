import { rainAtRate, scaleRainDb } from '../atmosphere/p618-rain';
import { scintillationFade, terrainDb } from '../atmosphere/p618-scintillation';
import { gasAndCloudPercent, skyNoiseK, totalAttenuationDb } from '../atmosphere/p618-total';
import { apparentElevationDeg } from '../atmosphere/p834-refraction';
import { cloudAbsorption, cloudPathRatio } from '../atmosphere/p840-cloud';
import { siteGas } from '../atmosphere/site-gas';
import { atPercent } from '../climate/climate';
import type { SiteClimate } from '../climate/site-climate';
import type { Place } from '../orbit/earth';
import type { TypedClimate } from '../scenario/station';
import type { Weather } from '../scenario/weather';
import { derived, given, prepared, type Rule } from './graph';

const MEDIAN_PERCENT = 50;

/** From `elevationDeg`, `frequencyGhz`, `tiltDeg` and `effectiveDiameterM` to the losses and the sky's noise. */
export function atmosphereRules(place: Place, climate: SiteClimate, weather: Weather): Rule[] {
  return [
    given('latitudeDeg', place.latitudeDeg),
    given('altitudeM', place.altitudeM),
    given('temperatureK', climate.temperatureK, sourceOf(climate, 'temperatureK')),
    given('pressureHpa', climate.pressureHpa, climate.typed.pressureHpa === undefined ? 'P.835-6' : 'typed'),
    derived(
      'apparentElevationDeg',
      'θ + refraction, P.834-9',
      ['elevationDeg', 'altitudeM'],
      (elevationDeg, altitudeM) => apparentElevationDeg(elevationDeg, altitudeM / 1000),
    ),
    GAS,
    ...(weather.kind === 'statistical' ? statisticalRules(climate, weather.percent) : clearRules(climate)),
    derived(
      'skyNoiseK',
      '275 K (1 − t) + 2.7 K t, t = 10^(−(AG + AC + AR)/10)',
      ['gasDb', 'cloudDb', 'rainDb'],
      skyNoiseK,
    ),
  ];
}

function sourceOf(climate: SiteClimate, key: keyof TypedClimate): string {
  return climate.typed[key] === undefined ? climate.baseName : 'typed';
}

const GAS = prepared(
  'gasDb',
  'Σ γ·a along the bent ray, P.676-13',
  [
    'frequencyGhz',
    'altitudeM',
    'temperatureK',
    'pressureHpa',
    'vapourDensityGPerM3',
    'integratedVapourKgPerM2',
  ],
  ['apparentElevationDeg'],
  (frequencyGhz, altitudeM, temperatureK, pressureHpa, vapourDensityGPerM3, integratedVapourKgPerM2) =>
    siteGas(
      { heightKm: altitudeM / 1000, temperatureK, pressureHpa, vapourDensityGPerM3, integratedVapourKgPerM2 },
      frequencyGhz,
    ).lossDb,
);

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

function rainRule(id: 'rainDb' | 'rainReferenceDb'): Rule {
  return prepared(
    id,
    'k·R^α × effective path, P.838-3 and P.618-14',
    ['frequencyGhz', 'tiltDeg', 'latitudeDeg', 'altitudeM', 'rainHeightKm', 'rainRateMmPerH'],
    ['elevationDeg'],
    (frequencyGhz, tiltDeg, latitudeDeg, altitudeM, rainHeightKm, rainRateMmPerH) =>
      rainAtRate({
        frequencyGhz,
        tiltDeg,
        latitudeDeg,
        depthKm: rainHeightKm - altitudeM / 1000,
        rainRateMmPerH,
      }),
  );
}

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

const TOTAL = derived(
  'atmosphereDb',
  'AG + √((AR + AC)² + AS²)',
  ['gasDb', 'cloudDb', 'rainDb', 'scintillationDb'],
  totalAttenuationDb,
);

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
    given('cloudDb', 0, 'none in clear sky'),
    given('rainDb', 0, 'none in clear sky'),
    given('scintillationDb', 0, 'none in clear sky'),
    TOTAL,
  ];
}

function statisticalRules(climate: SiteClimate, percent: number): Rule[] {
  const atLevel = (id: 'vapourDensityGPerM3' | 'integratedVapourKgPerM2' | 'cloudLiquidKgPerM2'): Rule =>
    derived(id, `at max(p, 5 %), ${sourceOf(climate, id)}`, ['percent'], (p) =>
      atPercent(climate[id], gasAndCloudPercent(p)),
    );
  return [
    given('percent', percent),
    atLevel('vapourDensityGPerM3'),
    atLevel('integratedVapourKgPerM2'),
    atLevel('cloudLiquidKgPerM2'),
    given('rainRateMmPerH', climate.rainRateMmPerH, `at 0.01 %, ${sourceOf(climate, 'rainRateMmPerH')}`),
    given('rainHeightKm', climate.rainHeightKm, sourceOf(climate, 'rainHeightKm')),
    given('wetRefractivity', climate.wetRefractivity, sourceOf(climate, 'wetRefractivity')),
    given(
      'ductingPercent',
      climate.ductingPercent,
      climate.typed.ductingPercent === undefined ? 'assumed' : 'typed',
    ),
    derived('terrainDb', '76 over land, 70 above 700 m, up to 82 over water', ['altitudeM'], (altitudeM) =>
      terrainDb(altitudeM / 1000, climate.waterFraction),
    ),
    CLOUD,
    rainRule('rainReferenceDb'),
    derived(
      'rainDb',
      'A0.01 scaled to p, P.618-14',
      ['rainReferenceDb', 'percent', 'latitudeDeg', 'elevationDeg'],
      scaleRainDb,
    ),
    SCINTILLATION,
    TOTAL,
  ];
}
