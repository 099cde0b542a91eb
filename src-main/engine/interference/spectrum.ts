import { SPEED_OF_LIGHT_M_PER_S, toDb } from '../base/units';
import { type Link, signalWidthsMhz } from '../scenario/link';

/** Stands for no power at all, which has no value in dB. */
export const NOTHING_DBW = -400;

export const toDbw = (powerW: number): number => Math.max(NOTHING_DBW, toDb(powerW));

export const freeSpaceLossDb = (rangeKm: number, frequencyGhz: number): number =>
  2 * toDb((4 * Math.PI * rangeKm * frequencyGhz * 1e12) / SPEED_OF_LIGHT_M_PER_S);

export interface Band {
  readonly centreHz: number;
  readonly widthHz: number;
}

export function signalBand(
  link: Link,
  { frequencyGhz, bandwidthMhz }: { frequencyGhz?: number; bandwidthMhz?: number } = {},
): Band {
  return {
    centreHz: 1e9 * (frequencyGhz ?? link.frequencyGhz),
    widthHz: 1e6 * (bandwidthMhz ?? signalWidthsMhz(link)[0]),
  };
}

/** Of two flat spectra, when the second is shifted by this much. */
export const overlapHz = (a: Band, b: Band, shiftHz: number): number =>
  Math.max(
    0,
    Math.min(a.widthHz, b.widthHz, (a.widthHz + b.widthHz) / 2 - Math.abs(b.centreHz + shiftHz - a.centreHz)),
  );
