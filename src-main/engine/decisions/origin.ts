import type { UtcMs } from '../base/units';
import type { Place } from '../orbit/earth';
import { observerAt } from '../orbit/look-angles';
import { loadTrajectory, orbitPeriodMs } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { highestPoint } from '../orbit/peak';
import { OrbitLost } from '../orbit/trajectory';
import { describeOverride, type Override } from '../scenario/override';
import type { Decision } from './decision';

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

/** What overrides count from: the whole second nearest closest approach. An object that never sets keeps the first one seen. */
export function overrideOriginMs(pass: Pass, place: Place, decision?: Decision): UtcMs {
  if (isEndless(pass) && decision) return decision.seen.originMs;
  return 1000 * Math.round((isEndless(pass) ? pass.tcaMs : unmaskedPeakMs(pass, place)) / 1000);
}

/** Where a decision's pass is now. One that never ends keeps all the time that it was ever seen over. */
export function seenAt(
  pass: Pass,
  station: Place & { readonly name: string },
  decision?: Decision,
): Decision['seen'] {
  const before = (isEndless(pass) && decision?.seen) || pass;
  return {
    name: pass.name,
    aosMs: Math.min(pass.aosMs, before.aosMs),
    tcaMs: pass.tcaMs,
    losMs: Math.max(pass.losMs, before.losMs),
    originMs: overrideOriginMs(pass, station, decision),
    station: station.name,
    isEndless: isEndless(pass) || undefined,
  };
}

export const overrideText = (override: Override, seen?: Decision['seen']): string =>
  describeOverride(override, seen?.isEndless ? seen.originMs : undefined);
