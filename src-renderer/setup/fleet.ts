import type { Link } from '../../src-main/api/types';
import { frequencyText, rateText } from '../../src-main/common/figures';

export interface FleetSatellite {
  readonly noradId: number;
  readonly links: readonly Link[];
}

const MAX_NORAD_ID = 999_999_999;

/** A draft's link may have no satellite yet, or text in place of its number. */
const hasSatellite = ({ noradId }: Link): boolean =>
  Number.isInteger(noradId) && noradId >= 0 && noradId <= MAX_NORAD_ID;

/** The satellites that have links, in the order of their first links. */
export function groupIntoFleet(links: readonly Link[]): FleetSatellite[] {
  const bySatellite = new Map<number, Link[]>();
  for (const link of links.filter(hasSatellite))
    bySatellite.set(link.noradId, [...(bySatellite.get(link.noradId) ?? []), link]);
  return [...bySatellite].map(([noradId, ownLinks]) => ({ noradId, links: ownLinks }));
}

/** The priority that all the links have, or undefined if they differ. A link without one has 1. */
export function sharedPriority(links: readonly Link[]): number | undefined {
  const priorities = new Set(links.map(({ priority = 1 }) => priority));
  return priorities.size === 1 ? [...priorities][0] : undefined;
}

/** Such as "UHF, 437.5 MHz, 9.60 kbit/s". A figure that is missing, or is not a number yet, is left out. */
export function describeLink({
  name,
  frequencyGhz,
  modcods,
  bitRateMbps,
  informationRateMbps,
}: Link): string {
  const rateMbps = modcods ? informationRateMbps : bitRateMbps;
  const parts = [
    name,
    typeof frequencyGhz === 'number' && frequencyText(frequencyGhz),
    typeof rateMbps === 'number' && rateText(rateMbps),
  ];
  return parts.filter(Boolean).join(', ') || 'New link';
}

export interface LinkCopy {
  readonly source: Link;
  readonly noradIds: readonly number[];
  /** Whether a satellite's link at the same frequency takes the source's settings. If not, that satellite is passed over. */
  readonly overwrites: boolean;
}

export interface CopyResult {
  readonly links: readonly Link[];
  readonly added: number;
  readonly overwritten: number;
  readonly passedOver: number;
}

/**
 * Gives each satellite a copy of the link, at the satellite's own priority if it has one. Standing overrides are not
 * copied. An overwritten link keeps its id, its priority and its standing overrides, so its decisions stay with it.
 */
export function copyLink(
  links: readonly Link[],
  { source, noradIds, overwrites }: LinkCopy,
  makeId: () => string,
): CopyResult {
  const linksBySatellite = new Map(groupIntoFleet(links).map((each) => [each.noradId, each.links]));
  const replacements = new Map<string, Link>();
  const additions: Link[] = [];
  let passedOver = 0;
  for (const noradId of new Set(noradIds)) {
    if (noradId === source.noradId) continue;
    const own = linksBySatellite.get(noradId) ?? [];
    const twin = own.find(({ frequencyGhz }) => frequencyGhz === source.frequencyGhz);
    if (!twin) {
      const priority = sharedPriority(own) ?? source.priority;
      additions.push({ ...source, id: makeId(), noradId, priority, rules: undefined });
    } else if (overwrites) {
      replacements.set(twin.id, {
        ...source,
        id: twin.id,
        noradId,
        priority: twin.priority,
        rules: twin.rules,
      });
    } else {
      passedOver++;
    }
  }
  return {
    links: [...links.map((link) => replacements.get(link.id) ?? link), ...additions],
    added: additions.length,
    overwritten: replacements.size,
    passedOver,
  };
}
