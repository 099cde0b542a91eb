import { findRuns } from './arrays';
import type { TimeSpan, UtcMs } from './units';
import { MS_PER_DAY } from './units';

export const utcDay = (timeMs: UtcMs): number => Math.floor(timeMs / MS_PER_DAY);

export const lengthMs = ({ fromMs, toMs }: TimeSpan): number => toMs - fromMs;

export const overlaps = (a: TimeSpan, b: TimeSpan): boolean => a.fromMs < b.toMs && b.fromMs < a.toMs;

export const widened = ({ fromMs, toMs }: TimeSpan, byMs: number): TimeSpan => ({
  fromMs: fromMs - byMs,
  toMs: toMs + byMs,
});

export const passSpan = ({ aosMs, losMs }: { readonly aosMs: UtcMs; readonly losMs: UtcMs }): TimeSpan => ({
  fromMs: aosMs,
  toMs: losMs,
});

/** Half-open spans of the cells in which something holds. */
export function spansWhere(
  timesMs: Float64Array,
  holds: (cell: number) => boolean,
): (TimeSpan & { from: number; to: number })[] {
  return findRuns(timesMs.length - 1, holds)
    .filter(([from]) => holds(from))
    .map(([from, to]) => ({ from, to, fromMs: timesMs[from], toMs: timesMs[to] }));
}
