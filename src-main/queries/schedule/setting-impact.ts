import { highsSolver } from '../../clients/highs';
import type { PassRef } from '../../common/pass-reference';
import { Memo } from '../../engine/base/memo';
import { overlaps } from '../../engine/base/spans';
import type { TimeSpan } from '../../engine/base/units';
import { maintenanceSpans } from '../../engine/schedule/candidates';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { planScenario } from '../../engine/schedule/scenario-plan';
import type { Booking } from '../../engine/schedule/scheduler';

/** What saving a scenario would do to the approved contacts that are still to come. */
export interface SettingImpact {
  readonly approved: number;
  /** Those whose prediction or place in the schedule it changes. */
  readonly affected: number;
  /** Those of them that would need review. */
  readonly toReview: number;
  readonly willNotClose: number;
  /** Those that would newly fall within maintenance. */
  readonly inMaintenance: readonly { readonly ref: PassRef; readonly revision: number }[];
}

/** Only approved contacts matter here, and they stand whatever the solver would do with the drafts. */
async function approvedBookings(
  inputs: PlanningInputs,
  window: TimeSpan,
  memo: Memo,
): Promise<Map<number, Booking>> {
  const { bookings } = await planScenario(inputs, window, highsSolver(1), { memo, approvedOnly: true });
  return new Map(
    bookings.flatMap((booking) =>
      booking.contact.decision?.state === 'approved' ? [[booking.contact.decision.id, booking]] : [],
    ),
  );
}

const isInMaintenance = ({ contact }: Booking): boolean =>
  maintenanceSpans(contact.inForce.setup.station).some((closed) => overlaps(closed, contact.span));

const standing = ({ check, reason }: Booking): string =>
  JSON.stringify([
    reason,
    check?.drift?.aosShiftS,
    check?.drift?.losShiftS,
    check?.drift?.volumeChangeBits,
    check?.drift?.minMarginNowDb,
    check?.review?.problems,
  ]);

export async function computeSettingImpact({
  before,
  after,
  window,
}: {
  before: PlanningInputs;
  after: PlanningInputs;
  window: TimeSpan;
}): Promise<SettingImpact> {
  const memo = new Memo();
  const then = await approvedBookings(before, window, memo);
  const now = await approvedBookings({ ...after, decisions: before.decisions }, window, memo);
  const affected = [...now].flatMap(([id, booking]) => {
    const earlier = then.get(id) ?? booking;
    return standing(earlier) === standing(booking) ? [] : { id, earlier, booking };
  });
  return {
    approved: now.size,
    affected: affected.length,
    toReview: affected.filter(({ booking }) => booking.review).length,
    willNotClose: affected.filter(({ booking }) => booking.review?.problems.includes('negative-margin'))
      .length,
    inMaintenance: affected
      .filter(({ earlier, booking }) => isInMaintenance(booking) && !isInMaintenance(earlier))
      .map(({ id, booking: { contact } }) => {
        const { setup, pass } = contact.inForce;
        const ref = {
          stationId: setup.station.id,
          linkId: setup.link.id,
          aosMs: pass.aosMs,
          losMs: pass.losMs,
          decisionId: id,
        };
        return { ref, revision: contact.decision?.revision ?? 0 };
      }),
  };
}
