import { findMode } from '../acm/demands';
import {
  buildSegments,
  type Channel,
  type Segment,
  segmentsAt,
  spansCovered,
  totalVolumeBits,
} from '../acm/plan';
import { concatenate, findRuns, least } from '../base/arrays';
import { cellsHolding, lengthMs, passSpan } from '../base/spans';
import type { TimeSpan } from '../base/units';
import type { PassPlan } from '../pass/pass-plan';
import type { Signal } from '../waveforms/signal';

/** An approved plan, flown at its own times against today's prediction. */
export interface FlownToday {
  /** For each approved segment. Null where it sends nothing, has no threshold, or lies outside today's pass. */
  readonly marginsDb: readonly (number | null)[];
  readonly minMarginDb: number | null;
  /** The share of the approved bits that would not arrive. For a beacon it is a share of its time. */
  readonly lostShare: number;
  readonly deliveredBits: number;
  /** True if it sends a MODCOD, a symbol rate or a bit rate that the link no longer has. */
  readonly usesMissingSignal: boolean;
}

function signalToday(approved: Signal, today: PassPlan): Signal | undefined {
  if (approved.modcod) return findMode(today.signals, approved.modcod, approved.symbolRateMbaud);
  const [fixed] = today.signals;
  return !fixed.modcod && fixed.rateMbps === approved.rateMbps ? fixed : undefined;
}

export function leastMarginDb(marginsDb: readonly (number | null)[]): number | null {
  const leastDb = least(marginsDb.filter((marginDb) => marginDb !== null));
  return Number.isFinite(leastDb) ? leastDb : null;
}

/** Today's cells, cut to the approved contact. */
function channelWithin({ timesMs, usableDbHz }: Channel, { fromMs, toMs }: TimeSpan): Channel {
  const startMs = Math.max(fromMs, timesMs[0]);
  const endMs = Math.min(toMs, timesMs[timesMs.length - 1]);
  const inner = timesMs.filter((timeMs) => timeMs > startMs && timeMs < endMs);
  const ownMs =
    startMs < endMs
      ? concatenate([Float64Array.of(startMs), inner, Float64Array.of(endMs)])
      : Float64Array.of(startMs);
  const [firstCell] = cellsHolding(timesMs, [startMs]);
  return { timesMs: ownMs, usableDbHz: (signal) => usableDbHz(signal).subarray(firstCell) };
}

/** Seconds that now lie outside the pass count as lost, and not towards the margin. */
export function flyToday(approved: PassPlan, today: PassPlan): FlownToday {
  const { segments } = approved;
  const channel = channelWithin(today.channel, passSpan(approved.pass));
  const sentToday = new Map(
    segments.map((segment) => [segment, segment.mode && signalToday(segment.mode, today)]),
  );
  const segmentOfCell = segmentsAt(segments, channel.timesMs);
  const flown = buildSegments(
    channel,
    today.setup.link,
    (cell) => sentToday.get(segmentOfCell[cell]) ?? null,
  );

  const leastBySegment = new Map<Segment<Signal>, number>();
  let heldMs = 0;
  for (const [from, to] of findRuns(channel.timesMs.length - 1, (cell) => segmentOfCell[cell])) {
    const signal = sentToday.get(segmentOfCell[from]);
    if (!signal) continue;
    const levelsDbHz = channel.usableDbHz(signal);
    leastBySegment.set(segmentOfCell[from], least(levelsDbHz.subarray(from, to)) - signal.neededCn0DbHz);
    for (let cell = from; cell < to; cell++)
      if (levelsDbHz[cell] >= signal.neededCn0DbHz)
        heldMs += channel.timesMs[cell + 1] - channel.timesMs[cell];
  }
  const marginsDb = segments.map((segment) => leastMarginDb([leastBySegment.get(segment) ?? null]));

  const deliveredBits = totalVolumeBits(flown);
  const sendingMs = spansCovered(segments, ({ mode }) => mode !== null).reduce(
    (sum, span) => sum + lengthMs(span),
    0,
  );
  let keptShare = 1;
  if (approved.volumeBits > 0) keptShare = deliveredBits / approved.volumeBits;
  else if (approved.signals[0].rateMbps === 0 && sendingMs > 0) keptShare = heldMs / sendingMs;
  return {
    marginsDb,
    minMarginDb: leastMarginDb(marginsDb),
    lostShare: Math.max(0, 1 - keptShare),
    deliveredBits,
    usesMissingSignal: [...sentToday.values()].includes(undefined),
  };
}
