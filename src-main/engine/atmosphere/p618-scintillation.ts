// ITU-R P.618-14 section 2.4: scintillation, joined by multipath below 5°.
import { cosDeg, RAD_PER_DEG, sinDeg, toDb } from '../base/units';
import { apparentElevationDeg } from './p834-refraction';

export interface ScintillationPath {
  readonly frequencyGhz: number;
  readonly wetRefractivity: number;
  /** The diameter times the square root of the efficiency. */
  readonly effectiveDiameterM: number;
}

export interface LowAnglePath extends ScintillationPath {
  readonly latitudeDeg: number;
  readonly heightKm: number;
  /** p_L: the share of the worst month with a gradient below −100 N/km in the lowest 100 m. */
  readonly ductingPercent: number;
  /** C₀, the constant for the terrain under the path. */
  readonly terrainDb: number;
}

const TURBULENCE_HEIGHT_M = 1000;
export const LOW_ANGLE_DEG = 5;
const DEEP_FADE_DB = 25;

const slantFactor = (sine: number): number => Math.sqrt(sine * sine + 2.35e-4);

function apertureRatio(path: ScintillationPath, sine: number): number {
  const lengthM = (2 * TURBULENCE_HEIGHT_M) / (slantFactor(sine) + sine);
  return (1.22 * path.effectiveDiameterM ** 2 * path.frequencyGhz) / lengthM;
}

/** The standard deviation of the level, for 5° and above. */
export function scintillationSigmaDb(path: ScintillationPath): (elevationDeg: number) => number {
  const zenithDb = (3.6e-3 + 1e-4 * path.wetRefractivity) * path.frequencyGhz ** (7 / 12);
  return (elevationDeg) => {
    const sine = sinDeg(elevationDeg);
    const x = apertureRatio(path, sine);
    if (x >= 7) return 0;
    const squared =
      3.86 * Math.exp((11 / 12) * Math.log1p(x * x)) * Math.sin((11 / 6) * Math.atan(1 / x)) -
      7.08 * Math.exp((5 / 6) * Math.log(x));
    return zenithDb * Math.sqrt(Math.max(0, squared)) * Math.exp(-1.2 * Math.log(sine));
  };
}

/** a(p): the fade exceeded for a percentage of the time, in standard deviations. */
export function fadeFactor(percent: number): number {
  const log = Math.log10(percent);
  return 3 + log * (-1.71 + log * (0.072 - 0.061 * log));
}

/** C₀ for a path over land, or partly over water or along a coast. */
export function terrainDb(heightKm: number, waterFraction: number): number {
  return waterFraction === 0 && heightKm > 0.7 ? 70 : 76 + 6 * waterFraction;
}

/** The slope of the fade's natural logarithm at 5°, per milliradian of elevation. */
function slopeAtLowAngle(path: ScintillationPath): number {
  const sine = sinDeg(LOW_ANGLE_DEG);
  const cosine = cosDeg(LOW_ANGLE_DEG);
  const x = apertureRatio(path, sine);
  const square = x * x + 1;
  const xi = (11 / 6) * Math.atan2(1, x);
  const power = square ** (11 / 12);
  const gainSlope =
    x >= 7
      ? 0
      : (1770 * square + 2123 * x ** (1 / 6) * power * (Math.cos(xi) - x * Math.sin(xi))) /
        (12 * x ** (1 / 6) * square * (354 * x ** (5 / 6) - 193 * power * Math.sin(xi)));
  const ratioSlope = (x * cosine) / slantFactor(sine);
  return (gainSlope * ratioSlope - (1.2 * cosine) / sine) / 1000;
}

/** The fade exceeded for a percentage of an average year, below a geometric 5°. */
export function lowAngleFade(path: LowAnglePath, percent: number): (elevationDeg: number) => number {
  const apparentMrad = (elevationDeg: number): number =>
    1000 * RAD_PER_DEG * apparentElevationDeg(elevationDeg, path.heightKm);
  const latitudeDeg = Math.abs(path.latitudeDeg);
  const climateDb =
    1.5 * toDb(path.ductingPercent) + path.terrainDb + Math.min(7, Math.max(0, latitudeDeg - 53));
  const swing = Math.abs(cosDeg(2 * latitudeDeg)) ** 0.7;
  const yearDb = -1.8 - 5.6 * Math.log10(1.1 + (latitudeDeg <= 45 ? swing : -swing));
  const baseDb = climateDb - yearDb + 9 * Math.log10(path.frequencyGhz) - toDb(percent);

  // The deep-fade law holds up to the elevation at which it gives 25 dB. From there to 5°, a cubic in the logarithm
  // of the fade joins it to ordinary scintillation, matching the value and the slope at both ends.
  const deepMrad = 10 ** ((baseDb - DEEP_FADE_DB) / 59.5) - 1;
  const joinMrad = apparentMrad(LOW_ANGLE_DEG);
  // Our choice: an antenna so large that it averages scintillation away joins at 0.01 dB.
  const joinDb = fadeFactor(percent) * scintillationSigmaDb(path)(LOW_ANGLE_DEG) || 0.01;
  const deepSlope = -59.5 / (DEEP_FADE_DB * (1 + deepMrad) * Math.LN10);
  const gapMrad = joinMrad - deepMrad;
  const bend = (Math.log(joinDb / DEEP_FADE_DB) - deepSlope * gapMrad) / gapMrad ** 2;
  const twist = (slopeAtLowAngle(path) - deepSlope - 2 * bend * gapMrad) / gapMrad ** 2;

  return (elevationDeg) => {
    const mrad = apparentMrad(elevationDeg);
    if (mrad <= deepMrad) return baseDb - 59.5 * Math.log10(1 + mrad);
    const beyond = mrad - deepMrad;
    return DEEP_FADE_DB * Math.exp(beyond * (deepSlope + beyond * (bend + twist * (mrad - joinMrad))));
  };
}

/** The fade at any elevation. Our choice: below 0.5°, where the method ends, the value there holds. */
export function scintillationFade(path: LowAnglePath, percent: number): (elevationDeg: number) => number {
  const sigmaAt = scintillationSigmaDb(path);
  const factor = fadeFactor(percent);
  const lowAngleAt = lowAngleFade(path, percent);
  return (elevationDeg) =>
    elevationDeg >= LOW_ANGLE_DEG ? factor * sigmaAt(elevationDeg) : lowAngleAt(Math.max(0.5, elevationDeg));
}
