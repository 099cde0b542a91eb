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
export const isoTime = (timeMs: UtcMs): string => new Date(timeMs).toISOString();
