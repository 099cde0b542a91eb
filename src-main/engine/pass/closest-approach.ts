import type { UtcMs } from '../base/units';
import type { Place } from '../orbit/earth';
import { observerAt } from '../orbit/look-angles';
import { loadTrajectory, orbitPeriodMs } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { highestPoint } from '../orbit/peak';
import { OrbitLost } from '../orbit/trajectory';

export const isEndless = ({ aosClipped, losClipped }: Pick<Pass, 'aosClipped' | 'losClipped'>): boolean =>
  aosClipped || losClipped;

/** A mask can hide the peak, and the pass's own highest point is then merely one of its ends. */
function unmaskedPeakMs(pass: Pass, place: Place): UtcMs {
  const { aosMs, tcaMs, losMs } = pass;
  if (tcaMs > aosMs && tcaMs < losMs) return tcaMs;
  const reachMs = Math.round(orbitPeriodMs(pass) / 4);
  try {
    return highestPoint(loadTrajectory(pass), observerAt(place), {
      fromMs: tcaMs - reachMs,
      toMs: tcaMs + reachMs,
    }).tcaMs;
  } catch (error) {
    if (error instanceof OrbitLost) return tcaMs;
    throw error;
  }
}

/** The whole second nearest closest approach, which the offsets of rules and overrides count from. */
export function closestApproachMs(pass: Pass, place: Place): UtcMs {
  return 1000 * Math.round((isEndless(pass) ? pass.tcaMs : unmaskedPeakMs(pass, place)) / 1000);
}
