import type { Station } from '../../../src-main/api/types';

type Placed = Pick<Station, 'id' | 'name' | 'site' | 'latitudeDeg' | 'longitudeDeg'>;

/** Sites this close share one marker, since their names would overprint. */
const SAME_MARKER_DEG = 2;

/** One marker for each site, under the site's name, and one for each station that has no site. */
export function stationMarkers(stations: readonly Placed[]): Placed[] {
  const sites = stations
    .filter(({ site }, i) => site === undefined || stations.findIndex((other) => other.site === site) === i)
    .map((station) => ({ ...station, name: station.site ?? station.name }));
  const firstNear = (site: Placed): Placed =>
    sites.find(
      ({ latitudeDeg, longitudeDeg }) =>
        Math.hypot(latitudeDeg - site.latitudeDeg, longitudeDeg - site.longitudeDeg) < SAME_MARKER_DEG,
    ) ?? site;
  return [...new Set(sites.map(firstNear))].map((first) => ({
    ...first,
    name: sites
      .filter((site) => firstNear(site) === first)
      .map(({ name }) => name)
      .join(', '),
  }));
}
