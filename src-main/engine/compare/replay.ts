import { BITS_PER_MBPS_MS, type Segment } from '../acm/plan';
import { indicesWhere, thinned } from '../base/arrays';
import { median } from '../base/statistics';
import type { Signal } from '../waveforms/signal';
import { type Series, STATUS } from './series';

/** The plan in force, flown through the measured channel. It covers only the time that the log does. */
export interface Replay {
  readonly transmitS: number;
  readonly belowThresholdS: number;
  readonly deliveredBits: number;
  readonly lostBits: number;
  /** The mean margin beyond the required one, while there was any signal to spare. */
  readonly unusedMarginDb: number;
}

export function usualStepMs(timesMs: Float64Array): number {
  const rows = thinned(
    indicesWhere(timesMs.length - 1, (i) => timesMs[i + 1] > timesMs[i]),
    1000,
  );
  return median(Array.from(rows, (row) => timesMs[row + 1] - timesMs[row])) || 1000;
}

/** Each reading stands until the next, but not across a gap in the log. */
function holdTimesMs(timesMs: Float64Array): Float64Array {
  const usualMs = usualStepMs(timesMs);
  return timesMs.map((timeMs, i) =>
    timesMs[i + 1] - timeMs <= 3 * usualMs ? timesMs[i + 1] - timeMs : usualMs,
  );
}

export function replay(
  { timesMs, status }: Pick<Series, 'timesMs' | 'status'>,
  cn0DbHz: Float64Array,
  planned: readonly (Segment<Signal> | undefined)[],
  requiredDb: number,
): Replay | null {
  const holdsMs = holdTimesMs(timesMs);
  let transmitMs = 0;
  let belowMs = 0;
  let deliveredBits = 0;
  let lostBits = 0;
  let spareDbMs = 0;
  for (const [i, segment] of planned.entries()) {
    if (!segment?.mode || status[i] === STATUS.blank || timesMs[i] < segment.deliversFromMs) continue;
    const marginDb = status[i] === STATUS.good ? cn0DbHz[i] - segment.mode.neededCn0DbHz : -1;
    const bits = segment.mode.rateMbps * BITS_PER_MBPS_MS * holdsMs[i];
    transmitMs += holdsMs[i];
    if (marginDb < 0) {
      belowMs += holdsMs[i];
      lostBits += bits;
    } else {
      deliveredBits += bits;
      spareDbMs += Math.max(0, marginDb - requiredDb) * holdsMs[i];
    }
  }
  if (transmitMs === 0) return null;
  return {
    transmitS: transmitMs / 1000,
    belowThresholdS: belowMs / 1000,
    deliveredBits,
    lostBits,
    unusedMarginDb: spareDbMs / (transmitMs - belowMs || 1),
  };
}
