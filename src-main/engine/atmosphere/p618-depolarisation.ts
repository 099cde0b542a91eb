// ITU-R P.618-14 section 4.1.
import { clamp, cosDeg } from '../base/units';

/** Our choice: the result is capped, because with no rain, or straight up, the formula has no finite value. */
const BEST_XPD_DB = 99;
export const XPD_LOWEST_GHZ = 4;
/** For a lower frequency, the method and its rain loss are evaluated at this one, and the result is then scaled. */
export const XPD_SCALING_GHZ = 6;

function frequencyTermDb(f: number): number {
  if (f < 9) return 60 * Math.log10(f) - 28.3;
  return f < 36 ? 26 * Math.log10(f) + 4.1 : 35.9 * Math.log10(f) - 11.3;
}

function rainWeight(f: number): number {
  if (f < 9) return 30.8 * f ** -0.21;
  if (f < 20) return 12.8 * f ** 0.19;
  return f < 40 ? 22.6 : 13 * f ** 0.15;
}

/** The cross-polar discrimination not exceeded for a percentage of the year, from the rain loss for the same. */
export function crossPolarDiscrimination(
  frequencyGhz: number,
  tiltDeg: number,
  percent: number,
): (rainDb: number, elevationDeg: number) => number {
  const f = Math.max(XPD_SCALING_GHZ, frequencyGhz);
  const cantingDeg = clamp(-5 * Math.log10(percent), 0, 15);
  const fixedDb =
    frequencyTermDb(f) - 10 * Math.log10(1 - 0.484 * (1 + cosDeg(4 * tiltDeg))) + 0.0053 * cantingDeg ** 2;
  const afterIce = 1 - (0.3 + 0.1 * Math.log10(percent)) / 2;
  return (rainDb, elevationDeg) => {
    const rainOnlyDb = fixedDb - rainWeight(f) * Math.log10(rainDb) - 40 * Math.log10(cosDeg(elevationDeg));
    return Math.min(BEST_XPD_DB, rainOnlyDb * afterIce + 20 * Math.log10(f / frequencyGhz));
  };
}
