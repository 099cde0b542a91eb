import { findRuns } from '../base/arrays';
import type { TimeSpan, UtcMs } from '../base/units';
import { buildLadders, DOWN, topRungs } from '../budget/ladder';
import type { Link } from '../scenario/link';
import type { ByWidth, Mode, Signal } from '../waveforms/signal';
import { bestSingleRung, optimiseRungs, type PlanProblem } from './optimiser';

/** The usable level over a pass. The last time is LOS, and each level holds until the next time. */
export interface Channel {
  readonly timesMs: Float64Array;
  readonly usableDbHz: ByWidth<Float64Array>;
}

/** Half-open. With no mode nothing is sent, or for a fixed waveform nothing is received. */
export interface Segment<Sent extends Signal = Mode> {
  readonly startMs: UtcMs;
  readonly endMs: UtcMs;
  readonly mode: Sent | null;
  /** Set where it is silent by decision, and not for want of margin. */
  readonly idle?: 'muted' | 'not-taken' | 'masked';
  readonly minMarginDb: number | null;
  /** When acquisition is over, if the weather lets it be; this may lie beyond the end. */
  readonly deliversFromMs: UtcMs;
  readonly volumeBits: number;
}

export interface AcmPlan {
  readonly segments: readonly Segment[];
  /** The most that one mode would carry on this pass, with the same margin, dwell and acquisition time. */
  readonly bestFixed: { readonly mode: Mode; readonly volumeBits: number } | null;
}

/** The chance that a signal is above its threshold in a cell of the pass. */
export type HoldChance = (signal: Signal, cell: number) => number;

export const BITS_PER_MBPS_MS = 1000;

export const totalVolumeBits = (segments: readonly Segment<Signal>[]): number =>
  segments.reduce((sum, { volumeBits }) => sum + volumeBits, 0);

export const acquisitionMs = (link: Link): number => 1000 * (link.acquisitionS ?? 0);

/** A fixed waveform is never switched, so no dwell binds it. */
export const dwellMs = (link: Link): number => (link.modcods ? 1000 * link.minDwellS : 0);

function earnings(
  { timesMs }: Channel,
  rungs: readonly Signal[],
  chance?: HoldChance,
): PlanProblem['earned'] {
  const worths = Float64Array.from(rungs, (signal) => signal.worthMbps);
  if (!chance) return (rung, boundary) => worths[rung] * (timesMs[boundary] - timesMs[0]);
  const expected = rungs.map((signal) => {
    const sums = new Float64Array(timesMs.length);
    for (let i = 1; i < sums.length; i++)
      sums[i] = sums[i - 1] + signal.worthMbps * chance(signal, i - 1) * (timesMs[i] - timesMs[i - 1]);
    return sums;
  });
  return (rung, boundary) => expected[rung][boundary];
}

/** The optimiser's problem, with the signal that each of its rungs stands for. */
function planProblem<Sent extends Signal>(
  channel: Channel,
  signals: readonly Sent[],
  link: Link,
  chance?: HoldChance,
): { problem: PlanProblem; rungs: Sent[] } {
  const ladders = buildLadders(signals, channel.usableDbHz);
  const rungs = ladders.flat();
  const problem = {
    timesMs: channel.timesMs,
    ladders: ladders.map((ladder) => ({
      rungCount: ladder.length,
      topRungs: topRungs(ladder, channel.usableDbHz(ladder[0]).subarray(0, -1), link.marginDb),
    })),
    earned: earnings(channel, rungs, chance),
    minDwellMs: dwellMs(link),
    // A fixed waveform is closed wherever it has its margin, even for less time than it takes to lock.
    acquisitionMs: link.modcods ? acquisitionMs(link) : 0,
  };
  return { problem, rungs };
}

