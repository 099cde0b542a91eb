import { highsSolver } from '../../clients/highs';
import { groupBy } from '../../engine/base/arrays';
import { InputError } from '../../engine/base/input-error';
import { NO_MEMO } from '../../engine/base/memo';
import type { ProgramSolver } from '../../engine/base/solver';
import { groupOverlapping, lengthMs, passSpan } from '../../engine/base/spans';
import { isoTime, type TimeSpan } from '../../engine/base/units';
import type { Skipped } from '../../engine/orbit/passes';
import { assessRisk } from '../../engine/pass/assess-risk';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { planScenario, type ScenarioPlan } from '../../engine/schedule/scenario-plan';
import type { Booking } from '../../engine/schedule/scheduler';
import { type ContactReport, contactReport, type OrphanReport, orphanReport } from './contact-report';
import { listReviews, type ReviewRow } from './review-list';
import { type SampleReport, sampleTable } from './sample-table';

export interface ScheduledPass extends BookingReport {
  /** The same for every antenna's copy of one pass of one link. It is unique only within one schedule. */
  readonly flyover: number;
  /** True on the best copy of a pass that no antenna takes, unless the operator skipped it. */
  readonly isLost: boolean;
}

export interface BookingReport extends ContactReport {
  readonly scheduled: boolean;
  /** Why it was left out or trimmed; for an approved contact, what it now conflicts with. */
  readonly reason: string | null;
  /** Its volume, or less once the satellite has sent its day's data; 0 if it is not scheduled. */
  readonly usefulBits: number;
  readonly samples?: readonly SampleReport[];
}

export interface Total {
  readonly name: string;
  readonly passes: number;
  readonly contacts: number;
  readonly contactS: number;
  readonly volumeBits: number;
  /** Of the window. */
  readonly busyPercent: number;
}

export interface ScheduleView {
  readonly from: string;
  readonly to: string;
  readonly passes: readonly ScheduledPass[];
  readonly skipped: readonly Skipped[];
  readonly orphans: readonly OrphanReport[];
  /** The approved contacts that need review, the worst first. */
  readonly reviews: readonly ReviewRow[];
  /** The best possible schedule is worth at most this much more; 0 when this one is proved best. */
  readonly gapPercent: number;
  readonly bySatellite: readonly Total[];
  readonly byStation: readonly Total[];
}

export interface ScheduleRequest {
  readonly inputs: PlanningInputs;
  readonly window: TimeSpan;
  /** If set, each pass gets a table of samples. */
  readonly sampleStepMs?: number;
  readonly withRisk?: boolean;
}

const MAX_SAMPLES = 500_000;
const DEFAULT_TIME_LIMIT_S = 5;

export function refuseTooManySamples(spans: readonly TimeSpan[], stepMs: number): void {
  if (spans.reduce((sum, span) => sum + lengthMs(span), 0) / stepMs > MAX_SAMPLES) {
    throw new InputError('That would be more than 500,000 samples. Take a longer step or fewer hours.');
  }
}

export function planWindow(
  inputs: PlanningInputs,
  window: TimeSpan,
  onProgress?: (share: number) => void,
  memo = NO_MEMO,
): Promise<ScenarioPlan> {
  const highs = highsSolver(inputs.scenario.schedule?.timeLimitS ?? DEFAULT_TIME_LIMIT_S);
  const solve: ProgramSolver = (program, limit) =>
    memo.get(
      () => `solve ${JSON.stringify([limit, program])}`,
      () => highs.solve(program, limit),
    );
  return planScenario(inputs, window, { ...highs, solve }, { onProgress, memo });
}

export function bookingReport(
  { contact, isScheduled, reason, usefulBits, check, review = null }: Booking,
  withRisk = false,
  memo = NO_MEMO,
): BookingReport {
  const report = memo.get(
    () => `report ${memo.keyByIdentity(contact)} ${memo.keyByIdentity(check)} ${withRisk}`,
    () => contactReport(contact, check, withRisk ? assessRisk(contact.inForce) : null),
  );
  return {
    ...report,
    needsReview: review !== null,
    review,
    scheduled: isScheduled,
    reason,
    usefulBits: Math.round(usefulBits),
  };
}

/** Numbers the passes of each link, whichever antennas see them, and finds those that none takes. */
function findFlyovers(bookings: readonly Booking[]): { numbers: Map<Booking, number>; lost: Set<Booking> } {
  const flyovers = [...groupBy(bookings, ({ contact }) => contact.inForce.setup.link.id).values()].flatMap(
    (ofLink) => groupOverlapping(ofLink, ({ contact }) => passSpan(contact.inForce.pass)),
  );
  const lost = new Set<Booking>();
  for (const copies of flyovers) {
    const isSettled = copies.some(
      ({ isScheduled, contact }) => isScheduled || contact.decision?.choice === 'skip',
    );
    const [best] = copies.toSorted((a, b) => b.contact.inForce.volumeBits - a.contact.inForce.volumeBits);
    if (!isSettled) lost.add(best);
  }
  return { numbers: new Map(flyovers.flatMap((copies, i) => copies.map((copy) => [copy, i + 1]))), lost };
}

function totals(
  groups: ReadonlyMap<unknown, readonly ScheduledPass[]>,
  nameOf: (pass: ScheduledPass) => string,
  window: TimeSpan,
): Total[] {
  return [...groups.values()].map((passes) => {
    const contacts = passes.filter(({ scheduled }) => scheduled);
    const insideMs = (pass: ScheduledPass): number =>
      Math.max(
        0,
        Math.min(window.toMs, Date.parse(pass.contactEnd)) -
          Math.max(window.fromMs, Date.parse(pass.contactStart)),
      );
    const contactMs = contacts.reduce((sum, pass) => sum + insideMs(pass), 0);
    return {
      name: nameOf(passes[0]),
      passes: passes.length,
      contacts: contacts.length,
      contactS: contactMs / 1000,
      volumeBits: contacts.reduce((sum, pass) => sum + pass.usefulBits, 0),
      busyPercent: (100 * contactMs) / lengthMs(window),
    };
  });
}

export async function computeSchedule(
  { inputs, window, sampleStepMs, withRisk }: ScheduleRequest,
  onProgress?: (share: number) => void,
  memo = NO_MEMO,
): Promise<ScheduleView> {
  const plan = await planWindow(inputs, window, onProgress, memo);
  const flyovers = findFlyovers(plan.bookings);
  if (sampleStepMs)
    refuseTooManySamples(
      plan.bookings.map(({ contact }) => contact.span),
      sampleStepMs,
    );
  const passes = plan.bookings.map((booking) => ({
    ...bookingReport(booking, withRisk, memo),
    flyover: flyovers.numbers.get(booking) ?? 0,
    isLost: flyovers.lost.has(booking),
    samples: sampleStepMs ? sampleTable(booking.contact.inForce, sampleStepMs) : undefined,
  }));
  return {
    from: isoTime(window.fromMs),
    to: isoTime(window.toMs),
    passes,
    skipped: plan.skipped,
    orphans: plan.orphans.map(orphanReport),
    reviews: listReviews(plan.bookings),
    gapPercent: plan.gapPercent,
    bySatellite: totals(
      groupBy(passes, ({ noradId }) => noradId),
      ({ name }) => name,
      window,
    ),
    byStation: totals(
      groupBy(passes, ({ stationId }) => stationId),
      ({ station }) => station,
      window,
    ),
  };
}
