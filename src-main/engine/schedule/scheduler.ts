import { groupBy } from '../base/arrays';
import type { Solver } from '../base/solver';
import { lengthMs, overlaps, utcDay } from '../base/spans';
import { type Contact, trimContact } from '../decisions/contact';
import { type ApprovalCheck, type Review, withClash } from '../decisions/review';
import { closedS } from '../pass/pass-plan';
import type { Scenario } from '../scenario/scenario';
import { ContactCandidate, maintenanceSpans, partialOptions } from './candidates';
import { chooseOptions } from './choose';
import { totalWorth, usefulBits } from './daily-limits';
import { type ContactOption, clashesAmong, hasFreeReceiver, type SatelliteDay } from './options';
import { describeClash, describeLimit, type ScheduledContact } from './reasons';
import { findSharedDishes } from './receivers';

export interface Booking {
  /** Trimmed, if only a part of the pass was taken. */
  readonly contact: Contact;
  readonly isScheduled: boolean;
  /** Why it was left out or trimmed; for an approved contact, what it now conflicts with. */
  readonly reason: string | null;
  /** Its volume, or less once the satellite has sent its day's data. */
  readonly usefulBits: number;
  /** Set while it is approved and not yet flown. */
  readonly check?: ApprovalCheck;
  /** Set if it is approved and no longer serves. */
  readonly review?: Review | null;
}

export interface Schedule {
  readonly bookings: readonly Booking[];
  /** The best possible schedule is worth at most this much more; 0 when this one is proved best. */
  readonly gapPercent: number;
}

const SHORTEST_PART_S = 60;
const NO_LIMITS: SatelliteDay = {};

const isApproved = ({ contact }: ContactCandidate): boolean => contact.decision?.approval !== undefined;
const isPinned = (candidate: ContactCandidate): boolean =>
  !isApproved(candidate) && candidate.contact.decision?.choice === 'pin';

const canCommand = ({ contact: { inForce } }: ContactCandidate, option: ContactOption): boolean =>
  closedS(inForce.uplink, option) >= (inForce.setup.link.uplink?.requiredS ?? 0);

function maintenanceIn({ contact }: ContactCandidate, option: ContactOption): string | undefined {
  const span = maintenanceSpans(contact.inForce.setup.station).find((closed) => overlaps(closed, option));
  return span && `The antenna is under maintenance${span.note ? ` (${span.note})` : ''}.`;
}

function whyItCarriesNothing({ computed, inForce }: Contact): string {
  const closesAsComputed = computed.acm
    ? computed.volumeBits > 0
    : computed.segments.some(({ mode }) => mode);
  if (closesAsComputed && inForce !== computed) return 'With its overrides it carries nothing.';
  if (inForce.acm) return 'No MODCOD closes for long enough.';
  if (closesAsComputed) return 'It closes for less than its acquisition time.';
  return `Its margin is at best ${inForce.bestMarginDb?.toFixed(1)} dB, and ${inForce.setup.link.marginDb} dB are required.`;
}

function makeCandidates(contacts: readonly Contact[], { satellites = [] }: Scenario): ContactCandidate[] {
  const days = new Map<string, SatelliteDay>();
  const dishes = findSharedDishes(contacts);
  return contacts.map((contact, passKey) => {
    const { noradId, tcaMs } = contact.inForce.pass;
    const key = `${noradId} ${utcDay(tcaMs)}`;
    const day = days.get(key) ?? { ...satellites.find((settings) => settings.noradId === noradId) };
    days.set(key, day);
    return new ContactCandidate(contact, passKey, day, dishes.get(contact));
  });
}

