import { version } from '../../../package.json';
import { isBeyondLink } from '../../engine/acm/demands';
import { InputError } from '../../engine/base/input-error';
import { overlaps, widened } from '../../engine/base/spans';
import { isoTime, type UtcMs } from '../../engine/base/units';
import { approvedContact, type Contact, freezeSegments, marginBreach } from '../../engine/decisions/contact';
import type { Approval, Decision } from '../../engine/decisions/decision';
import { describeOverride } from '../../engine/scenario/override';
import { ContactCandidate, maintenanceSpans } from '../../engine/schedule/candidates';
import { clash, longestTurnaroundMs } from '../../engine/schedule/options';

function refuseConflicts(contact: Contact, decisions: readonly Decision[]): void {
  const { station } = contact.inForce.setup;
  if (maintenanceSpans(station).some((closed) => overlaps(closed, contact.span))) {
    throw new InputError(
      `${station.name} is under maintenance during this contact. Change that in Setup first.`,
    );
  }
  const near = widened(contact.span, longestTurnaroundMs(station));
  for (const decision of decisions) {
    const { approval, id } = decision;
    if (!approval || id === contact.decision?.id || !overlaps(near, approval.contact)) continue;
    if (
      clash(
        new ContactCandidate(contact, 0, {}).whole,
        new ContactCandidate(approvedContact(decision, approval), 1, {}).whole,
      )
    ) {
      const rival = `${approval.pass.name} at ${approval.setup.station.name}, ${isoTime(approval.contact.fromMs).slice(11, 19)} UTC`;
      throw new InputError(`This conflicts with an approved contact (${rival}). Reopen that one first.`);
    }
  }
}

/** Freezes a contact with all that made it. `reason` stands for any risky override that has none of its own. */
export function freezeApproval(
  contact: Contact,
  decisions: readonly Decision[],
  stamp: { atMs: UtcMs; by: string },
  reason?: string,
): Approval {
  const { setup, pass, acm } = contact.inForce;
  refuseConflicts(contact, decisions);
  const overrides = contact.overrides.map(({ effect, ...override }) => {
    if (isBeyondLink(effect.problem)) {
      throw new InputError(
        `"${describeOverride(override)}" cannot be applied, since the link does not have that MODCOD or rate. Remove it first.`,
      );
    }
    if (override.reason || !marginBreach(effect.minMarginDb, setup.link.marginDb)) return override;
    if (reason) return { ...override, reason };
    const message = `"${describeOverride(override)}" leaves ${effect.minMarginDb?.toFixed(1)} dB where ${setup.link.marginDb} dB is required. Give a reason for it.`;
    throw new InputError(message, [{ field: 'reason', message }]);
  });
  return {
    ...stamp,
    version,
    setup,
    pass,
    contact: contact.span,
    overrides,
    segments: freezeSegments(acm?.segments ?? []),
  };
}
