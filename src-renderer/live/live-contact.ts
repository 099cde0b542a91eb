import type { ScheduledPass } from '../../src-main/api/types';

import { presentEndMs, presentStartMs } from '../common/present-times';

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
