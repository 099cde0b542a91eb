import { findIntegerRoot } from '../base/roots';
import type { TimeSpan, UtcMs } from '../base/units';
import type { VisibilityDetector } from './visibility';

/** Both ends are in view. An open end is where the search stopped, not a crossing. */
export interface ViewInterval {
  readonly aosMs: UtcMs;
  readonly losMs: UtcMs;
  readonly aosOpen: boolean;
  readonly losOpen: boolean;
}

export interface CrossingSearch {
  readonly lookout: VisibilityDetector;
  /**
   * The shortest step, which limits the work where a satellite grazes the horizon. A shorter interval may go
   * unseen.
   */
  readonly leastStepMs: number;
}

/** Each change between in view and out of view, going from one time to another, to the millisecond. */
function* crossings(
  { lookout, leastStepMs }: CrossingSearch,
  startMs: UtcMs,
  endMs: UtcMs,
): Generator<UtcMs> {
  const direction = endMs >= startMs ? 1 : -1;
  const clearanceAt = (timeMs: UtcMs): number => lookout(timeMs, direction).clearance;
  let timeMs = startMs;
  let now = lookout(timeMs, direction);
  while (timeMs !== endMs) {
    const newtonStepMs = Math.ceil(now.newtonS * 1000);
    const safeStepMs = Math.max(leastStepMs, Math.floor(now.safeS * 1000));
    const stepMs = newtonStepMs || safeStepMs;
    const nextMs = timeMs + direction * Math.min(stepMs, Math.abs(endMs - timeMs));
    const next = lookout(nextMs, direction);
    const wasInView = now.clearance >= 0;
    const isInView = next.clearance >= 0;
    if (wasInView !== isInView) {
      yield findIntegerRoot(clearanceAt, { x: timeMs, y: now.clearance }, { x: nextMs, y: next.clearance });
    }
    timeMs = nextMs;
    now = next;
  }
}

/** The intervals in view that overlap `span`. One under way at an edge is followed as far as `limits`. */
export function intervalsInView(search: CrossingSearch, span: TimeSpan, limits: TimeSpan): ViewInterval[] {
  const follow = (edgeMs: UtcMs, limitMs: UtcMs): UtcMs | undefined =>
    crossings(search, edgeMs, limitMs).next().value;
  const found: ViewInterval[] = [];
  let rise: Pick<ViewInterval, 'aosMs' | 'aosOpen'> | undefined;
  if (search.lookout(span.fromMs, 1).clearance >= 0) {
    const aosMs = follow(span.fromMs, limits.fromMs);
    rise = { aosMs: aosMs ?? span.fromMs, aosOpen: aosMs === undefined };
  }
  for (const timeMs of crossings(search, span.fromMs, span.toMs)) {
    if (rise) {
      found.push({ aosMs: rise.aosMs, aosOpen: rise.aosOpen, losMs: timeMs, losOpen: false });
      rise = undefined;
    } else {
      rise = { aosMs: timeMs, aosOpen: false };
    }
  }
  if (rise) {
    const losMs = follow(span.toMs, limits.toMs);
    found.push({ ...rise, losMs: losMs ?? span.toMs, losOpen: losMs === undefined });
  }
  return found;
}
