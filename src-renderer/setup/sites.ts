import type { Station } from '../../src-main/api/types';

/** What the antennas of one site have in common. */
const SHARED_KEYS = ['latitudeDeg', 'longitudeDeg', 'altitudeM', 'mask', 'climate'] as const;

/** New values for a draft, by path. */
type Edits = Readonly<Record<string, unknown>>;

/** The positions of the antennas at the same site as the one at `index`, its own included. */
export function siteMembers(stations: readonly Station[], index: number): number[] {
  const site = stations[index]?.site;
  return site === undefined ? [index] : [...stations.keys()].filter((i) => stations[i].site === site);
}

/** Repeats each edit of a place, a mask or a climate for the other antennas of that site. */
export function withSiteEdits(stations: readonly Station[], edits: Edits): Edits {
  const repeats = Object.entries(edits).flatMap(([path, value]) => {
    const [, index, field, key] = /^stations\[(\d+)\]\.((\w+).*)$/.exec(path) ?? [];
    if (!SHARED_KEYS.some((shared) => shared === key)) return [];
    return siteMembers(stations, Number(index)).map((i) => [`stations[${i}].${field}`, value] as const);
  });
  return { ...Object.fromEntries(repeats), ...edits };
}

/** A station's place, mask and climate. One that it lacks is given as undefined, so that a copy clears it. */
export const sharedValues = (station: Station): Partial<Station> =>
  Object.fromEntries(SHARED_KEYS.map((key) => [key, station[key]]));

/** A scenario file can give the antennas of one site different values, and each is planned with its own. */
export function differsWithinSite(stations: readonly Station[], index: number): boolean {
  const sharedText = (i: number): string => JSON.stringify(sharedValues(stations[i]));
  return siteMembers(stations, index).some((i) => sharedText(i) !== sharedText(index));
}

/** Leaves room for a number within the 120 characters of a name. */
const LONGEST_STEM = 110;

function freeName(wanted: string, taken: readonly (string | undefined)[]): string {
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${wanted.slice(0, LONGEST_STEM)} ${number}`;
  return name;
}

/** The name of a station's site. A station that has none lends its own name to a new one. */
function siteName(stations: readonly Station[], { site, name }: Station): string {
  const taken = stations.map((station) => station.site);
  return site ?? freeName(name?.trim() || 'Site', taken);
}

/** Moves the antenna at `index` to the site of the one at `hostIndex`, whose place, mask and climate it takes. */
export function joinSite(stations: readonly Station[], index: number, hostIndex: number): Station[] {
  const host = stations[hostIndex];
  const site = siteName(stations, host);
  return stations
    .with(hostIndex, { ...host, site })
    .with(index, { ...stations[index], ...sharedValues(host), site });
}

/** What a new antenna takes over from an existing one. Devices, maintenance and calibrations are its own. */
export function copyEquipment({
  antenna,
  receiver,
  bands,
  minElevationDeg,
  setupS,
}: Station): Partial<Station> {
  return { antenna, receiver, bands, minElevationDeg, setupS };
}

/** Adds an antenna, last in the list, at the site of the one at `hostIndex`. */
export function withAntennaAtSite(stations: readonly Station[], hostIndex: number, id: string): Station[] {
  const host = stations[hostIndex];
  const number = siteMembers(stations, hostIndex).length + 1;
  const name = freeName(
    `${siteName(stations, host).slice(0, LONGEST_STEM)} ${number}`,
    stations.map((station) => station.name),
  );
  const { transmitMask, ionosphere } = host;
  const antenna = { ...copyEquipment(host), id, name, transmitMask, ionosphere } as Station;
  return joinSite([...stations, antenna], stations.length, hostIndex);
}
