import { sunPos } from 'satellite.js';
import type { UtcMs } from '../base/units';
import { MS_PER_DAY, RAD_PER_DEG } from '../base/units';
import { siderealAngleRad } from './earth';

const UNIX_EPOCH_JULIAN_DATE = 2_440_587.5;

export function subsolarPoint(timeMs: UtcMs): { latitudeDeg: number; longitudeDeg: number } {
  const { rtasc, decl } = sunPos(timeMs / MS_PER_DAY + UNIX_EPOCH_JULIAN_DATE);
  const longitudeRad = rtasc - siderealAngleRad(timeMs);
  return {
    latitudeDeg: decl / RAD_PER_DEG,
    longitudeDeg: Math.atan2(Math.sin(longitudeRad), Math.cos(longitudeRad)) / RAD_PER_DEG,
  };
}
