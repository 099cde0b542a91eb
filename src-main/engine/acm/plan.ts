import type { Link } from '../scenario/link';
import type { UtcMs } from '../units';
import { type Mode, topRungs } from './ladder';
import { bestSingleRung, DOWN, optimiseRungs, type PlanProblem } from './optimiser';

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
  readonly minMarginDb: number | null;
  readonly volumeBits: number;
}

export interface AcmPlan {
  readonly segments: readonly Segment[];
  readonly volumeBits: number;
  /** The most that one MODCOD would carry on this pass under the same rules. */
  readonly bestFixed: { readonly mode: Mode; readonly volumeBits: number } | null;
}

const BITS_PER_MBPS_MS = 1000;

export function planAcm(channel: Channel, ladder: readonly Mode[], link: Link): AcmPlan {
  const { timesMs } = channel;
  const bitsPerMs = Float64Array.from(ladder, (mode) => mode.rateMbps * BITS_PER_MBPS_MS);
  const problem: PlanProblem = {
    timesMs,
    topRungs: topRungs(ladder, channel.cn0DbHz.subarray(0, -1), link.marginDb),
    rungCount: ladder.length,
    earned: (rung, boundary) => bitsPerMs[rung] * (timesMs[boundary] - timesMs[0]),
    minDwellMs: link.minDwellS * 1000,
    acquisitionMs: 0,
  };
  const rungs = optimiseRungs(problem);
  const segments = segmentsOf(channel, (cell) => (rungs[cell] === DOWN ? null : ladder[rungs[cell]]));
  const fixed = bestSingleRung(problem);
  return {
    segments,
    volumeBits: segments.reduce((sum, segment) => sum + segment.volumeBits, 0),
    bestFixed: fixed ? { mode: ladder[fixed.rung], volumeBits: fixed.earned } : null,
  };
}

function segmentsOf({ timesMs, cn0DbHz }: Channel, modeAt: (cell: number) => Mode | null): Segment[] {
  const segments: Segment[] = [];
  for (let start = 0, end = 0; start < timesMs.length - 1; start = end) {
    const mode = modeAt(start);
    let lowestDbHz = Number.POSITIVE_INFINITY;
    for (; end < timesMs.length - 1 && modeAt(end) === mode; end++)
      lowestDbHz = Math.min(lowestDbHz, cn0DbHz[end]);
    segments.push({
      startMs: timesMs[start],
      endMs: timesMs[end],
      mode,
      minMarginDb: mode ? lowestDbHz - mode.neededCn0DbHz : null,
      volumeBits: (mode?.rateMbps ?? 0) * BITS_PER_MBPS_MS * (timesMs[end] - timesMs[start]),
    });
  }
  return segments;
}

/** The mode in force at each of some ascending times. LOS counts with the last segment. */
export function modesAt(segments: readonly Segment[], timesMs: ArrayLike<UtcMs>): (Mode | null)[] {
  let index = 0;
  return Array.from(timesMs, (timeMs) => {
    while (index < segments.length - 1 && timeMs >= segments[index].endMs) index++;
    return segments[index].mode;
  });
}
