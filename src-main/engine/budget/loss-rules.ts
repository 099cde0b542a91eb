// The losses that the weather cases are put together from.

import { vapourDensityFromHumidity } from '../atmosphere/p453-refractivity';
import { crossPolarDiscrimination, XPD_SCALING_GHZ } from '../atmosphere/p618-depolarisation';
import { rainAtRate, scaleRainDb } from '../atmosphere/p618-rain';
import {
  fadeFactor,
  LOW_ANGLE_DEG,
  type LowAnglePath,
  scintillationFade,
  scintillationSigmaDb,
  terrainDb,
} from '../atmosphere/p618-scintillation';
import { totalAttenuationDb } from '../atmosphere/p618-total';
import { cloudAbsorption, cloudPathRatio } from '../atmosphere/p840-cloud';
import type { SiteClimate } from '../climate/site-climate';
import { derived, given, prepared, type Rule } from './graph';

export const CLOUD = prepared(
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

export const rainRule = (id: 'rainDb' | 'rainReferenceDb'): Rule =>
  prepared(id, 'k·R^α × effective path, P.838-3 and P.618-14', RAIN_SETTINGS, ['elevationDeg'], rainOnPath);

const PATH_SETTINGS = [
  'frequencyGhz',
  'wetRefractivity',
  'effectiveDiameterM',
  'latitudeDeg',
  'altitudeM',
  'ductingPercent',
  'terrainDb',
] as const;

function lowAnglePath(
  frequencyGhz: number,
  wetRefractivity: number,
  effectiveDiameterM: number,
  latitudeDeg: number,
  altitudeM: number,
  ductingPercent: number,
  terrainDb: number,
): LowAnglePath {
  return {
    frequencyGhz,
    wetRefractivity,
    effectiveDiameterM,
    latitudeDeg,
    heightKm: altitudeM / 1000,
    ductingPercent,
    terrainDb,
  };
}

const SCINTILLATION = prepared(
  'scintillationDb',
  'a(p)·σ, with multipath below 5°, P.618-14',
  ['percent', ...PATH_SETTINGS],
  ['elevationDeg'],
  (percent, ...settings) => scintillationFade(lowAnglePath(...settings), percent),
);

export const XPD = prepared(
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

export const LOSSES = ['gasDb', 'cloudDb', 'rainDb', 'scintillationDb'] as const;
export const TOTAL = derived('atmosphereDb', 'AG + √((AR + AC)² + AS²)', LOSSES, totalAttenuationDb);

export const DENSITY_FROM_HUMIDITY = derived(
  'vapourDensityGPerM3',
  '216.7 e(U, Ts, Ps) / Ts, P.453-14',
  ['humidityPercent', 'temperatureK', 'pressureHpa'],
  vapourDensityFromHumidity,
);

const lowAngleRules = (climate: SiteClimate): Rule[] => [
  given(
    'ductingPercent',
    climate.ductingPercent,
    climate.typed.ductingPercent === undefined ? 'assumed' : 'typed',
  ),
  derived('terrainDb', '76 over land, 70 above 700 m, up to 82 over water', ['altitudeM'], (altitudeM) =>
    terrainDb(altitudeM / 1000, climate.waterFraction),
  ),
];

export const scintillationRules = (climate: SiteClimate): Rule[] => [
  ...lowAngleRules(climate),
  SCINTILLATION,
];

/** Our choice: below 5° the simulated ripple has the strength that gives P.618's low-angle fade at this percentage. */
const LOW_ANGLE_PERCENT = 1;

const RIPPLE = prepared(
  'scintillationDb',
  'y·σ·max(1, AR)^(5/12), P.1853-2',
  PATH_SETTINGS,
  ['drawnScintillation', 'rainDb', 'elevationDeg'],
  (...settings) => {
    const path = lowAnglePath(...settings);
    const sigmaAt = scintillationSigmaDb(path);
    const fadeAt = scintillationFade(path, LOW_ANGLE_PERCENT);
    return (drawn, rainDb, elevationDeg) => {
      const sigmaDb =
        elevationDeg >= LOW_ANGLE_DEG
          ? sigmaAt(elevationDeg)
          : fadeAt(elevationDeg) / fadeFactor(LOW_ANGLE_PERCENT);
      return drawn * sigmaDb * Math.max(1, rainDb) ** (5 / 12);
    };
  },
);

/** Scintillation at an instant, from the term `drawnScintillation`. Losses at one instant simply add. */
export const rippleRules = (climate: SiteClimate): Rule[] => [
  ...lowAngleRules(climate),
  RIPPLE,
  derived(
    'atmosphereDb',
    'AG + AC + AR + AS',
    LOSSES,
    (gasDb, cloudDb, rainDb, rippleDb) => gasDb + cloudDb + rainDb + rippleDb,
  ),
];
