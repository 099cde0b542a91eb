import { overlaps, widened } from '../base/spans';
import { isoTime, type TimeSpan } from '../base/units';
import type { Contact } from '../decisions/contact';
import { ContactCandidate, maintenanceSpans } from './candidates';
import { clash, hasFreeReceiver, longestTurnaroundMs } from './options';
import { findSharedDishes } from './receivers';

function nameContact({ inForce: { pass, setup }, span }: Contact): string {
  return `${pass.name} at ${setup.station.name}, ${isoTime(span.fromMs).slice(11, 19)} UTC`;
}

/** The time within which another contact could be in this one's way. */
export const contactReach = ({ inForce, span }: Contact): TimeSpan =>
  widened(span, longestTurnaroundMs(inForce.setup.station));

/** Why a contact cannot be approved beside some that are, or undefined if it can. */
export function describeConflict(contact: Contact, approved: readonly Contact[]): string | undefined {
  const { station } = contact.inForce.setup;
  if (maintenanceSpans(station).some((closed) => overlaps(closed, contact.span)))
    return `${station.name} is under maintenance during this contact. Change that in Setup first.`;
  const reach = contactReach(contact);
  const near = approved.filter(({ span }) => overlaps(reach, span));
  const dishes = findSharedDishes([contact, ...near]);
  const [own, ...others] = [contact, ...near].map(
    (each, i) => new ContactCandidate(each, i, {}, dishes.get(each)).whole,
  );
  const rival = others.find((other) => clash(own, other));
  if (rival)
    return `This conflicts with an approved contact (${nameContact(near[rival.passKey - 1])}). Reopen that one first.`;
  if (hasFreeReceiver(own, others)) return undefined;
  return `Approved contacts already use all ${station.receivers} receivers of ${station.name}. Reopen one of them first.`;
}
