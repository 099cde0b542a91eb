import type { UtcMs } from '../base/units';
import { DOWN, type Mode, topRungs } from '../budget/ladder';
import type { Link } from '../scenario/link';
import { bestSingleRung, optimiseRungs, type PlanProblem } from './optimiser';

/** C/N0 over a pass. The last time is LOS; each level holds until the next time. */
export interface Channel {
  readonly timesMs: Float64Array;
  readonly cn0DbHz: Float64Array;
}

/** Half-open. With no mode the link is down. */
export interface Segment {
  readonly startMs: UtcMs;
  readonly endMs: UtcMs;
  readonly mode: Mode | null;
  /** Set where it is silent by decision, and not for want of margin. */
  readonly idle?: 'muted' | 'not-taken' | 'masked';
  readonly minMarginDb: number | null;
  /** When acquisition is over, if the weather lets it be; this may lie beyond the end. */
  readonly deliversFromMs: UtcMs;
  readonly volumeBits: number;
}

export interface AcmPlan {
  readonly segments: readonly Segment[];
  /** The most that one mode would carry on this pass under the same rules. */
  readonly bestFixed: { readonly mode: Mode; readonly volumeBits: number } | null;
}

/** The chance that a mode works in a cell of the pass. */
export type HoldChance = (mode: Mode, cell: number) => number;

export const BITS_PER_MBPS_MS = 1000;

export const totalVolumeBits = (segments: readonly Segment[]): number =>
  segments.reduce((sum, { volumeBits }) => sum + volumeBits, 0);

function earnings({ timesMs }: Channel, ladder: readonly Mode[], chance?: HoldChance): PlanProblem['earned'] {
  const worths = Float64Array.from(ladder, (mode) => mode.worthMbps);
  if (!chance) return (rung, boundary) => worths[rung] * (timesMs[boundary] - timesMs[0]);
  const expected = ladder.map((mode) => {
    const sums = new Float64Array(timesMs.length);
    for (let i = 1; i < sums.length; i++)
      sums[i] = sums[i - 1] + mode.worthMbps * chance(mode, i - 1) * (timesMs[i] - timesMs[i - 1]);
    return sums;
  });
  return (rung, boundary) => expected[rung][boundary];
}

function planProblem(
  channel: Channel,
  ladder: readonly Mode[],
  link: Link,
  chance?: HoldChance,
): PlanProblem {
  return {
    timesMs: channel.timesMs,
    topRungs: topRungs(ladder, channel.cn0DbHz.subarray(0, -1), link.marginDb),
    rungCount: ladder.length,
    earned: earnings(channel, ladder, chance),
    minDwellMs: link.minDwellS * 1000,
    acquisitionMs: (link.acquisitionS ?? 0) * 1000,
  };
}

/** The mode for each cell: with `chance` for the greatest expected volume, and without for the greatest volume. */
export function chooseModes(
  channel: Channel,
  ladder: readonly Mode[],
  link: Link,
  chance?: HoldChance,
): (cell: number) => Mode | null {
  if (ladder.length === 0) return () => null;
  const rungs = optimiseRungs(planProblem(channel, ladder, link, chance));
  return (cell) => (rungs[cell] === DOWN ? null : ladder[rungs[cell]]);
}

export function planAcm(channel: Channel, ladder: readonly Mode[], link: Link, chance?: HoldChance): AcmPlan {
  const fixed = bestSingleRung(planProblem(channel, ladder, link));
  const mode = fixed && ladder[fixed.rung];
  return {
    segments: buildSegments(channel, link, chooseModes(channel, ladder, link, chance)),
    bestFixed: mode
      ? { mode, volumeBits: (fixed.earned * BITS_PER_MBPS_MS * mode.rateMbps) / mode.worthMbps }
      : null,
  };
}

/** Joins cells into segments and counts what they deliver. A MODCOD forced below its threshold delivers nothing. */
export function buildSegments(
  { timesMs, cn0DbHz }: Channel,
  link: Link,
  modeAt: (cell: number) => Mode | null,
  idleAt?: (cell: number) => Segment['idle'],
): Segment[] {
  const segments: Segment[] = [];
  const cells = timesMs.length - 1;
  const acquisitionMs = (link.acquisitionS ?? 0) * 1000;
  const lostBelowDb = Math.min(0, link.marginDb);
  let [onAirMs, lockMs] = [timesMs[0], timesMs[0] + acquisitionMs];
  for (let start = 0, end = 0; start < cells; start = end) {
    const [mode, idle] = [modeAt(start), idleAt?.(start)];
    let [lowestDb, deliveringMs] = [Number.POSITIVE_INFINITY, 0];
    for (; end < cells && modeAt(end) === mode && idleAt?.(end) === idle; end++) {
      const marginDb = mode ? cn0DbHz[end] - mode.neededCn0DbHz : Number.NEGATIVE_INFINITY;
      lowestDb = Math.min(lowestDb, marginDb);
      if (marginDb < lostBelowDb) lockMs = timesMs[end + 1] + acquisitionMs;
      else if (timesMs[end] >= lockMs) deliveringMs += timesMs[end + 1] - timesMs[end];
    }
    if (!mode) onAirMs = timesMs[end];
    segments.push({
      startMs: timesMs[start],
      endMs: timesMs[end],
      mode,
      idle,
      minMarginDb: mode ? lowestDb : null,
      deliversFromMs: Math.max(timesMs[start], onAirMs + acquisitionMs),
      volumeBits: (mode?.rateMbps ?? 0) * BITS_PER_MBPS_MS * deliveringMs,
    });
  }
  return segments;
}

/** The segment in force at each of some ascending times. LOS counts with the last. */
export function segmentsAt(segments: readonly Segment[], timesMs: ArrayLike<UtcMs>): Segment[] {
  let index = 0;
  return Array.from(timesMs, (timeMs) => {
    while (index < segments.length - 1 && timeMs >= segments[index].endMs) index++;
    return segments[index];
  });
}
