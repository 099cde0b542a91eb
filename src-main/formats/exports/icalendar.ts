import ical, { ICalEventStatus } from 'ical-generator';
import type { UtcMs } from '../../engine/base/units';
import type { BookedContact, WithdrawnContact } from './booked-contact';

/** A calendar takes a changed event only if its sequence has risen, so the sequence counts seconds from here. */
const SEQUENCE_EPOCH_MS = Date.UTC(2026, 0);

/** RFC 5545. Importing a later export updates the same events, and cancels those that were withdrawn. */
export function writeCalendar(
  name: string,
  booked: readonly BookedContact[],
  withdrawn: readonly WithdrawnContact[],
  nowMs: UtcMs,
): string {
  const calendar = ical({ name, prodId: { company: 'Skymargin', product: 'Schedule' } });
  const add = (contact: WithdrawnContact, status: ICalEventStatus, description?: string): void => {
    calendar.createEvent({
      id: `${contact.uid}@skymargin`,
      sequence: Math.max(0, Math.floor((nowMs - SEQUENCE_EPOCH_MS) / 1000)),
      stamp: new Date(nowMs),
      start: new Date(contact.startMs),
      end: new Date(1000 * Math.ceil(contact.endMs / 1000)),
      summary: `${contact.satellite} at ${contact.station}`,
      location: contact.station,
      description,
      status,
    });
  };
  for (const contact of booked)
    add(contact, contact.isFirm ? ICalEventStatus.CONFIRMED : ICalEventStatus.TENTATIVE, contact.summary);
  for (const contact of withdrawn) add(contact, ICalEventStatus.CANCELLED);
  return `${calendar.toString()}\r\n`;
}
