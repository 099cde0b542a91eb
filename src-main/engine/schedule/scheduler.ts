import { groupBy } from '../base/arrays';
import type { Solver } from '../base/solver';
import { lengthMs, overlaps, utcDay } from '../base/spans';
import { type Contact, draftContact } from '../decisions/contact';
import { closedS } from '../pass/pass-plan';
import type { Scenario } from '../scenario/scenario';
import { ContactCandidate, maintenanceSpans, partialOptions } from './candidates';
import { chooseOptions } from './choose';
import { totalWorth, usefulBits } from './daily-limits';
import { clashesAmong, type Option, type SatelliteDay } from './options';
import { describeClash, describeLimit, type Taken } from './reasons';

export interface Booking {
  /** Trimmed, if only a part of the pass was taken. */
  readonly contact: Contact;
  readonly isScheduled: boolean;
  /** Why it was left out or trimmed; for an approved contact, what it now conflicts with. */
  readonly reason: string | null;
  /** Its volume, or less once the satellite has sent its day's data. */
  readonly usefulBits: number;
}

export interface Schedule {
  readonly bookings: readonly Booking[];
  /** The best possible schedule is worth at most this much more; 0 when this one is proved best. */
  readonly gapPercent: number;
}

const SHORTEST_PART_S = 60;
const NO_LIMITS: SatelliteDay = {};

const isApproved = ({ contact }: ContactCandidate): boolean => contact.decision?.approval !== undefined;
const isPinned = (offer: ContactCandidate): boolean =>
  !isApproved(offer) && offer.contact.decision?.choice === 'pin';

const canCommand = ({ contact: { inForce } }: ContactCandidate, option: Option): boolean =>
  closedS(inForce.uplink, option) >= (inForce.setup.link.uplink?.requiredS ?? 0);

function maintenanceIn({ contact }: ContactCandidate, option: Option): string | undefined {
  const span = maintenanceSpans(contact.inForce.setup.station).find((closed) => overlaps(closed, option));
  return span && `The antenna is under maintenance${span.note ? ` (${span.note})` : ''}.`;
}

function makeCandidates(contacts: readonly Contact[], { satellites = [] }: Scenario): ContactCandidate[] {
  const days = new Map<string, SatelliteDay>();
  return contacts.map((contact, passKey) => {
    const { noradId, tcaMs } = contact.inForce.pass;
    const key = `${noradId} ${utcDay(tcaMs)}`;
    const day = days.get(key) ?? { ...satellites.find((settings) => settings.noradId === noradId) };
    days.set(key, day);
    return new ContactCandidate(contact, passKey, day);
  });
}

