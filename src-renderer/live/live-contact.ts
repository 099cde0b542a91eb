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

export interface LiveContact {
  /** The links that the antenna takes at once, all of one satellite. */
  readonly links: readonly ScheduledPass[];
  /** The link that gives the countdown and the pointing: the first to start or, once under way, the last to end. */
  readonly lead: ScheduledPass;
  readonly following?: ScheduledPass;
}

/** An antenna's contact that is under way, or else its next one. */
export function findLiveContact(
  passes: readonly ScheduledPass[],
  stationId: string,
  nowMs: number,
): LiveContact | undefined {
  const coming = passes
    .filter(
      (pass) =>
        pass.stationId === stationId && pass.scheduled && !pass.drift?.isGone && presentEndMs(pass) > nowMs,
    )
    .sort((a, b) => presentStartMs(a) - presentStartMs(b));
  const first = coming.at(0);
  if (!first) return undefined;
  const links = coming.filter(
    (pass) =>
      pass === first || (pass.noradId === first.noradId && presentStartMs(pass) < presentEndMs(first)),
  );
  const lastToEnd = links
    .filter((pass) => presentStartMs(pass) <= nowMs)
    .sort((a, b) => presentEndMs(b) - presentEndMs(a))
    .at(0);
  return {
    links: links.toSorted((a, b) => a.frequencyGhz - b.frequencyGhz),
    lead: lastToEnd ?? first,
    following: coming.find((pass) => !links.includes(pass)),
  };
}
