import { picked, thinned } from '../base/arrays';
import { InputError } from '../base/input-error';
import { type Link, linkLabel } from '../scenario/link';
import { coversFrequency, type Station } from '../scenario/station';
import type { PlanningInputs } from '../schedule/planning-inputs';
import { passesOver, passIndices } from './align';
import { goodRows, type Series } from './series';

export interface Pairing {
  readonly stationId: string;
  readonly linkId: string;
}

/** A pairing rivals the best one if its passes hold at least this share of the readings that the best one's hold. */
const RIVAL_SHARE = 0.85;

/**
 * Finds the station and link whose passes hold the log's readings. If several fit, `usual` is chosen when it is among
 * them. Otherwise this throws an InputError that asks the user which it is.
 */
export function identifyStationAndLink(
  { satellites }: PlanningInputs,
  { stations, links }: { stations: readonly Station[]; links: readonly Link[] },
  { timesMs, status }: Series,
  usual?: Pairing,
): Pairing {
  const all = stations.flatMap((station) => links.map((link) => ({ station, link })));
  const covered = all.filter(({ station, link }) => coversFrequency(station, link.frequencyGhz));
  const pairs = covered.length > 0 ? covered : all;
  if (pairs.length === 0) throw new InputError('The scenario has no link to compare the log with. Add one.');
  const sampleTimesMs = picked(timesMs, thinned(goodRows({ status }), 2000));
  const counts = pairs.map(({ station, link }) => {
    const satellite = satellites.find(({ noradId }) => noradId === link.noradId);
    if (!satellite || sampleTimesMs.length === 0 || pairs.length === 1) return 0;
    const passes = passesOver(satellite, { ...station, minElevationDeg: 0, mask: [] }, sampleTimesMs);
    return passIndices(passes, sampleTimesMs).filter((index) => index >= 0).length;
  });
  const most = Math.max(...counts);
  const rivals = pairs.filter((_, i) => counts[i] >= RIVAL_SHARE * most);
  const chosen =
    rivals.length === 1
      ? rivals[0]
      : rivals.find(({ station, link }) => station.id === usual?.stationId && link.id === usual.linkId);
  if (chosen) return { stationId: chosen.station.id, linkId: chosen.link.id };
  const isOneLink = rivals.every(({ link }) => link === rivals[0].link);
  const names = new Set(
    rivals.map(({ station, link }) =>
      isOneLink ? station.name : `${link.id} (${link.noradId}, ${linkLabel(link)})`,
    ),
  );
  const problem = most > 0 ? 'The times fit more than one' : 'The times fit no pass of any';
  const subject = isOneLink ? 'station' : 'link';
  const message = `${problem} ${subject}. Which is it: ${[...names].slice(0, 10).join(', ')}?`;
  throw new InputError(message, [{ field: isOneLink ? 'stationId' : 'linkId', message }]);
}
