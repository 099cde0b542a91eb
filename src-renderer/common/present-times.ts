import type { ScheduledPass } from '../../src-main/api/types';

/** The start of a contact by the newest elements. The schedule lists an approved contact at its approved times. */
export const presentStartMs = ({ contactStart, aos, drift }: ScheduledPass): number =>
  Date.parse(contactStart) + 1000 * (contactStart === aos ? (drift?.aosShiftS ?? 0) : meanShiftS(drift));

/** The end of a contact by the newest elements. */
export const presentEndMs = ({ contactEnd, los, drift }: ScheduledPass): number =>
  Date.parse(contactEnd) + 1000 * (contactEnd === los ? (drift?.losShiftS ?? 0) : meanShiftS(drift));

/** An end that was trimmed keeps its place in the pass, so it moves as the middle of the pass does. */
function meanShiftS(drift: ScheduledPass['drift']): number {
  return drift ? (drift.aosShiftS + drift.losShiftS) / 2 : 0;
}
