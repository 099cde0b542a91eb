// Figures come in two styles. The plain style is ASCII, so that a script can read what a command prints.
// The typeset style is for the screen, and has a true minus sign.

/** Plain, with a hyphen for no value. */
export const fixed = (value: number | null | undefined, decimals: number): string =>
  value?.toFixed(decimals) ?? '-';

/** Typeset, with a dash for no value. A value that rounds to zero has no sign. */
export function typesetFixed(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined) return '–';
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text.replace('-', '−');
}

const MAX_DECIMALS = 8;

/** Typeset to some significant digits, without an exponent. Digits before the point are all kept. */
export function significant(value: number, digits = 3): string {
  const decimals = value === 0 ? 0 : digits - 1 - Math.floor(Math.log10(Math.abs(value)));
  return typesetFixed(value, Math.min(MAX_DECIMALS, Math.max(0, decimals)));
}

const SI_PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];

function withSiPrefix(value: number, unit: string): string {
  const powerOfThousand = Math.floor(Math.log10(Math.max(1, Math.abs(value))) / 3);
  const power = Math.min(SI_PREFIXES.length - 1, powerOfThousand);
  return `${significant(value / 1000 ** power)} ${SI_PREFIXES[power]}${unit}`;
}

/** A data volume to three significant digits, such as "644 Gbit". Below 1 kbit it is in whole bits. */
export const bitsText = (bits: number): string =>
  Math.abs(bits) < 1000 ? `${typesetFixed(bits, 0)} bit` : withSiPrefix(bits, 'bit');

/** A data rate to three significant digits, such as "24.7 Mbit/s". */
export const rateText = (rateMbps: number): string => withSiPrefix(rateMbps * 1e6, 'bit/s');

/** A frequency with its unit: "437.5 MHz", to 100 Hz, below 1 GHz, and "8.2125 GHz" from there on. */
export const frequencyText = (frequencyGhz: number): string =>
  frequencyGhz < 1 ? `${Number((frequencyGhz * 1000).toFixed(4))} MHz` : `${frequencyGhz} GHz`;

const isShownToHundredths = (unit: string): boolean => unit.startsWith('dB') || unit === '°';

/** Nine digits give a Ka-band carrier to 100 Hz. */
const gigahertzDigits = (frequencyGhz: number): string => String(Number(frequencyGhz.toPrecision(9)));

/** The value of a budget term, without its unit, in the plain style. */
export function termText(unit: string, value: number): string {
  if (isShownToHundredths(unit)) return fixed(value, 2);
  return unit === 'GHz' ? gigahertzDigits(value) : String(Number(value.toPrecision(5)));
}

/** The value of a budget term, without its unit, for the worksheet's narrow column. */
export function typesetTermText(unit: string, value: number): string {
  if (isShownToHundredths(unit)) return typesetFixed(value, 2);
  return unit === 'GHz' ? gigahertzDigits(value) : significant(value, 4);
}

/** A term's formula or source, for a reader. The JSON calls a held term "pinned", which on screen is said only of a pass. */
export const formulaText = (term: { readonly formula: string; readonly isPinned: boolean }): string =>
  term.isPinned ? 'held' : term.formula;

/** What the odds of a pass are taken over. */
export const RISK_BASIS_TEXTS = {
  climate: "in the weather of the site's average year",
  forecast: 'if the forecast comes true',
} as const;

const IDLE_TEXTS = { muted: 'Muted', 'not-taken': 'Not taken', masked: 'Masked' } as const;

/** Why a segment sends nothing. */
export const silenceText = ({ idle }: { readonly idle?: keyof typeof IDLE_TEXTS }): string =>
  idle ? IDLE_TEXTS[idle] : 'Link down';
