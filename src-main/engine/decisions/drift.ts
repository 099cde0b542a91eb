import { modeFor } from '../acm/overrides';
import { type Segment, segmentsAt } from '../acm/plan';
import { passSpan } from '../base/spans';
import { isSameOrbit } from '../orbit/orbit-sources';
import { closedS, type PassPlan } from '../pass/pass-plan';
import type { Contact } from './contact';

/** How the present prediction differs from an approved plan. Shifts are positive when later. */
export interface Drift {
  readonly isGone: boolean;
  readonly aosShiftS: number;
  readonly losShiftS: number;
  readonly volumeChangeBits: number;
  /** Of the approved segments, at their approved times, under the present prediction. */
  readonly minMarginNowDb: number | null;
  readonly text: string;
}

/** Less than the plan's own resolution. */
const SAME_MS = 1000;
const SAME_DB = 0.05;

const leastMarginDb = (segments: readonly Segment[]): number | null =>
  segments.reduce<number | null>(
    (least, { minMarginDb }) => (minMarginDb === null ? least : Math.min(least ?? minMarginDb, minMarginDb)),
    null,
  );

function marginNowDb(
  approved: readonly Segment[],
  { channel: { timesMs, cn0DbHz }, modes }: PassPlan,
): number | null {
  if (approved.length === 0) return null;
  let least: number | null = null;
  for (const [cell, { mode, startMs, endMs }] of segmentsAt(approved, timesMs.subarray(0, -1)).entries()) {
    if (!mode || timesMs[cell] < startMs || timesMs[cell] >= endMs) continue;
    const { neededCn0DbHz } = modeFor(modes, mode.modcod, mode.symbolRateMbaud) ?? mode;
    least = Math.min(least ?? Number.POSITIVE_INFINITY, cn0DbHz[cell] - neededCn0DbHz);
  }
  return least;
}

function haveSameSegments(a: readonly Segment[], b: readonly Segment[]): boolean {
  const isSame = ({ mode, startMs }: Segment, other: Segment): boolean =>
    mode?.modcod === other.mode?.modcod &&
    mode?.rateMbps === other.mode?.rateMbps &&
    Math.abs(startMs - other.startMs) <= SAME_MS;
  return a.length === b.length && a.every((segment, i) => isSame(segment, b[i]));
}

/** Null while the approved plan is, for practical purposes, still the plan. */
export function findDrift(approved: Contact, present: Contact | undefined): Drift | null {
  const then = approved.inForce;
  if (!present) {
    const text = 'With the present elements and settings this pass no longer happens.';
    return {
      isGone: true,
      aosShiftS: 0,
      losShiftS: 0,
      volumeChangeBits: -then.volumeBits,
      minMarginNowDb: null,
      text,
    };
  }
  const now = present.inForce;
  const [before, after] = [then.acm?.segments ?? [], now.acm?.segments ?? []];
  const [aosShiftMs, losShiftMs] = [now.pass.aosMs - then.pass.aosMs, now.pass.losMs - then.pass.losMs];
  const [minMarginNowDb, minMarginThenDb] = [marginNowDb(before, now), leastMarginDb(before)];
  const shift = (end: string, shiftMs: number): string | false =>
    Math.abs(shiftMs) >= SAME_MS &&
    `${end} is ${(Math.abs(shiftMs) / 1000).toFixed(0)} s ${shiftMs > 0 ? 'later' : 'earlier'}`;
  const radio = ({ setup: { link } }: PassPlan): string =>
    `${link.frequencyGhz} GHz ${link.polarization}, roll-off ${link.rollOff}`;
  const closing = (what: string, pick: (plan: PassPlan) => PassPlan | undefined): string | false => {
    const [nowS, thenS] = [now, then].map((plan) => closedS(pick(plan), passSpan(plan.pass)));
    return (
      Math.abs(nowS - thenS) >= 2 && `the ${what} closes for ${nowS.toFixed(0)} s (was ${thenS.toFixed(0)})`
    );
  };
  const percent = then.volumeBits > 0 ? (100 * (now.volumeBits - then.volumeBits)) / then.volumeBits : 0;
  const changes = [
    shift('AOS', aosShiftMs),
    shift('LOS', losShiftMs),
    closing('link', (plan) => plan),
    closing('uplink', ({ uplink }) => uplink),
    radio(now) !== radio(then) && `the link is now ${radio(now)}`,
    minMarginNowDb !== null &&
      Math.abs(minMarginNowDb - (minMarginThenDb ?? 0)) >= SAME_DB &&
      `the approved plan's least margin is now ${minMarginNowDb.toFixed(1)} dB (was ${minMarginThenDb?.toFixed(1)})`,
    !haveSameSegments(before, after) &&
      `a new plan would differ${Math.abs(percent) >= 0.05 ? ` and carry ${Math.abs(percent).toFixed(1)} % ${percent > 0 ? 'more' : 'less'}` : ''}`,
  ].filter(Boolean);
  if (changes.length === 0) return null;
  const differs = (pick: (plan: PassPlan) => unknown): boolean =>
    JSON.stringify(pick(now)) !== JSON.stringify(pick(then));
  const isForecast = [now, then].some(({ setup }) => setup.weather.kind === 'forecast');
  const cause = !isSameOrbit(now.pass, then.pass)
    ? 'new elements'
    : isForecast && differs(({ setup }) => setup.weather)
      ? 'present forecast'
      : 'present settings';
  return {
    isGone: false,
    aosShiftS: aosShiftMs / 1000,
    losShiftS: losShiftMs / 1000,
    volumeChangeBits: now.volumeBits - then.volumeBits,
    minMarginNowDb,
    text: `With the ${cause}, ${changes.join('; ')}.`,
  };
}
