import { typesetFixed, typesetTermText } from '../../src-main/common/figures';

export interface TimeFormat {
  readonly zone: string;
  /** 2026-08-17 07:10:36 */
  readonly full: (time: string | number) => string;
  /** 08-17 07:10:36 */
  readonly short: (time: string | number) => string;
  /** 07:10:36 */
  readonly time: (time: string | number) => string;
}

export function timeFormat(zone: string): TimeFormat {
  // The Swedish locale writes dates in ISO order, as 2026-08-17.
  const format = new Intl.DateTimeFormat('sv-SE', {
    timeZone: zone,
    dateStyle: 'short',
    timeStyle: 'medium',
  });
  const full = (time: string | number): string => format.format(new Date(time));
  return { zone, full, short: (time) => full(time).slice(5), time: (time) => full(time).slice(11) };
}

export const UTC = timeFormat('UTC');

export function dayOfYear(timeMs: number): number {
  return Math.floor((timeMs - Date.UTC(new Date(timeMs).getUTCFullYear(), 0, 0)) / 86_400_000);
}

export const signed = (value: number, decimals: number): string =>
  (value > 0 ? '+' : '') + typesetFixed(value, decimals);

export function withUnit(text: string, unit: string): string {
  if (text === '–' || unit === '') return text;
  return unit === '°' ? `${text}°` : `${text} ${unit}`;
}

export function durationText(durationMs: number): string {
  const seconds = Math.round(durationMs / 1000);
  const two = (value: number): string => String(value).padStart(2, '0');
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m ${two(seconds % 60)}s`;
  if (seconds < 172_800) return `${Math.floor(seconds / 3600)}h ${two(Math.floor(seconds / 60) % 60)}m`;
  return `${(seconds / 86_400).toFixed(1)} d`;
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

/** An availability. It gets more decimals near 100 %, and is rounded down so that 99.9999 % never shows as 100 %. */
export function percentText(percent: number): string {
  const decimals = percent > 99.9 ? 3 : percent > 99 ? 2 : 1;
  return `${(Math.floor(percent * 10 ** decimals + 1e-6) / 10 ** decimals).toFixed(decimals)} %`;
}

/** A unit to show a quantity in. `factor` turns the stored value into it. */
export interface DisplayUnit {
  readonly unit: string;
  readonly factor: number;
}

/** For each stored unit, the one that is a thousand times smaller. */
const SMALLER_UNITS: Readonly<Record<string, string | undefined>> = {
  GHz: 'MHz',
  MHz: 'kHz',
  Mbaud: 'kbaud',
  'Mbit/s': 'kbit/s',
};

/** One unit for a whole column, chart or budget line: the smaller one if every value is below 1 in the stored unit. */
export function displayUnit(storedUnit: string, values: readonly number[]): DisplayUnit {
  const smaller = SMALLER_UNITS[storedUnit];
  const isSmall = smaller && values.some((value) => value > 0) && values.every((value) => value < 1);
  return isSmall ? { unit: smaller, factor: 1000 } : { unit: storedUnit, factor: 1 };
}

/** Twelve digits drop the rounding error of the multiplication, so that 0.0096 Mbit/s is exactly 9.6 kbit/s. */
export const inUnit = (value: number, { factor }: DisplayUnit): number =>
  Number((value * factor).toPrecision(12));

/** A symbol rate in full, such as "9.6 kbaud". */
export function symbolRateText(symbolRateMbaud: number): string {
  const shown = displayUnit('Mbaud', [symbolRateMbaud]);
  return `${inUnit(symbolRateMbaud, shown)} ${shown.unit}`;
}

interface TermValues {
  readonly unit: string;
  readonly value: number | readonly number[];
}

/** The unit in which a budget term is shown. It stays the same along the pass. */
export const termUnit = ({ unit, value }: TermValues): DisplayUnit =>
  displayUnit(unit, typeof value === 'number' ? [value] : value);

/** One value of a budget term, in the unit that `termUnit` gives. A carrier frequency keeps all its digits. */
export function termValueText(term: TermValues, value: number): string {
  return typesetTermText(term.unit, inUnit(value, termUnit(term)));
}
