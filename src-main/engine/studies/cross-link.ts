import { type AcmPlan, bestFixedMode, planSegments, segmentsAt } from '../acm/plan';
import { bisect } from '../base/roots';
import { clamp, type TimeSpan, type UtcMs } from '../base/units';
import type { Budget } from '../budget/graph';
import { buildLadder, linkModes } from '../budget/ladder';
import { crossLinkBudget } from '../budget/link-budget';
import { waveformRules } from '../budget/modem-rules';
import { signalLevels } from '../budget/usable-level';
import { statesAlong } from '../orbit/dense-states';
import { dot, EARTH_RADIUS_KM, length, minus, type Vector } from '../orbit/earth';
import type { Trajectory } from '../orbit/trajectory';
import { boundaryTimesMs } from '../pass/sample-times';
import type { Link } from '../scenario/link';
import type { CrossLink } from '../scenario/studies';

/** The least height of the straight line between two points, over a sphere of the equator's radius. */
export function grazingHeightKm(a: Vector, b: Vector): number {
  const ray = minus(b, a);
  const share = clamp(-dot(a, ray) / (dot(ray, ray) || 1), 0, 1);
  return length({ x: a.x + share * ray.x, y: a.y + share * ray.y, z: a.z + share * ray.z }) - EARTH_RADIUS_KM;
}

/** A window or a gap shorter than this can be missed. */
const STEP_MS = 5000;

/** Cut at the ends of the span. */
export function crossLinkWindows(
  [from, to]: readonly Trajectory[],
  leastHeightKm: number,
  { fromMs, toMs }: TimeSpan,
): TimeSpan[] {
  const isClear = (timeMs: UtcMs): boolean =>
    grazingHeightKm(from.stateAt(timeMs).positionKm, to.stateAt(timeMs).positionKm) >= leastHeightKm;
  const edgesMs = isClear(fromMs) ? [fromMs] : [];
  for (let timeMs = fromMs; timeMs < toMs; timeMs += STEP_MS) {
    const wasClear = edgesMs.length % 2 === 1;
    const nextMs = Math.min(toMs, timeMs + STEP_MS);
    if (isClear(nextMs) !== wasClear)
      edgesMs.push(Math.round(bisect((atMs) => isClear(atMs) === wasClear, timeMs, nextMs, 16)));
  }
  return edgesMs
    .flatMap((edgeMs, i) => (i % 2 === 0 ? { fromMs: edgeMs, toMs: edgesMs[i + 1] ?? toMs } : []))
    .filter((span) => span.toMs > span.fromMs);
}

export const asLink = ({ fromNoradId, ...radio }: CrossLink): Link => ({
  ...radio,
  id: 'cross-link',
  noradId: fromNoradId,
  polarization: 'rhcp',
  priority: 1,
});

function budgetAt(crossLink: CrossLink, orbits: readonly Trajectory[], timesMs: Float64Array): Budget {
  const [from, to] = orbits.map((orbit) => statesAlong(orbit, timesMs));
  const rangeKm = new Float64Array(timesMs.length);
  const rangeRateKmPerS = new Float64Array(timesMs.length);
  for (const [i, timeMs] of timesMs.entries()) {
    const a = from(timeMs);
    const b = to(timeMs);
    const sightKm = minus(b.positionKm, a.positionKm);
    // Docked satellites share their elements.
    rangeKm[i] = Math.max(0.01, length(sightKm));
    rangeRateKmPerS[i] = dot(sightKm, minus(b.velocityKmPerS, a.velocityKmPerS)) / rangeKm[i];
  }
  return crossLinkBudget(
    asLink(crossLink),
    crossLink.gOverTDbPerK,
    { rangeKm, rangeRateKmPerS },
    orbits[0].source,
  );
}

export interface WindowPlan {
  readonly timesMs: Float64Array;
  /** With the modem's terms for the MODCOD in force, or for the lowest while the link is down. */
  readonly budget: Budget;
  readonly acm: AcmPlan | null;
}

export function planCrossLink(
  crossLink: CrossLink,
  orbits: readonly Trajectory[],
  { fromMs, toMs }: TimeSpan,
): WindowPlan {
  const link = asLink(crossLink);
  const timesMs = boundaryTimesMs({ aosMs: fromMs, losMs: toMs });
  const budget = budgetAt(crossLink, orbits, timesMs);
  const ladder = buildLadder(linkModes(link));
  if (ladder.length === 0) return { timesMs, budget, acm: null };
  const channel = { timesMs, usableDbHz: signalLevels(budget, link, ladder, timesMs.length) };
  const acm = {
    segments: planSegments(channel, ladder, link),
    bestFixed: bestFixedMode(channel, ladder, link),
  };
  return {
    timesMs,
    acm,
    budget: budget.with(
      waveformRules(
        link,
        segmentsAt(acm.segments, timesMs).map(({ mode }) => mode ?? ladder[0]),
      ),
    ),
  };
}
