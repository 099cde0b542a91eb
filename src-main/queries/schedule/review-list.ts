import { isoTime } from '../../engine/base/units';
import type { Contact } from '../../engine/decisions/contact';
import { compareReviews, type Review } from '../../engine/decisions/review';
import { linkLabel } from '../../engine/scenario/link';
import { describeConflict } from '../../engine/schedule/conflicts';
import type { Booking } from '../../engine/schedule/scheduler';
import { planFingerprint } from './contact-report';

/** An approved contact that no longer serves. */
export interface ReviewRow extends Review {
  readonly decisionId: number;
  readonly revision: number;
  readonly noradId: number;
  readonly name: string;
  readonly stationId: string;
  readonly station: string;
  readonly linkId: string;
  readonly link: string;
  /** These three are as approved. */
  readonly aos: string;
  readonly los: string;
  readonly volumeBits: number;
  /** Of the new plan, which an approval must name. Null if the pass is gone. */
  readonly newFingerprint: string | null;
  /** Why the new plan cannot be approved as things stand. */
  readonly blockedBy: string | null;
}

/** The contact as it will stand once every plan in the list has been approved again. */
const afterReview = ({ contact, check, review }: Booking): Contact => (review && check?.present) || contact;

function findBlock(booking: Booking, approved: readonly Booking[]): string | null {
  const present = booking.check?.present;
  if (!present) return 'The pass no longer happens, so it can only be reopened.';
  return describeConflict(present, approved.filter((other) => other !== booking).map(afterReview)) ?? null;
}

/** The worst first. */
export function listReviews(bookings: readonly Booking[]): ReviewRow[] {
  const approved = bookings.filter(({ contact }) => contact.decision?.approval);
  const rows = approved.flatMap((booking): ReviewRow[] => {
    const { contact, check, review } = booking;
    if (!review || !contact.decision) return [];
    const { pass, setup, volumeBits } = contact.inForce;
    return [
      {
        decisionId: contact.decision.id,
        revision: contact.decision.revision,
        noradId: pass.noradId,
        name: pass.name,
        stationId: setup.station.id,
        station: setup.station.name,
        linkId: setup.link.id,
        link: linkLabel(setup.link),
        aos: isoTime(pass.aosMs),
        los: isoTime(pass.losMs),
        volumeBits: Math.round(volumeBits),
        ...review,
        newFingerprint: check?.present ? planFingerprint(check.present) : null,
        blockedBy: findBlock(booking, approved),
      },
    ];
  });
  return rows.sort(compareReviews);
}
