import { MS_PER_HOUR } from '../base/units';
import { orbitPeriodMs } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { isEndless } from '../pass/closest-approach';
import type { Station } from '../scenario/station';
import { type Decision, holdsWork } from './decision';
import { overrideOriginMs, seenAt } from './origin';

/** No pass is followed further than this. */
export const LONGEST_MOVE_MS = MS_PER_HOUR;

type Times = Pick<Pass, 'aosMs' | 'losMs'>;

/** Negative where they overlap. */
const gapMs = (a: Times, b: Times): number => Math.max(a.aosMs - b.losMs, b.aosMs - a.losMs);

/** A quarter of an orbit cannot reach the next revolution's pass. */
export const couldBeSame = (pass: Pass, seen: Times): boolean =>
  gapMs(pass, seen) <= Math.min(LONGEST_MOVE_MS, orbitPeriodMs(pass) / 4);

/** Pairs one link's passes at one station with its decisions, one to one, nearest first. */
function pairUp(passes: readonly Pass[], decisions: readonly Decision[]): Map<Pass, Decision> {
  const pairs = decisions.flatMap((decision) =>
    passes
      .filter((pass) => pass.noradId === decision.noradId && couldBeSame(pass, decision.seen))
      .map((pass) => ({ pass, decision, distanceMs: Math.abs(pass.tcaMs - decision.seen.tcaMs) })),
  );
  const matched = new Map<Pass, Decision>();
  const taken = new Set<Decision>();
  for (const { pass, decision } of pairs.sort((a, b) => a.distanceMs - b.distanceMs)) {
    if (matched.has(pass) || taken.has(decision)) continue;
    matched.set(pass, decision);
    taken.add(decision);
  }
  return matched;
}

/** The parts of one flyover find the same peak to within this. */
const SAME_PEAK_MS = 2000;

/**
 * Each pass with its decision. Where a mask has split a pass since it was decided, the other parts inherit the choice
 * and the overrides, as drafts that are not yet stored.
 */
export function matchDecisions(
  passes: readonly Pass[],
  decisions: readonly Decision[],
  station: Station,
): Map<Pass, Decision> {
  const matched = pairUp(passes, decisions);
  for (const [owner, decision] of [...matched]) {
    if (!holdsWork(decision) || isEndless(owner)) continue;
    const originMs = overrideOriginMs(owner, station);
    const shiftMs = originMs - decision.seen.originMs;
    const decided = { aosMs: decision.seen.aosMs + shiftMs, losMs: decision.seen.losMs + shiftMs };
    for (const pass of passes) {
      if (
        matched.has(pass) ||
        gapMs(pass, decided) >= 0 ||
        Math.abs(overrideOriginMs(pass, station) - originMs) > SAME_PEAK_MS
      )
        continue;
      const { stationId, linkId, noradId, choice, overrides, uid } = decision;
      matched.set(pass, {
        id: 0,
        revision: 0,
        uid: `${uid}-${Math.round(pass.aosMs / 1000)}`,
        stationId,
        linkId,
        noradId,
        seen: seenAt(pass, station),
        choice,
        state: 'draft',
        overrides,
        undo: [],
        redo: [],
      });
    }
  }
  return matched;
}