/** Approved contacts stand. Pins come next, whatever the daily limits say. The rest maximise priority × volume. */
export async function scheduleContacts(
  contacts: readonly Contact[],
  scenario: Scenario,
  solver: Solver,
  checks: ReadonlyMap<Contact, ApprovalCheck>,
): Promise<Schedule> {
  const candidates = makeCandidates(contacts, scenario);
  const leastS = ({ contact }: ContactCandidate): number =>
    scenario.satellites?.find(({ noradId }) => noradId === contact.inForce.pass.noradId)?.minDurationS ?? 0;
  const whyRuledOut = (candidate: ContactCandidate): string | undefined => {
    if (isApproved(candidate) || isPinned(candidate)) return undefined;
    if (candidate.contact.decision?.choice === 'skip') return 'Skipped by the operator.';
    if (candidate.whole.bits === 0) return whyItCarriesNothing(candidate.contact);
    if (!canCommand(candidate, candidate.whole))
      return `The command link closes for ${closedS(candidate.contact.inForce.uplink, candidate.whole).toFixed(0)} s, and ${candidate.contact.inForce.setup.link.uplink?.requiredS} s are required.`;
    if (candidate.whole.priority === 0) return "The link's priority is 0.";
    return lengthMs(candidate.whole) < 1000 * leastS(candidate)
      ? `It is shorter than the satellite's least duration of ${leastS(candidate)} s.`
      : undefined;
  };
  const eligible = candidates.filter((candidate) => !whyRuledOut(candidate));
  const parts = scenario.schedule?.allowPartial
    ? partialOptions(eligible, (candidate) => !isApproved(candidate))
    : new Map<ContactCandidate, ContactOption[]>();
  const listOptions = (candidate: ContactCandidate): ContactOption[] => {
    const long = (parts.get(candidate) ?? []).filter(
      (part) =>
        canCommand(candidate, part) && lengthMs(part) >= 1000 * Math.max(SHORTEST_PART_S, leastS(candidate)),
    );
    return [candidate.whole, ...long].filter((option) => !maintenanceIn(candidate, option));
  };

  const approved = eligible.filter(isApproved).map(({ whole }) => whole);
  // A pin is honoured even if it carries nothing, so each is given some worth.
  const pins = eligible
    .filter(isPinned)
    .flatMap(listOptions)
    .map((option) => ({
      ...option,
      day: NO_LIMITS,
      priority: option.priority || 1,
      bits: option.bits + lengthMs(option),
    }));
  const pinned = (await chooseOptions(pins, approved, solver)).chosen.map(({ passKey, fromMs, toMs }) =>
    candidates[passKey].part(fromMs, toMs),
  );
  const free = eligible
    .filter((candidate) => !isApproved(candidate) && !isPinned(candidate))
    .flatMap(listOptions);
  const { chosen, slackWorth } = await chooseOptions(free, [...approved, ...pinned], solver);

  const taken = [...approved, ...pinned, ...chosen];
  const takenByPass = new Map(taken.map((option) => [option.passKey, option]));
  const takenByDay = groupBy(taken, ({ day }) => day);
  const takenByDish = groupBy(taken, ({ dish }) => dish);
  const clashes = clashesAmong([...new Set([...taken, ...candidates.map(({ whole }) => whole)])]);
  const useful = usefulBits(taken);
  const obstacle = (candidate: ContactCandidate): string | undefined => {
    const others = (clashes.get(candidate.whole) ?? []).filter(
      (option) => option.passKey !== candidate.passKey && takenByPass.get(option.passKey) === option,
    );
    const rivals = others.map(
      (option): ScheduledContact => ({ option, candidate: candidates[option.passKey] }),
    );
    const maintenance = maintenanceIn(candidate, candidate.whole);
    if (maintenance) return maintenance;
    if (rivals.length > 0)
      return describeClash(candidate, rivals, takenByPass.has(candidate.passKey) && !isApproved(candidate));
    const { dish } = candidate.whole;
    if (hasFreeReceiver(candidate.whole, takenByDish.get(dish) ?? [])) return undefined;
    return `The antenna's ${dish?.receivers} receivers take other links of this satellite.`;
  };
  const bookings = candidates.map((candidate): Booking => {
    const option = takenByPass.get(candidate.passKey);
    const { contact } = candidate;
    if (!option) {
      const limit = isPinned(candidate)
        ? undefined
        : describeLimit(candidate, takenByDay.get(candidate.day) ?? []);
      const reason =
        whyRuledOut(candidate) ?? limit ?? obstacle(candidate) ?? 'The search ended before it was placed.';
      return { contact, isScheduled: false, reason, usefulBits: 0 };
    }
    const isTrimmed = lengthMs(option) < lengthMs(candidate.whole);
    const flown = isTrimmed ? trimContact(contact, { fromMs: option.fromMs, toMs: option.toMs }) : contact;
    let reason = isApproved(candidate) ? obstacle(candidate) : undefined;
    if (isTrimmed) reason = `Only part is taken. ${obstacle(candidate) ?? ''}`.trim();
    const check = checks.get(contact);
    const capBits = useful.get(option) ?? 0;
    return {
      contact: flown,
      isScheduled: true,
      reason: reason ?? null,
      check,
      review: check && reason ? withClash(contact, check, reason) : check?.review,
      usefulBits:
        capBits < option.bits ? Math.min(capBits, flown.inForce.volumeBits) : flown.inForce.volumeBits,
    };
  });
  return { bookings, gapPercent: slackWorth > 0 ? (100 * slackWorth) / totalWorth(taken) : 0 };
}
