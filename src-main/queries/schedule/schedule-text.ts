import { Memo } from '../../engine/base/memo';
import { isoTime, type TimeSpan } from '../../engine/base/units';
import { DecisionParser, type DecisionRow } from '../../engine/decisions/decision-parser';
import { planAvailabilityPercent } from '../../engine/pass/assess-risk';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { computeSchedule, planWindow } from './schedule-view';

// The app reads the whole window again after each edit, though little of it has changed. So the thread that plans
// keeps what it worked out. Decisions come to it as text and the schedule leaves it as text, since copying a week of
// objects between threads takes longer than all the rest.

export interface StoredRequest {
  readonly inputs: Omit<PlanningInputs, 'decisions'>;
  readonly documents: readonly DecisionRow[];
  readonly window: TimeSpan;
}

/** A longer schedule is not kept, since each pass holds about 60 kB. */
const MOST_PASSES_KEPT = 5000;

let memo = new Memo();
const parser = new DecisionParser(MOST_PASSES_KEPT);

/** The JSON of a `ScheduleView`, with the fields of `extra` added. */
export async function computeScheduleText(
  { inputs, documents, window, extra }: StoredRequest & { readonly extra: object },
  onProgress?: (share: number) => void,
): Promise<string> {
  memo.startRound();
  const request = { inputs: { ...inputs, decisions: parser.parse(documents) }, window };
  const { passes, ...rest } = await computeSchedule(request, onProgress, memo);
  const passTexts = passes.map(({ segments, ...pass }) => {
    const segmentsText = memo.get(
      () => `text ${memo.keyByIdentity(segments)}`,
      () => JSON.stringify(segments),
    );
    return `${JSON.stringify(pass).slice(0, -1)},"segments":${segmentsText}}`;
  });
  if (passes.length > MOST_PASSES_KEPT) memo = new Memo();
  return `${JSON.stringify({ ...rest, ...extra }).slice(0, -1)},"passes":[${passTexts.join()}]}`;
}

export interface ContactAvailability {
  readonly stationId: string;
  readonly linkId: string;
  readonly aos: string;
  readonly availabilityPercent: number;
}

/** For each scheduled contact that has odds: the share of its transmitting time that is expected to be above threshold. */
export async function computeContactAvailability(
  { inputs, documents, window }: StoredRequest,
  onProgress?: (share: number) => void,
): Promise<ContactAvailability[]> {
  memo.startRound();
  const { bookings } = await planWindow(
    { ...inputs, decisions: parser.parse(documents) },
    window,
    undefined,
    memo,
  );
  const contacts = bookings.filter(({ isScheduled }) => isScheduled).map(({ contact }) => contact.inForce);
  return contacts.flatMap((plan, done) => {
    onProgress?.(done / contacts.length);
    const { percent } = memo.get(
      () => `availability ${memo.keyByIdentity(plan)}`,
      () => ({ percent: planAvailabilityPercent(plan) }),
    );
    const { station, link } = plan.setup;
    return percent === null
      ? []
      : {
          stationId: station.id,
          linkId: link.id,
          aos: isoTime(plan.pass.aosMs),
          availabilityPercent: percent,
        };
  });
}
