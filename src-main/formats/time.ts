import { MS_PER_DAY, type UtcMs } from '../engine/base/units';

const TIME =
  /^(\d{4})[-/](?:(\d{1,2})[-/](\d{1,2})|(\d{3}))(?:[T ]\s*(\d{1,2}):(\d{2})(?::(\d{2}(?:[.,]\d+)?))?)?\s*(?:Z|UTC|([+-])(\d{2}):?(\d{2})?)?$/i;

/**
 * Reads ISO 8601, by calendar date or by day of year. A time with no offset is UTC. `Date.parse` would read it as
 * local time, drop microseconds and accept 31 February.
 */
export function parseUtc(text: string): UtcMs | undefined {
  const match = TIME.exec(text.trim());
  if (!match) return undefined;
  const [, year, month, day, dayOfYear, hour = '0', minute = '0', second = '0', sign, zoneH, zoneMin] = match;
  const date = new Date(
    dayOfYear ? Date.UTC(+year, 0, 1) + (+dayOfYear - 1) * MS_PER_DAY : Date.UTC(+year, +month - 1, +day),
  );
  const seconds = Number(second.replace(',', '.'));
  const isRealDate = date.getUTCFullYear() === +year && (dayOfYear || date.getUTCMonth() === +month - 1);
  if (!isRealDate || +hour > 23 || +minute > 59 || seconds >= 61) return undefined;
  const zoneSign = sign === '-' ? -1 : 1;
  const offsetMin = sign ? zoneSign * (+zoneH * 60 + Number(zoneMin ?? 0)) : 0;
  return date.getTime() + (+hour * 60 + +minute - offsetMin) * 60_000 + Math.round(seconds * 1e6) / 1000;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}