/** The signal for each cell: with `chance` for the greatest expected volume, and without for the greatest volume. */
export function chooseSignals<Sent extends Signal>(
  channel: Channel,
  signals: readonly Sent[],
  link: Link,
  chance?: HoldChance,
): (cell: number) => Sent | null {
  if (signals.length === 0) return () => null;
  const { problem, rungs } = planProblem(channel, signals, link, chance);
  const chosen = optimiseRungs(problem);
  return (cell) => (chosen[cell] === DOWN ? null : rungs[chosen[cell]]);
}

export function bestFixedMode(channel: Channel, modes: readonly Mode[], link: Link): AcmPlan['bestFixed'] {
  const { problem, rungs } = planProblem(channel, modes, link);
  const best = bestSingleRung(problem);
  if (!best) return null;
  const mode = rungs[best.rung];
  return { mode, volumeBits: (best.earned * BITS_PER_MBPS_MS * mode.rateMbps) / mode.worthMbps };
}

/** The best plan, with no overrides. */
export const planSegments = <Sent extends Signal>(
  channel: Channel,
  signals: readonly Sent[],
  link: Link,
  chance?: HoldChance,
): Segment<Sent>[] => buildSegments(channel, link, chooseSignals(channel, signals, link, chance));

/** Joins cells into segments and counts what they deliver. A MODCOD forced below its threshold delivers nothing. */
export function buildSegments<Sent extends Signal>(
  { timesMs, usableDbHz }: Channel,
  link: Link,
  modeAt: (cell: number) => Sent | null,
  idleAt?: (cell: number) => Segment['idle'],
): Segment<Sent>[] {
  const segments: Segment<Sent>[] = [];
  const cells = timesMs.length - 1;
  const toLockMs = acquisitionMs(link);
  const lostBelowDb = Math.min(0, link.marginDb);
  let onAirFromMs = timesMs[0];
  let lockedFromMs = timesMs[0] + toLockMs;
  for (let start = 0, end = 0; start < cells; start = end) {
    const mode = modeAt(start);
    const idle = idleAt?.(start);
    const levelsDbHz = mode && usableDbHz(mode);
    let lowestDb = Number.POSITIVE_INFINITY;
    let deliveringMs = 0;
    for (; end < cells && modeAt(end) === mode && idleAt?.(end) === idle; end++) {
      const marginDb = mode && levelsDbHz ? levelsDbHz[end] - mode.neededCn0DbHz : Number.NEGATIVE_INFINITY;
      lowestDb = Math.min(lowestDb, marginDb);
      if (marginDb < lostBelowDb) lockedFromMs = timesMs[end + 1] + toLockMs;
      else if (timesMs[end] >= lockedFromMs) deliveringMs += timesMs[end + 1] - timesMs[end];
    }
    if (!mode) onAirFromMs = timesMs[end];
    segments.push({
      startMs: timesMs[start],
      endMs: timesMs[end],
      mode,
      idle,
      minMarginDb: mode ? lowestDb : null,
      deliversFromMs: Math.max(timesMs[start], onAirFromMs + toLockMs),
      volumeBits: (mode?.rateMbps ?? 0) * BITS_PER_MBPS_MS * deliveringMs,
    });
  }
  return segments;
}

/** The segment in force at each of some ascending times. LOS counts with the last. */
export function segmentsAt<Sent extends Signal>(
  segments: readonly Segment<Sent>[],
  timesMs: ArrayLike<UtcMs>,
): Segment<Sent>[] {
  let index = 0;
  return Array.from(timesMs, (timeMs) => {
    while (index < segments.length - 1 && timeMs >= segments[index].endMs) index++;
    return segments[index];
  });
}

/** The spans covered by the segments that pass a test. Neighbouring segments make one span. */
export function spansCovered(
  segments: readonly Segment<Signal>[],
  test: (segment: Segment<Signal>) => boolean,
): TimeSpan[] {
  return findRuns(segments.length, (i) => test(segments[i]))
    .filter(([from]) => test(segments[from]))
    .map(([from, to]) => ({ fromMs: segments[from].startMs, toMs: segments[to - 1].endMs }));
}
