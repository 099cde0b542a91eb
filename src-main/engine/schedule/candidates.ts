import { BITS_PER_MBPS_MS, type Segment } from '../acm/plan';
import { interpolate } from '../base/interpolation';
import type { Pointing } from '../base/pointing';
import { overlaps } from '../base/spans';
import type { TimeSpan, UtcMs } from '../base/units';
import type { Contact } from '../decisions/contact';
import type { Station } from '../scenario/station';
import type { Signal } from '../waveforms/signal';
import { type ContactOption, clashesAmong, type SatelliteDay, sharesDish, turnaroundMs } from './options';
import type { SharedDish } from './receivers';

/** A link with no data rate counts as this one, for as long as it closes. */
const BEACON_MBPS = 0.001;
/** Handovers are tried this far apart, and a pass is offered with at most so many starts and so many ends. */
const HANDOVER_STEP_MS = 5000;
const MOST_CUTS = 4;

export const maintenanceSpans = ({ maintenance = [] }: Station): (TimeSpan & { note?: string })[] =>
  maintenance.map(({ start, end, note }) => ({ fromMs: Date.parse(start), toMs: Date.parse(end), note }));

function valuedBits({ mode, startMs, endMs, volumeBits }: Segment<Signal>): number {
  const isBeacon = mode?.rateMbps === 0;
  return isBeacon ? BEACON_MBPS * BITS_PER_MBPS_MS * (endMs - startMs) : volumeBits;
}

/** A contact as the scheduler sees it. */
export class ContactCandidate {
  readonly whole: ContactOption;
  readonly #timesMs: number[];
  readonly #bitsBy: number[];

  constructor(
    readonly contact: Contact,
    readonly passKey: number,
    readonly day: SatelliteDay,
    private readonly dish?: SharedDish,
  ) {
    const { pass, segments } = contact.inForce;
    this.#timesMs = [pass.aosMs];
    this.#bitsBy = [0];
    for (const segment of segments) {
      this.#timesMs.push(segment.endMs);
      this.#bitsBy.push(this.#bitsBy[this.#bitsBy.length - 1] + valuedBits(segment));
    }
    this.whole = this.part(contact.span.fromMs, contact.span.toMs);
  }

  pointingAt(timeMs: UtcMs): Pointing {
    const { timeMs: timesMs, azimuthDeg, elevationDeg } = this.contact.inForce.track;
    const stepMs = timesMs[2] - timesMs[1] || 1000;
    const index =
      timeMs >= timesMs[timesMs.length - 1]
        ? timesMs.length - 1
        : Math.max(0, 1 + Math.floor((timeMs - timesMs[1]) / stepMs));
    return { azimuthDeg: azimuthDeg[index], elevationDeg: elevationDeg[index] };
  }