/** Approved contacts stand. Pins come next, whatever the daily limits say. The rest maximise priority × volume. */
export async function scheduleContacts(
  contacts: readonly Contact[],
  scenario: Scenario,
  solver: Solver,
): Promise<Schedule> {
  const offers = makeCandidates(contacts, scenario);
  const leastS = ({ contact }: ContactCandidate): number =>
    scenario.satellites?.find(({ noradId }) => noradId === contact.inForce.pass.noradId)?.minDurationS ?? 0;
  const excuse = (offer: ContactCandidate): string | undefined => {
    if (isApproved(offer) || isPinned(offer)) return undefined;
    if (offer.contact.decision?.choice === 'skip') return 'Skipped by the operator.';
    const { bestMarginDb, setup } = offer.contact.inForce;
    if (offer.whole.bits === 0 && bestMarginDb !== undefined)
      return `Its margin is at best ${bestMarginDb.toFixed(1)} dB, and ${setup.link.marginDb} dB are required.`;
    if (offer.whole.bits === 0)
      return offer.contact.computed.volumeBits > 0
        ? 'With its overrides it carries nothing.'
        : 'No MODCOD closes for long enough.';
    if (!canCommand(offer, offer.whole))
      return `The command link closes for ${closedS(offer.contact.inForce.uplink, offer.whole).toFixed(0)} s, and ${offer.contact.inForce.setup.link.uplink?.requiredS} s are required.`;
    if (offer.whole.priority === 0) return "The link's priority is 0.";
    return lengthMs(offer.whole) < 1000 * leastS(offer)
      ? `It is shorter than the satellite's least duration of ${leastS(offer)} s.`
      : undefined;
  };
  const candidates = offers.filter((offer) => !excuse(offer));
  const parts = scenario.schedule?.allowPartial
    ? partialOptions(candidates, (offer) => !isApproved(offer))
    : new Map<ContactCandidate, Option[]>();
  const optionsOf = (offer: ContactCandidate): Option[] => {
    const long = (parts.get(offer) ?? []).filter(
      (part) => canCommand(offer, part) && lengthMs(part) >= 1000 * Math.max(SHORTEST_PART_S, leastS(offer)),
    );
    return [offer.whole, ...long].filter((option) => !maintenanceIn(offer, option));
  };

  const approved = candidates.filter(isApproved).map(({ whole }) => whole);
  // A pin is honoured even if it carries nothing, so each is given some worth.
  const pins = candidates
    .filter(isPinned)
    .flatMap(optionsOf)
    .map((option) => ({
      ...option,
      day: NO_LIMITS,
      priority: option.priority || 1,
      bits: option.bits + lengthMs(option),
    }));
  const pinned = (await chooseOptions(pins, approved, solver)).chosen.map(({ passKey, fromMs, toMs }) =>
    offers[passKey].part(fromMs, toMs),
  );
  const free = candidates.filter((offer) => !isApproved(offer) && !isPinned(offer)).flatMap(optionsOf);
  const { chosen, slackWorth } = await chooseOptions(free, [...approved, ...pinned], solver);

  const taken = [...approved, ...pinned, ...chosen];
  const takenOf = new Map(taken.map((option) => [option.passKey, option]));
  const takenByDay = groupBy(taken, ({ day }) => day);
  const clashes = clashesAmong([...new Set([...taken, ...offers.map(({ whole }) => whole)])]);
  const useful = usefulBits(taken);
  const obstacle = (offer: ContactCandidate): string | undefined => {
    const others = (clashes.get(offer.whole) ?? []).filter(
      (option) => option.passKey !== offer.passKey && takenOf.get(option.passKey) === option,
    );
    const rivals = others.map((option): Taken => ({ option, offer: offers[option.passKey] }));
    return (
      maintenanceIn(offer, offer.whole) ??
      (rivals.length > 0
        ? describeClash(offer, rivals, takenOf.has(offer.passKey) && !isApproved(offer))
        : undefined)
    );
  };
  const bookings = offers.map((offer): Booking => {
    const option = takenOf.get(offer.passKey);
    const { contact } = offer;
    if (!option) {
      const limit = isPinned(offer) ? undefined : describeLimit(offer, takenByDay.get(offer.day) ?? []);
      const reason =
        excuse(offer) ?? limit ?? obstacle(offer) ?? 'The time limit ran out before it was placed.';
      return { contact, isScheduled: false, reason, usefulBits: 0 };
    }
    const isTrimmed = lengthMs(option) < lengthMs(offer.whole);
    const flown = isTrimmed
      ? draftContact(contact.computed, contact.decision, { fromMs: option.fromMs, toMs: option.toMs })
      : contact;
    const reason = isTrimmed
      ? `Only part is taken. ${obstacle(offer) ?? ''}`.trim()
      : isApproved(offer)
        ? obstacle(offer)
        : undefined;
    const capBits = useful.get(option) ?? 0;
    return {
      contact: flown,
      isScheduled: true,
      reason: reason ?? null,
      usefulBits:
        capBits < option.bits ? Math.min(capBits, flown.inForce.volumeBits) : flown.inForce.volumeBits,
    };
  });
  return { bookings, gapPercent: slackWorth > 0 ? (100 * slackWorth) / totalWorth(taken) : 0 };
}
