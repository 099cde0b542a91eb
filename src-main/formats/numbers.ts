export const fixed = (value: number | null | undefined, decimals: number): string =>
  value?.toFixed(decimals) ?? '-';

export const toSecond = (time: string): string => `${time.slice(0, 19)}Z`;

export function bitsText(bits: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bits)) / 3));
  return `${(bits / 1000 ** power).toFixed(power ? 2 : 0)} ${['', 'k', 'M', 'G', 'T'][power]}bit`;
}

export const termText = (unit: string, value: number): string =>
  unit.startsWith('dB') || unit === '°'
    ? value.toFixed(2)
    : String(Number(value.toPrecision(unit === 'GHz' ? 9 : 5)));
