import { highsSolver } from '../../clients/highs';
import { groupBy } from '../../engine/base/arrays';
import { InputError } from '../../engine/base/input-error';
import { lengthMs } from '../../engine/base/spans';
import { isoTime, type TimeSpan } from '../../engine/base/units';
import type { Skipped } from '../../engine/orbit/passes';
import { assessRisk } from '../../engine/pass/assess-risk';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { planScenario, type ScenarioPlan } from '../../engine/schedule/scenario-plan';
import type { Booking } from '../../engine/schedule/scheduler';
import { type ContactReport, contactReport, type OrphanReport, orphanReport } from './contact-report';
import { type SampleReport, sampleTable } from './sample-table';

export interface ScheduledPass extends ContactReport {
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
): Promise<ScenarioPlan> {
  return planScenario(
    inputs,
    window,
    () => highsSolver(inputs.scenario.schedule?.timeLimitS ?? DEFAULT_TIME_LIMIT_S),
    onProgress,
  );
}

export function scheduledPass(
  { drifts }: Pick<ScenarioPlan, 'drifts'>,
  { contact, isScheduled, reason, usefulBits }: Booking,
  withRisk = false,
): ScheduledPass {
  const drift = (contact.decision && drifts.get(contact.decision)) ?? null;
  return {
    ...contactReport(contact, drift, withRisk ? assessRisk(contact.inForce) : null),
    scheduled: isScheduled,
    reason,
    usefulBits: Math.round(usefulBits),
  };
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
): Promise<ScheduleView> {
  const plan = await planWindow(inputs, window, onProgress);
  if (sampleStepMs)
    refuseTooManySamples(
      plan.bookings.map(({ contact }) => contact.span),
      sampleStepMs,
    );
  const passes = plan.bookings.map((booking) => ({
    ...scheduledPass(plan, booking, withRisk),
    samples: sampleStepMs ? sampleTable(booking.contact.inForce, sampleStepMs) : undefined,
  }));
  return {
    from: isoTime(window.fromMs),
    to: isoTime(window.toMs),
    passes,
    skipped: plan.skipped,
    orphans: plan.orphans.map(orphanReport),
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
