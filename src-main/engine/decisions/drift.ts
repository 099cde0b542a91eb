import { findMode } from '../acm/demands';
import { type Segment, segmentsAt } from '../acm/plan';
import { passSpan } from '../base/spans';
import { forecastInForce } from '../budget/link-setup';
import { isSameOrbit } from '../orbit/orbit-sources';
import { closedS, type PassPlan } from '../pass/pass-plan';
import type { Override } from '../scenario/override';
import type { Contact } from './contact';
import { leastMarginDb } from './flown-today';
import { overrideText } from './origin';
import { areSameOrders } from './site';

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

function marginNowDb(
  approved: readonly Segment[],
  { channel: { timesMs, usableDbHz }, modes }: PassPlan,
): number | null {
  if (approved.length === 0) return null;
  let least: number | null = null;
  for (const [cell, { mode, startMs, endMs }] of segmentsAt(approved, timesMs.subarray(0, -1)).entries()) {
    if (!mode || timesMs[cell] < startMs || timesMs[cell] >= endMs) continue;
    const { neededCn0DbHz } = findMode(modes, mode.modcod, mode.symbolRateMbaud) ?? mode;
    least = Math.min(least ?? Number.POSITIVE_INFINITY, usableDbHz(mode)[cell] - neededCn0DbHz);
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

const modcodSegments = ({ acm }: PassPlan): readonly Segment[] => acm?.segments ?? [];

const passOverrides = ({ overrides }: Contact): Override[] => overrides.filter(({ isRule }) => !isRule);

function describeNewOverrides(present: Contact): string {
  const texts = passOverrides(present).map(
    (override) => `"${overrideText(override, present.decision?.seen)}"`,
  );
  if (texts.length === 0) return 'the approved overrides were removed on another antenna of this site';
  return `another antenna of this site has set ${texts.join(', ')}, which the approved plan does not follow`;
}

function describeShift(end: 'AOS' | 'LOS', shiftMs: number): string | null {
  if (Math.abs(shiftMs) < SAME_MS) return null;
  return `${end} is ${(Math.abs(shiftMs) / 1000).toFixed(0)} s ${shiftMs > 0 ? 'later' : 'earlier'}`;
}

function describeClosing(what: string, then: PassPlan | undefined, now: PassPlan | undefined): string | null {
  const thenS = then ? closedS(then, passSpan(then.pass)) : 0;
  const nowS = now ? closedS(now, passSpan(now.pass)) : 0;
  // Each of the two ends may move by a cell.
  if (Math.abs(nowS - thenS) < (2 * SAME_MS) / 1000) return null;
  return `the ${what} closes for ${nowS.toFixed(0)} s (was ${thenS.toFixed(0)})`;
}

const describeRadio = ({ setup: { link } }: PassPlan): string =>
  `${link.frequencyGhz} GHz ${link.polarization}, roll-off ${link.rollOff}`;

function describeMargin(thenDb: number | null, nowDb: number | null): string | null {
  if (nowDb === null || Math.abs(nowDb - (thenDb ?? 0)) < SAME_DB) return null;
  return `the approved plan's least margin is now ${nowDb.toFixed(1)} dB (was ${thenDb?.toFixed(1)})`;
}

function describeNewPlan(then: PassPlan, now: PassPlan): string | null {
  const hasSameBitRate = now.acm !== null || now.signals[0].rateMbps === then.signals[0].rateMbps;
  if (hasSameBitRate && haveSameSegments(modcodSegments(then), modcodSegments(now))) return null;
  const percent = then.volumeBits > 0 ? (100 * (now.volumeBits - then.volumeBits)) / then.volumeBits : 0;
  if (Math.abs(percent) < 0.05) return 'a new plan would differ';
  return `a new plan would differ and carry ${Math.abs(percent).toFixed(1)} % ${percent > 0 ? 'more' : 'less'}`;
}

function findCause(then: PassPlan, now: PassPlan): string {
  if (!isSameOrbit(now.pass, then.pass)) return 'new elements';
  const isSameForecast =
    JSON.stringify(forecastInForce(now.setup)) === JSON.stringify(forecastInForce(then.setup));
  return isSameForecast ? 'present settings' : 'present forecast';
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
  const aosShiftMs = now.pass.aosMs - then.pass.aosMs;
  const losShiftMs = now.pass.losMs - then.pass.losMs;
  const minMarginNowDb = marginNowDb(modcodSegments(then), now);
  const hasNewOverrides = !areSameOrders(passOverrides(approved), passOverrides(present));
  const changes = [
    hasNewOverrides && describeNewOverrides(present),
    describeShift('AOS', aosShiftMs),
    describeShift('LOS', losShiftMs),
    describeClosing('link', then, now),
    describeClosing('uplink', then.uplink, now.uplink),
    describeRadio(now) !== describeRadio(then) && `the link is now ${describeRadio(now)}`,
    describeMargin(leastMarginDb(modcodSegments(then).map(({ minMarginDb }) => minMarginDb)), minMarginNowDb),
    describeNewPlan(then, now),
  ].filter(Boolean);
  if (changes.length === 0) return null;
  const cause = hasNewOverrides ? 'present overrides' : findCause(then, now);
  return {
    isGone: false,
    aosShiftS: aosShiftMs / 1000,
    losShiftS: losShiftMs / 1000,
    volumeChangeBits: now.volumeBits - then.volumeBits,
    minMarginNowDb,
    text: `With the ${cause}, ${changes.join('; ')}.`,
  };
}
