import { interpolate } from '../base/interpolation';
import type { Pointing } from '../base/pointing';
import { lengthMs, overlaps, passSpan } from '../base/spans';
import type { TimeSpan, UtcMs } from '../base/units';
import type { Contact } from '../decisions/contact';
import type { Station } from '../scenario/station';
import { clashesAmong, type Option, type SatelliteDay, turnaroundMs } from './options';

/** A link without MODCODs counts as its stated bit rate, or else this one, for as long as it closes. */
const BEACON_MBPS = 0.001;
/** Handovers are tried this far apart, and a pass is offered with at most so many starts and so many ends. */
const HANDOVER_STEP_MS = 5000;
const MOST_CUTS = 4;

export const maintenanceSpans = ({ maintenance = [] }: Station): (TimeSpan & { note?: string })[] =>
  maintenance.map(({ start, end, note }) => ({ fromMs: Date.parse(start), toMs: Date.parse(end), note }));

/** A contact as the scheduler sees it. */
export class ContactCandidate {
  readonly whole: Option;
  readonly #timesMs: number[];
  readonly #bitsBy: number[];

  constructor(
    readonly contact: Contact,
    readonly passKey: number,
    readonly day: SatelliteDay,
  ) {
    const { acm, pass, setup, closed = [passSpan(pass)] } = contact.inForce;
    const plain = closed.flatMap((span) => [
      { endMs: span.fromMs, volumeBits: 0 },
      { endMs: span.toMs, volumeBits: (setup.link.bitRateMbps ?? BEACON_MBPS) * 1000 * lengthMs(span) },
    ]);
    this.#timesMs = [pass.aosMs];
    this.#bitsBy = [0];
    for (const { endMs, volumeBits } of acm?.segments ?? [...plain, { endMs: pass.losMs, volumeBits: 0 }]) {
      if (endMs === this.#timesMs.at(-1)) continue;
      this.#timesMs.push(endMs);
      this.#bitsBy.push(this.#bitsBy[this.#bitsBy.length - 1] + volumeBits);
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

  part(fromMs: UtcMs, toMs: UtcMs): Option {
    const { setup, acm } = this.contact.inForce;
    return {
      fromMs,
      toMs,
      passKey: this.passKey,
      station: setup.station,
      linkId: setup.link.id,
      day: this.day,
      start: this.pointingAt(fromMs),
      end: this.pointingAt(toMs),
      priority: setup.link.priority,
      bits: this.bitsIn(fromMs, toMs),
      carriesData: acm !== null,
    };
  }
}

const gapMs = (first: ContactCandidate, endMs: UtcMs, second: ContactCandidate, startMs: UtcMs): number =>
  first.whole.station.id === second.whole.station.id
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

/** Where to leave one pass for another so that the two together are worth most. */
function bestHandover(
  first: ContactCandidate,
  second: ContactCandidate,
): [endMs: UtcMs, startMs: UtcMs] | undefined {
  const [a, b] = [first.whole, second.whole];
  const fromMs = Math.max(upToSecond(a.fromMs), latestEndMs(first, second, b.fromMs));
  const stepMs = Math.max(HANDOVER_STEP_MS, upToSecond((a.toMs - fromMs) / 200));
  let best: { worth: number; times: [UtcMs, UtcMs] } | undefined;
  for (let endMs = fromMs; endMs < a.toMs; endMs += stepMs) {
    const startMs = earliestStartMs(first, endMs, second);
    const worth = a.priority * first.bitsIn(a.fromMs, endMs) + b.priority * second.bitsIn(startMs, b.toMs);
    if (startMs < b.toMs && worth > (best?.worth ?? 0)) best = { worth, times: [endMs, startMs] };
  }
  return best?.times;
}

/** Parts of passes worth offering: cut where a rival begins or ends, at the best handover to one, and at maintenance. */
export function partialOptions(
  offers: readonly ContactCandidate[],
  canBeCut: (offer: ContactCandidate) => boolean,
): Map<ContactCandidate, Option[]> {
  const byWhole = new Map(offers.map((offer) => [offer.whole, offer]));
  const clashes = clashesAmong([...byWhole.keys()]);
  const parts = new Map<ContactCandidate, Option[]>();
  for (const offer of offers.filter(canBeCut)) {
    const { fromMs, toMs } = offer.whole;
    const closed = maintenanceSpans(offer.contact.inForce.setup.station).filter((span) =>
      overlaps(span, offer.whole),
    );
    const [starts, ends] = [
      closed.map((span) => upToSecond(span.toMs)),
      closed.map((span) => downToSecond(span.fromMs)),
    ];
    const rivals = (clashes.get(offer.whole) ?? []).flatMap((option) => byWhole.get(option) ?? []);
    const weight = (rival: ContactCandidate): number =>
      canBeCut(rival) ? rival.whole.priority * rival.whole.bits : Number.MAX_VALUE;
    for (const rival of rivals.sort((a, b) => weight(b) - weight(a)).slice(0, MOST_CUTS)) {
      const handover =
        canBeCut(rival) &&
        (rival.whole.fromMs < fromMs ? bestHandover(rival, offer)?.[1] : bestHandover(offer, rival)?.[0]);
      if (handover) (rival.whole.fromMs < fromMs ? starts : ends).push(handover);
      starts.push(earliestStartMs(rival, rival.whole.toMs, offer));
      ends.push(latestEndMs(offer, rival, rival.whole.fromMs));
    }
    const inside = (timesMs: UtcMs[]): UtcMs[] =>
      [...new Set(timesMs)].filter((timeMs) => timeMs > fromMs && timeMs < toMs).slice(0, MOST_CUTS - 1);
    const spans = [fromMs, ...inside(starts)].flatMap((startMs) =>
      [toMs, ...inside(ends)].map((endMs) => [startMs, endMs]),
    );
    parts.set(
      offer,
      spans
        .slice(1)
        .filter(([startMs, endMs]) => startMs < endMs)
        .map(([startMs, endMs]) => offer.part(startMs, endMs)),
    );
  }
  return parts;
}
