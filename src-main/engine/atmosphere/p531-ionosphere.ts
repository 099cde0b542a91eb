// First-order ionospheric effects, after ITU-R P.531. No ITU example checks these.
import { cosDeg, RAD_PER_DEG } from '../base/units';

const ELECTRONS_PER_TECU = 1e16;
/** The field along the path depends on place and direction. This is about the most that it reaches. */
const STRONGEST_FIELD_T = 5e-5;

const EARTH_RADIUS_KM = 6371;
/** Our choice: the ionosphere is a thin shell at a height of 350 km. */
const SHELL_RADIUS_KM = EARTH_RADIUS_KM + 350;

export function slantContentTecu(verticalTecu: number, elevationDeg: number): number {
  return verticalTecu / Math.sqrt(1 - ((EARTH_RADIUS_KM * cosDeg(elevationDeg)) / SHELL_RADIUS_KM) ** 2);
}

export function groupDelayNs(slantTecu: number, frequencyGhz: number): number {
  return (1.345e-16 * slantTecu * ELECTRONS_PER_TECU) / frequencyGhz ** 2;
}

export function faradayRotationDeg(slantTecu: number, frequencyGhz: number): number {
  return (2.36e-14 * STRONGEST_FIELD_T * slantTecu * ELECTRONS_PER_TECU) / frequencyGhz ** 2 / RAD_PER_DEG;
}

/** Scales S4 to another frequency by the f^−1.5 law, which holds up to an S4 of about 0.6. The index saturates at 1. */
export function scaledS4(s4: number, referenceGhz: number, frequencyGhz: number): number {
  return Math.min(1, s4 * (referenceGhz / frequencyGhz) ** 1.5);
}

/** The fade is the peak-to-peak fluctuation divided by √2. */
export const ionosphericFadeDb = (s4: number): number => (27.5 * s4 ** 1.26) / Math.SQRT2;
