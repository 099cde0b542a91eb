// ITU-R P.618-14 section 2.2.
import { inverseNormalTail } from '../base/normal';
import { cosDeg, sinDeg } from '../base/units';
import { rainCoefficients } from './p838-rain-coefficients';

export interface RainPath {
  readonly frequencyGhz: number;
  readonly tiltDeg: number;
  readonly latitudeDeg: number;
  /** The rain height less the station's. */
  readonly depthKm: number;
  readonly rainRateMmPerH: number;
}

export const RAIN_MAX_PERCENT = 5;

export function slantLengthKm(depthKm: number, elevationDeg: number, sine = sinDeg(elevationDeg)): number {
  return elevationDeg >= 5
    ? depthKm / sine
    : (2 * depthKm) / (Math.sqrt(sine ** 2 + (2 * depthKm) / 8500) + sine);
}

/** Steps 2 to 9: the loss that goes with a rain rate at the station. With R₀.₀₁ it is A₀.₀₁. */
export function rainAtRate(path: RainPath): (elevationDeg: number) => number {
  const { frequencyGhz: f, depthKm, rainRateMmPerH } = path;
  if (depthKm <= 0 || rainRateMmPerH <= 0) return () => 0;
  const coefficientsAt = rainCoefficients(f, path.tiltDeg);
  const tropicsDeg = Math.max(36 - Math.abs(path.latitudeDeg), 0);
  const logRate = Math.log(rainRateMmPerH);
  return (elevationDeg) => {
    const { k, alpha } = coefficientsAt(elevationDeg);
    const dbPerKm = k * Math.exp(alpha * logRate);
    const sine = Math.max(0, sinDeg(elevationDeg));
    const slantKm = slantLengthKm(depthKm, elevationDeg, sine);
    const cosine = cosDeg(elevationDeg);
    const groundKm = slantKm * cosine;
    const reduction = 1 / (1 + 0.78 * Math.sqrt((groundKm * dbPerKm) / f) + 0.38 * Math.expm1(-2 * groundKm));
    // The path leaves the rain by its side, not its top, if ζ > θ. The two angles are compared by their tangents.
    const leavesBySide = depthKm * cosine > groundKm * reduction * sine;
    const wetKm = leavesBySide ? slantKm * reduction : depthKm / sine;
    const growth =
      (-31 * Math.expm1(-elevationDeg / (1 + tropicsDeg)) * Math.sqrt(wetKm * dbPerKm)) / (f * f);
    return (dbPerKm * wetKm) / (1 + Math.sqrt(sine) * (growth - 0.45));
  };
}

/** Step 10: from the loss exceeded for 0.01 % of the year to that for another percentage. */
export function scaleRainDb(
  referenceDb: number,
  percent: number,
  latitudeDeg: number,
  elevationDeg: number,
): number {
  if (referenceDb <= 0 || percent > RAIN_MAX_PERCENT) return 0;
  const tropicsDeg = 36 - Math.abs(latitudeDeg);
  const logPercent = Math.log(percent);
  let exponent = 0.655 + 0.033 * logPercent - 0.045 * Math.log(referenceDb);
  if (percent < 1 && tropicsDeg > 0) {
    const sine = sinDeg(elevationDeg);
    const beta = 0.005 * tropicsDeg + (elevationDeg >= 25 ? 0 : 1.8 - 4.25 * sine);
    exponent -= beta * (1 - percent) * sine;
  }
  return referenceDb * Math.exp(-exponent * (logPercent + 2 * Math.LN10));
}

const SIMPSON_STEPS = 64;

/** Simpson's rule weights its points 1, 4, 2, 4, …, 2, 4, 1. */
function simpsonWeight(point: number): number {
  if (point === 0 || point === SIMPSON_STEPS) return 1;
  return point % 2 === 1 ? 4 : 2;
}

/** Section 2.2.1.2: how often there is rain anywhere on the path, from how often there is rain at the station. */
export function wetPathPercent(
  rainProbabilityPercent: number,
  depthKm: number,
  elevationDeg: number,
): number {
  if (rainProbabilityPercent <= 0 || depthKm <= 0) return 0;
  const chance = rainProbabilityPercent / 100;
  const threshold = inverseNormalTail(chance);
  const groundKm = slantLengthKm(depthKm, elevationDeg) * cosDeg(elevationDeg);
  const endRad = Math.asin(Math.min(1, 0.59 * Math.exp(-groundKm / 31) + 0.41 * Math.exp(-groundKm / 800)));
  // The bivariate normal tail, less chance², as a single integral.
  let sum = 0;
  for (let i = 0; i <= SIMPSON_STEPS; i++) {
    sum += simpsonWeight(i) * Math.exp(-(threshold ** 2) / (1 + Math.sin((endRad * i) / SIMPSON_STEPS)));
  }
  const joint = (sum * endRad) / (3 * SIMPSON_STEPS) / (2 * Math.PI);
  return 100 * (1 - (1 - chance) * (joint / (chance * (1 - chance))) ** chance);
}
