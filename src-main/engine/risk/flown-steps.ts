import { BITS_PER_MBPS_MS, type Segment } from '../acm/plan';
import type { UtcMs } from '../base/units';
import type { Signal } from '../waveforms/signal';
import type { PassWeather } from './pass-weather';

/** A run of cells of one transmitting segment, for which one point of the pass's weather stands. */
export interface FlownStep {
  readonly segment: number;
  readonly signal: Signal;
  readonly point: number;
  readonly fromMs: UtcMs;
  /** The scintillation takes a new value each second, and at least one in each cell. */
  readonly draws: number;
  /** What it delivers if the link never fails. */
  readonly bits: number;
  /** A failure costs the acquisition time too. This is the earliest step in which one would cost this step's middle. */
  readonly lockStep: number;
  /** The share of that earliest step which lies before the time that matters, its first draw included. */
  readonly lockShare: number;
  /** The share of this step that lies after its middle. */
  readonly lateShare: number;
}

/** A step ends once its level has moved this far, or it has passed this many points. */
const STEP_DB = 0.1;
const MOST_POINTS_IN_STEP = 10;

/** Cuts a plan into the steps on which its odds are worked out. A segment's ends, where it is weakest, are steps of their own. */
export function flownSteps(
  { timesMs, pointOfCell, states }: PassWeather,
  segments: readonly Segment<Signal>[],
  acquisitionMs: number,
): FlownStep[] {
  const steps: FlownStep[] = [];
  const lastCell = timesMs.length - 2;
  let cell = 0;
  let lockStep = 0;
  for (const [segment, { mode: signal, startMs, endMs, deliversFromMs }] of segments.entries()) {
    // An approved plan keeps its times, so it may begin or end outside today's pass.
    while (cell <= lastCell && timesMs[cell] < startMs) cell++;
    while (signal && cell <= lastCell && timesMs[cell] < endMs) {
      const levelsDbHz = states[states.length - 1].calmDbHz(signal);
      const firstPoint = pointOfCell[cell];
      const fromMs = timesMs[cell];
      const belongs = (next: number): boolean => {
        const point = pointOfCell[next];
        if (point === firstPoint) return true;
        const isAtAnEnd = fromMs <= startMs || timesMs[next + 1] >= endMs;
        return (
          !isAtAnEnd &&
          point - firstPoint < MOST_POINTS_IN_STEP &&
          Math.abs(levelsDbHz[point] - levelsDbHz[firstPoint]) < STEP_DB
        );
      };
      let draws = 0;
      let deliveringMs = 0;
      for (; cell <= lastCell && timesMs[cell] < endMs && belongs(cell); cell++) {
        const cellMs = timesMs[cell + 1] - timesMs[cell];
        draws += Math.max(1, cellMs / 1000);
        if (timesMs[cell] >= deliversFromMs) deliveringMs += cellMs;
      }
      const middleMs = (fromMs + timesMs[cell - 1]) / 2;
      const lockFromMs = middleMs - 1000 * Math.ceil(acquisitionMs / 1000);
      const stepStartMs = (step: number): UtcMs => steps[step]?.fromMs ?? fromMs;
      while (lockStep < steps.length && stepStartMs(lockStep + 1) <= lockFromMs) lockStep++;
      const drawsBefore = 1 + Math.max(0, lockFromMs - stepStartMs(lockStep)) / 1000;
      steps.push({
        segment,
        signal,
        point: (firstPoint + pointOfCell[cell - 1]) >> 1,
        fromMs,
        draws,
        bits: signal.rateMbps * BITS_PER_MBPS_MS * deliveringMs,
        lockStep,
        lockShare: Math.min(1, drawsBefore / (steps[lockStep]?.draws ?? draws)),
        lateShare: (draws - 1) / (2 * draws),
      });
    }
  }
  return steps;
}
