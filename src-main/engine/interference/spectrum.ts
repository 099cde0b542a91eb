import { SPEED_OF_LIGHT_M_PER_S, toDb } from '../base/units';
import { type Link, widestSignalMhz } from '../scenario/link';

/** Stands for no power at all, which has no value in dB. */
export const NOTHING_DBW = -400;

export const toDbw = (powerW: number): number => Math.max(NOTHING_DBW, toDb(powerW));

export const freeSpaceLossDb = (rangeKm: number, frequencyGhz: number): number =>
  2 * toDb((4 * Math.PI * rangeKm * frequencyGhz * 1e12) / SPEED_OF_LIGHT_M_PER_S);

export interface Band {
  readonly centreHz: number;
  readonly widthHz: number;
}

/** An interferer that states no frequency or no bandwidth has that of the link's widest signal. */
export function interfererBand(
  link: Link,
  { frequencyGhz, bandwidthMhz }: { frequencyGhz?: number; bandwidthMhz?: number },
): Band {
  return {
    centreHz: 1e9 * (frequencyGhz ?? link.frequencyGhz),
    widthHz: 1e6 * (bandwidthMhz ?? widestSignalMhz(link)),
  };
}

/** The band that two flat spectra share, when their centres are `apartHz` apart. */
export const overlapHz = (firstWidthHz: number, secondWidthHz: number, apartHz: number): number =>
  Math.max(0, Math.min(firstWidthHz, secondWidthHz, (firstWidthHz + secondWidthHz) / 2 - Math.abs(apartHz)));
