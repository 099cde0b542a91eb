import type { ElementSet } from '../../engine/orbit/elements';

/** Thrown for one record; the reader notes it and goes on. */
export class BadRecord extends Error {}

/** One record of a file, not yet checked. */
export interface PendingRecord {
  readonly line: number;
  readonly read: () => ElementSet;
}

export function badRecord(line: number, message: string): PendingRecord {
  return {
    line,
    read: () => {
      throw new BadRecord(message);
    },
  };
}

const RANGES: readonly [key: keyof ElementSet, label: string, low: number, high: number][] = [
  ['noradId', 'catalogue number', 0, 999_999_999],
  ['meanMotionRevPerDay', 'mean motion', 0.001, 20],
  ['eccentricity', 'eccentricity', 0, 0.9999999],
  ['inclinationDeg', 'inclination', 0, 180],
  ['ascendingNodeDeg', 'ascending node', -360, 360],
  ['argumentOfPerigeeDeg', 'argument of perigee', -360, 360],
  ['meanAnomalyDeg', 'mean anomaly', -360, 360],
  ['bstarPerEarthRadius', 'drag term BSTAR', -1000, 1000],
];

/** SGP4 accepts any numbers and returns NaN for impossible ones, so their ranges are checked here. */
export function checked(set: ElementSet): ElementSet {
  for (const [key, label, low, high] of RANGES) {
    const value = Number(set[key]);
    if (value < low || value > high) {
      throw new BadRecord(`the ${label} is ${value}, and must be from ${low} to ${high}`);
    }
  }
  if (!Number.isInteger(set.noradId)) throw new BadRecord('the catalogue number must be a whole number');
  const year = new Date(set.epochMs).getUTCFullYear();
  if (year < 1957 || year > 2200)
    throw new BadRecord(`the epoch's year is ${year}, and must be from 1957 to 2200`);
  return set;
}

export function refuseOtherTheories(ephemerisType: string): void {
  if (ephemerisType.trim() === '4') {
    throw new BadRecord('ephemeris type 4 is SGP4-XP, another theory; fetch ordinary SGP4 elements');
  }
}

const ALPHA_5_LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';

/** Reads plain digits or Alpha-5, whose first letter stands for 10 (A) to 33 (Z), with I and O left out. */
export function parseCatalogueNumber(text: string): number | undefined {
  const field = text.trim().toUpperCase();
  if (/^\d{1,9}$/.test(field)) return Number(field);
  const index = /^[A-Z]\d{4}$/.test(field) ? ALPHA_5_LETTERS.indexOf(field[0]) : -1;
  return index < 0 ? undefined : (index + 10) * 10_000 + Number(field.slice(1));
}
