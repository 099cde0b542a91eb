import { version } from '../../../package.json';
import { isBeyondLink } from '../../engine/acm/demands';
import { InputError } from '../../engine/base/input-error';
import { overlaps } from '../../engine/base/spans';
import type { UtcMs } from '../../engine/base/units';
import { type Contact, freezeSegments, marginBreach } from '../../engine/decisions/contact';
import type { Approval } from '../../engine/decisions/decision';
import { describeOverride } from '../../engine/scenario/override';
import { contactReach, describeConflict } from '../../engine/schedule/conflicts';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { recallApproved } from '../../queries/schedule/locate-pass';

function refuseConflicts(contact: Contact, inputs: PlanningInputs): void {
  const reach = contactReach(contact);
  const near = (inputs.decisions ?? []).filter(
    ({ id, approval }) => id !== contact.decision?.id && approval && overlaps(reach, approval.contact),
  );
  const conflict = describeConflict(
    contact,
    near.flatMap((decision) => recallApproved(inputs, decision)),
  );
  if (conflict) throw new InputError(conflict);
}

/** Freezes a contact with all that made it. `reason` stands for any risky override that has none of its own. */
export function freezeApproval(
  contact: Contact,
  inputs: PlanningInputs,
  stamp: { atMs: UtcMs; by: string },
  reason?: string,
): Approval {
  const { setup, pass, acm } = contact.inForce;
  refuseConflicts(contact, inputs);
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
