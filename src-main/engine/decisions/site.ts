import { overlaps, passSpan } from '../base/spans';
import type { UtcMs } from '../base/units';
import { pointingTo } from '../interference/sky';
import type { Place } from '../orbit/earth';
import { observerAt } from '../orbit/look-angles';
import type { Pass } from '../orbit/passes';
import { isEndless } from '../pass/closest-approach';
import type { Link } from '../scenario/link';
import type { Override } from '../scenario/override';
import type { Station } from '../scenario/station';
import { findModcod } from '../waveforms/modcods';
import type { Decision } from './decision';
import { couldBeSame } from './matching';

// An override is an order to the spacecraft, so it holds on whichever antenna of a site takes the pass.
// It is stored with the antenna on which it was given. The others read it from there.

/** Antennas this close together are one site. */
export const SITE_RADIUS_KM = 1;

/** The overrides that another antenna of the site holds for the same pass of the same link. */
export interface NeighbourOverrides {
  readonly decision: Decision;
  /** With their offsets counted from this antenna's origin. */
  readonly overrides: readonly Override[];
  /** What was added to the offsets for that. It is 0 unless the satellite never sets. */
  readonly shiftS: number;
}

const isSameSite = (a: Place, b: Place): boolean => pointingTo(observerAt(a), b).rangeKm <= SITE_RADIUS_KM;

/** The decisions with overrides for one link at the other antennas of a station's site, also at one that has been removed. */
export function neighbourDecisions(
  stations: readonly Station[],
  decisions: readonly Decision[],
  station: Station,
  link: Link,
): Decision[] {
  return decisions.flatMap((decision) => {
    const { stationId, linkId, noradId, overrides, seen } = decision;
    if (overrides.length === 0 || stationId === station.id || linkId !== link.id || noradId !== link.noradId)
      return [];
    const other = stations.find(({ id }) => id === stationId);
    const place = other ?? seen.place;
    if (!place || !isSameSite(station, place)) return [];
    return [{ ...decision, seen: { ...seen, station: other?.name ?? seen.station } }];
  });
}

export function shiftOverrides(overrides: readonly Override[], shiftS: number): readonly Override[] {
  if (shiftS === 0) return overrides;
  return overrides.map(({ fromS, toS, ...override }) => ({
    ...override,
    ...(fromS === undefined ? {} : { fromS: fromS + shiftS }),
    ...(toS === undefined ? {} : { toS: toS + shiftS }),
  }));
}

/** Those of `neighbourDecisions` that are about this pass. `originMs` is what its overrides count from. */
export function neighbourOverrides(
  neighbours: readonly Decision[],
  pass: Pass,
  originMs: UtcMs,
): NeighbourOverrides[] {
  const near = neighbours.filter(({ seen }) => couldBeSame(pass, seen));
  // A satellite that never sets is decided one window at a time, and the window before lies near too.
  const overlapping = near.filter(({ seen }) => overlaps(passSpan(seen), passSpan(pass)));
  return (isEndless(pass) && overlapping.length > 0 ? overlapping : near).map((decision) => {
    const keepsUtcTimes = decision.seen.isEndless || isEndless(pass);
    const shiftS = keepsUtcTimes ? (decision.seen.originMs - originMs) / 1000 : 0;
    return { decision, shiftS, overrides: shiftOverrides(decision.overrides, shiftS) };
  });
}

/** Whether two lists give the spacecraft the same orders. The reasons given for them do not count. */
export function areSameOrders(a: readonly Override[], b: readonly Override[]): boolean {
  const orders = (overrides: readonly Override[]): string =>
    JSON.stringify(
      overrides.map(({ kind, fromS, toS, modcod, symbolRateMbaud, marginDb }) => [
        kind,
        fromS,
        toS,
        findModcod(modcod ?? '')?.key,
        symbolRateMbaud,
        marginDb,
      ]),
    );
  return orders(a) === orders(b);
}

/** The overrides of one pass at one antenna, and how they stand with the rest of its site. */
export interface SiteOverrides {
  /** The antenna's own if it has any, and otherwise a neighbour's. */
  readonly overrides: readonly Override[];
  /** The antenna that they were given on, if it is another. */
  readonly setAt?: string;
  /** The antennas that hold other overrides for the same pass. */
  readonly differsAt: readonly string[];
  readonly neighbours: readonly NeighbourOverrides[];
}

export function siteOverrides(
  own: readonly Override[],
  neighbours: readonly NeighbourOverrides[],
): SiteOverrides {
  const source = own.length > 0 ? undefined : neighbours.at(0);
  const overrides = source?.overrides ?? own;
  const differing = neighbours.filter((neighbour) => !areSameOrders(neighbour.overrides, overrides));
  return {
    overrides,
    setAt: source?.decision.seen.station,
    differsAt: [...new Set(differing.map(({ decision }) => decision.seen.station))],
    neighbours,
  };
}
