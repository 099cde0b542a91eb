import { periodMs } from '../orbit/elements';
import type { Pass } from '../orbit/passes';
import { MS_PER_HOUR } from '../units';
import type { Decision } from './decision';

/** No pass is followed further than this. */
export const LONGEST_MOVE_MS = MS_PER_HOUR;

type Times = Pick<Pass, 'aosMs' | 'losMs'>;

/** Negative where they overlap. */
const gapMs = (a: Times, b: Times): number => Math.max(a.aosMs - b.losMs, b.aosMs - a.losMs);

/** A quarter of an orbit cannot reach the next revolution's pass. */
export const couldBeSame = (pass: Pass, seen: Times): boolean =>
  gapMs(pass, seen) <= Math.min(LONGEST_MOVE_MS, periodMs(pass.set) / 4);

/** Pairs one link's passes at one station with its decisions, one to one, nearest first. */
export function matchDecisions(passes: readonly Pass[], decisions: readonly Decision[]): Map<Pass, Decision> {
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
