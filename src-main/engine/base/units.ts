/** Milliseconds since 1970-01-01T00:00:00Z, leap seconds not counted. */
export type UtcMs = number;

/** A half-open span of time. */
export interface TimeSpan {
  readonly fromMs: UtcMs;
  readonly toMs: UtcMs;
}

export const RAD_PER_DEG = Math.PI / 180;
export const MS_PER_HOUR = 3_600_000;
export const MS_PER_DAY = 86_400_000;
export const SPEED_OF_LIGHT_M_PER_S = 299_792_458;

export const sinDeg = (angleDeg: number): number => Math.sin(angleDeg * RAD_PER_DEG);
export const cosDeg = (angleDeg: number): number => Math.cos(angleDeg * RAD_PER_DEG);
export const toDb = (ratio: number): number => 10 * Math.log10(ratio);
export const fromDb = (levelDb: number): number => Math.exp((levelDb * Math.LN10) / 10);
export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

const padded = (value: number, width = 2): string => String(value).padStart(width, '0');
const MINUTES = Array.from({ length: 1440 }, (_, i) => `${padded(Math.floor(i / 60))}:${padded(i % 60)}:`);
const SECONDS = Array.from({ length: 60 }, (_, i) => `${padded(i)}.`);
const MILLISECONDS = Array.from({ length: 1000 }, (_, i) => `${padded(i, 3)}Z`);
const dates = new Map<number, string>();

/** Gives the same text as `toISOString`, but faster. That method takes a tenth of the time of a large schedule. */
export function isoTime(timeMs: UtcMs): string {
  const day = Math.floor(Math.trunc(timeMs) / MS_PER_DAY);
  const ms = Math.trunc(timeMs) - day * MS_PER_DAY;
  let date = dates.get(day);
  if (date === undefined) {
    date = new Date(timeMs).toISOString().slice(0, -13);
    dates.set(day, date);
  }
  // `join` makes one flat string, where a template would keep a tree of pieces.
  return [
    date,
    MINUTES[Math.floor(ms / 60_000)],
    SECONDS[Math.floor(ms / 1000) % 60],
    MILLISECONDS[ms % 1000],
  ].join('');
}