  /** A late start pays the acquisition time again. */
  bitsIn(fromMs: UtcMs, toMs: UtcMs): number {
    const lateMs =
      fromMs > this.contact.span.fromMs ? 1000 * (this.contact.inForce.setup.link.acquisitionS ?? 0) : 0;
    return Math.max(
      0,
      interpolate(this.#timesMs, this.#bitsBy, toMs) -
        interpolate(this.#timesMs, this.#bitsBy, fromMs + lateMs),
    );
  }

  part(fromMs: UtcMs, toMs: UtcMs): ContactOption {
    const { setup, signals, peakCn0DbHz } = this.contact.inForce;
    return {
      fromMs,
      toMs,
      passKey: this.passKey,
      station: setup.station,
      linkId: setup.link.id,
      day: this.day,
      dish: this.dish,
      preference: Math.tanh(peakCn0DbHz / 100),
      start: this.pointingAt(fromMs),
      end: this.pointingAt(toMs),
      priority: setup.link.priority,
      bits: this.bitsIn(fromMs, toMs),
      carriesData: signals[0].rateMbps > 0,
    };
  }
}

const gapMs = (first: ContactCandidate, endMs: UtcMs, second: ContactCandidate, startMs: UtcMs): number =>
  first.whole.station.id === second.whole.station.id && !sharesDish(first.whole, second.whole)
    ? turnaroundMs(second.whole.station, first.pointingAt(endMs), second.pointingAt(startMs))
    : 0;

const upToSecond = (timeMs: UtcMs): UtcMs => 1000 * Math.ceil(timeMs / 1000);
const downToSecond = (timeMs: UtcMs): UtcMs => 1000 * Math.floor(timeMs / 1000);

function earliestStartMs(first: ContactCandidate, endMs: UtcMs, second: ContactCandidate): UtcMs {
  let startMs = upToSecond(endMs);
  while (startMs < endMs + gapMs(first, endMs, second, startMs)) startMs += 1000;
  return startMs;
}

function latestEndMs(first: ContactCandidate, second: ContactCandidate, startMs: UtcMs): UtcMs {
  let endMs = downToSecond(startMs);
  while (endMs + gapMs(first, endMs, second, startMs) > startMs) endMs -= 1000;
  return endMs;
}

/** When the first pass is left, and when the second is joined. */
interface Handover {
  readonly endMs: UtcMs;
  readonly startMs: UtcMs;
}

/** Where to leave one pass for another so that the two together are worth most. */
function bestHandover(first: ContactCandidate, second: ContactCandidate): Handover | undefined {
  const a = first.whole;
  const b = second.whole;
  const fromMs = Math.max(upToSecond(a.fromMs), latestEndMs(first, second, b.fromMs));
  const stepMs = Math.max(HANDOVER_STEP_MS, upToSecond((a.toMs - fromMs) / 200));
  let best: { worth: number; times: Handover } | undefined;
  for (let endMs = fromMs; endMs < a.toMs; endMs += stepMs) {
    const startMs = earliestStartMs(first, endMs, second);
    const worth = a.priority * first.bitsIn(a.fromMs, endMs) + b.priority * second.bitsIn(startMs, b.toMs);
    if (startMs < b.toMs && worth > (best?.worth ?? 0)) best = { worth, times: { endMs, startMs } };
  }
  return best?.times;
}

/** Parts of passes worth offering: cut where a rival begins or ends, at the best handover to one, and at maintenance. */
export function partialOptions(
  candidates: readonly ContactCandidate[],
  canBeCut: (candidate: ContactCandidate) => boolean,
): Map<ContactCandidate, ContactOption[]> {
  const byWhole = new Map(candidates.map((candidate) => [candidate.whole, candidate]));
  const clashes = clashesAmong([...byWhole.keys()]);
  const parts = new Map<ContactCandidate, ContactOption[]>();
  for (const candidate of candidates.filter(canBeCut)) {
    const { fromMs, toMs } = candidate.whole;
    const closed = maintenanceSpans(candidate.contact.inForce.setup.station).filter((span) =>
      overlaps(span, candidate.whole),
    );
    const starts = closed.map((span) => upToSecond(span.toMs));
    const ends = closed.map((span) => downToSecond(span.fromMs));
    const rivals = (clashes.get(candidate.whole) ?? []).flatMap((option) => byWhole.get(option) ?? []);
    const weight = (rival: ContactCandidate): number =>
      canBeCut(rival) ? rival.whole.priority * rival.whole.bits : Number.MAX_VALUE;
    for (const rival of rivals.sort((a, b) => weight(b) - weight(a)).slice(0, MOST_CUTS)) {
      const rivalRisesFirst = rival.whole.fromMs < fromMs;
      if (canBeCut(rival) && rivalRisesFirst) {
        const handover = bestHandover(rival, candidate);
        if (handover) starts.push(handover.startMs);
      } else if (canBeCut(rival)) {
        const handover = bestHandover(candidate, rival);
        if (handover) ends.push(handover.endMs);
      }
      starts.push(earliestStartMs(rival, rival.whole.toMs, candidate));
      ends.push(latestEndMs(candidate, rival, rival.whole.fromMs));
    }
    const inside = (timesMs: UtcMs[]): UtcMs[] =>
      [...new Set(timesMs)].filter((timeMs) => timeMs > fromMs && timeMs < toMs).slice(0, MOST_CUTS - 1);
    const spans = [fromMs, ...inside(starts)].flatMap((startMs) =>
      [toMs, ...inside(ends)].map((endMs) => [startMs, endMs]),
    );
    parts.set(
      candidate,
      spans
        .slice(1)
        .filter(([startMs, endMs]) => startMs < endMs)
        .map(([startMs, endMs]) => candidate.part(startMs, endMs)),
    );
  }
  return parts;
}
