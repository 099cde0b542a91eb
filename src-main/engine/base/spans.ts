import { findRuns } from './arrays';
import { MS_PER_DAY, type TimeSpan, type UtcMs } from './units';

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

/** How long two spans overlap. */
export const sharedMs = (a: TimeSpan, b: TimeSpan): number =>
  Math.max(0, Math.min(a.toMs, b.toMs) - Math.max(a.fromMs, b.fromMs));

/** For each of some ascending times, the last boundary at or before it. An earlier time takes the first. */
export function cellsHolding(boundariesMs: Float64Array, timesMs: ArrayLike<UtcMs>): Int32Array {
  const cells = new Int32Array(timesMs.length);
  for (let i = 0, cell = 0; i < cells.length; i++) {
    while (boundariesMs[cell + 1] <= timesMs[i]) cell++;
    cells[i] = cell;
  }
  return cells;
}

/** Groups items whose spans overlap, directly or through others. The groups are in order of time. */
export function groupOverlapping<Item>(items: readonly Item[], spanFor: (item: Item) => TimeSpan): Item[][] {
  const groups: Item[][] = [];
  let endMs = Number.NEGATIVE_INFINITY;
  for (const item of items.toSorted((a, b) => spanFor(a).fromMs - spanFor(b).fromMs)) {
    const { fromMs, toMs } = spanFor(item);
    if (fromMs >= endMs) groups.push([]);
    groups[groups.length - 1].push(item);
    endMs = Math.max(endMs, toMs);
  }
  return groups;
}
