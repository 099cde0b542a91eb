import type { Pointing } from '../base/pointing';
import { overlaps } from '../base/spans';
import type { TimeSpan, UtcMs } from '../base/units';
import type { SatelliteSettings } from '../scenario/satellite';
import type { Station } from '../scenario/station';
import type { SharedDish } from './receivers';

/** One way of flying a pass: all of it, or a part. At most one option of a pass is taken. */
export interface ContactOption extends TimeSpan {
  readonly passKey: number;
  readonly station: Pick<Station, 'id' | 'setupS' | 'slew'>;
  /** Each link is one transmitter. */
  readonly linkId: string;
  /** The satellite's daily limits apply to the options that share this object. */
  readonly day: SatelliteDay;
  /** Set at an antenna that has several receivers. */
  readonly dish?: SharedDish;
  /** Up to 1, and greater for a stronger signal. It settles the choice between options of equal worth. */
  readonly preference?: number;
  readonly start: Pointing;
  readonly end: Pointing;
  /** Its worth is `priority × bits`. */
  readonly priority: number;
  readonly bits: number;
  /** False for a beacon, whose bits are only a measure of its time. */
  readonly carriesData: boolean;
}

export type SatelliteDay = Pick<
  SatelliteSettings,
  'minContactsPerDay' | 'maxContactsPerDay' | 'dailyDataGbit' | 'dailyTransmitS'
>;

export const hasDailyLimit = (day: SatelliteDay): boolean =>
  (day.minContactsPerDay ?? day.maxContactsPerDay ?? day.dailyDataGbit ?? day.dailyTransmitS) !== undefined;

export const optionWorth = ({ priority, bits }: ContactOption): number => priority * bits;

/**
 * The time needed between two contacts: the set-up time plus the slew of the slower axis. The azimuth takes
 * the shorter way round.
 */
export function turnaroundMs(
  { setupS, slew = {} }: ContactOption['station'],
  from: Pointing,
  to: Pointing,
): number {
  const turnDeg = 180 - Math.abs(180 - Math.abs(to.azimuthDeg - from.azimuthDeg));
  const azimuthS = slew.azimuthDegPerS ? turnDeg / slew.azimuthDegPerS : 0;
  const elevationS = slew.elevationDegPerS
    ? Math.abs(to.elevationDeg - from.elevationDeg) / slew.elevationDegPerS
    : 0;
  return 1000 * (setupS + Math.max(azimuthS, elevationS));
}

export const longestTurnaroundMs = (station: ContactOption['station']): number =>
  turnaroundMs(station, { azimuthDeg: 0, elevationDeg: 0 }, { azimuthDeg: 180, elevationDeg: 90 });

/** Whether two options are different links of one flyover, which the antenna can take together. */
export const sharesDish = (a: ContactOption, b: ContactOption): boolean =>
  a.dish !== undefined && a.dish === b.dish && a.linkId !== b.linkId;

/** Whether the antenna has a receiver left for an option, beside some that are taken. */
export function hasFreeReceiver(option: ContactOption, taken: readonly ContactOption[]): boolean {
  if (!option.dish) return true;
  const links = new Set(taken.filter((other) => sharesDish(option, other)).map(({ linkId }) => linkId));
  return links.size < option.dish.receivers;
}

/** Whether two options need the same antenna or the same transmitter at once. */
export function clash(a: ContactOption, b: ContactOption): boolean {
  if (a.passKey === b.passKey) return true;
  if (sharesDish(a, b)) return false;
  if (a.station.id !== b.station.id) return a.linkId === b.linkId && overlaps(a, b);
  const aStartsFirst = a.fromMs <= b.fromMs;
  const first = aStartsFirst ? a : b;
  const second = aStartsFirst ? b : a;
  return first.toMs + turnaroundMs(second.station, first.end, second.start) > second.fromMs;
}

/** For each option, the others that it clashes with. */
export function clashesAmong(options: readonly ContactOption[]): Map<ContactOption, ContactOption[]> {
  const clashes = new Map(options.map((option): [ContactOption, ContactOption[]] => [option, []]));
  const passEndsMs = new Map<number, UtcMs>();
  for (const { passKey, toMs } of options)
    passEndsMs.set(passKey, Math.max(toMs, passEndsMs.get(passKey) ?? toMs));
  const reachMs = options.reduce(
    (longest, { station }) => Math.max(longest, longestTurnaroundMs(station)),
    0,
  );
  const sorted = options.toSorted((a, b) => a.fromMs - b.fromMs);
  for (const [i, a] of sorted.entries()) {
    const lastMs = (passEndsMs.get(a.passKey) ?? a.toMs) + reachMs;
    for (let j = i + 1; j < sorted.length && sorted[j].fromMs <= lastMs; j++) {
      if (!clash(a, sorted[j])) continue;
      clashes.get(a)?.push(sorted[j]);
      clashes.get(sorted[j])?.push(a);
    }
  }
  return clashes;
}
