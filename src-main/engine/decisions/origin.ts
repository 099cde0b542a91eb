import type { UtcMs } from '../base/units';
import type { Place } from '../orbit/earth';
import type { Pass } from '../orbit/passes';
import { closestApproachMs, isEndless } from '../pass/closest-approach';
import { describeOverride, type Override } from '../scenario/override';
import type { Decision } from './decision';

/** What overrides count from: the whole second nearest closest approach. An object that never sets keeps the first one seen. */
export function overrideOriginMs(pass: Pass, place: Place, decision?: Decision): UtcMs {
  if (isEndless(pass) && decision) return decision.seen.originMs;
  return closestApproachMs(pass, place);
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
    place: {
      latitudeDeg: station.latitudeDeg,
      longitudeDeg: station.longitudeDeg,
      altitudeM: station.altitudeM,
    },
  };
}

export const overrideText = (override: Override, seen?: Decision['seen']): string =>
  describeOverride(override, seen?.isEndless ? seen.originMs : undefined);
