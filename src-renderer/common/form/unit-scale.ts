import { type Parsed, parseQuantity } from './quantity';

/** How a field that is stored in one unit is shown in a unit a thousand times smaller, when its value is below 1. */
export interface UnitScale {
  readonly storedUnit: string;
  readonly smallUnit: string;
  /** Whether the field shows the small unit while it is empty. */
  readonly startsSmall: boolean;
}

export const FREQUENCY_SCALE: UnitScale = { storedUnit: 'GHz', smallUnit: 'MHz', startsSmall: false };

const SMALL_UNITS = { GHz: 'MHz', MHz: 'kHz', Mbaud: 'kbaud', 'Mbit/s': 'kbit/s' } as const;
export type ScaledUnit = keyof typeof SMALL_UNITS;

/** Below 1 GHz, a link's empty fields ask for MHz, kHz, kbaud and kbit/s. */
export function scaleForLink(storedUnit: ScaledUnit, frequencyGhz: unknown): UnitScale {
  const startsSmall = typeof frequencyGhz === 'number' && frequencyGhz < 1;
  return { storedUnit, smallUnit: SMALL_UNITS[storedUnit], startsSmall };
}

export function shownUnit(scale: UnitScale, value: number | undefined): string {
  const isSmall = value === undefined ? scale.startsSmall : Math.abs(value) < 1;
  return isSmall ? scale.smallUnit : scale.storedUnit;
}

/** The stored value in the unit that is shown. Twelve digits drop the noise of binary arithmetic. */
export function shownNumber(scale: UnitScale, value: number): number {
  return shownUnit(scale, value) === scale.storedUnit ? value : Number((value * 1000).toPrecision(12));
}

/** Satellites use 137 and 146 MHz every day, and hardly anything above 100 GHz. */
const LEAST_BARE_MHZ = 100;
/** No link is below 10 MHz, so a smaller number can only be in GHz. */
const LOWEST_LINK_MHZ = 10;

/** A number from 10 to 100 could be HF or Ka band. It is in MHz only if it replaces a frequency below 100 MHz. */
function unitOfBareFrequency(number: number, replacedGhz: number | undefined): string {
  const replacesLowFrequency = replacedGhz !== undefined && replacedGhz * 1000 < LEAST_BARE_MHZ;
  return number >= (replacesLowFrequency ? LOWEST_LINK_MHZ : LEAST_BARE_MHZ) ? 'MHz' : 'GHz';
}

export interface ScaledReading {
  /** In the stored unit. */
  readonly parsed: Parsed;
  /** The unit that a number without one was taken to have. */
  readonly assumedUnit?: string;
}

/**
 * Reads text that replaces the value `replaced`. A typed unit always counts. A bare frequency is told by its size, and
 * any other bare number is in the unit that the field showed.
 */
export function readScaled(text: string, scale: UnitScale, replaced: number | undefined): ScaledReading {
  const bare = /[\d.,]\s*$/.test(text) ? parseQuantity(text, '') : undefined;
  if (!bare || 'refusal' in bare) return { parsed: parseQuantity(text, scale.storedUnit) };
  const assumedUnit =
    scale.storedUnit === 'GHz' ? unitOfBareFrequency(bare.value, replaced) : shownUnit(scale, replaced);
  return { parsed: parseQuantity(`${text} ${assumedUnit}`, scale.storedUnit), assumedUnit };
}
