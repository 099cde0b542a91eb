import type { OverrideEffect } from '../acm/overrides';
import type { Segment } from '../acm/plan';
import { passSpan } from '../base/spans';
import type { TimeSpan, UtcMs } from '../base/units';
import type { Place } from '../orbit/earth';
import { withOrbit } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { isEndless } from '../pass/closest-approach';
import { type PassPlan, planPass, withSegments } from '../pass/pass-plan';
import { planInForce, rulesInForce } from '../pass/plan-in-force';
import type { Override } from '../scenario/override';
import type { Station } from '../scenario/station';
import { findModcod } from '../waveforms/modcods';
import type { Mode } from '../waveforms/signal';
import type { Approval, Decision, FrozenSegment } from './decision';
import { overrideOriginMs } from './origin';
import { neighbourOverrides, type SiteOverrides, siteOverrides } from './site';

export type AppliedOverride = Override & { readonly isRule: boolean; readonly effect: OverrideEffect };

/** A pass with its plan in force, derived from the computed plan and the operator's decisions. */
export interface Contact {
  readonly computed: PassPlan;
  readonly inForce: PassPlan;
  /** The part of the pass that is flown. */
  readonly span: TimeSpan;
  readonly originMs: UtcMs;
  readonly overrides: readonly AppliedOverride[];
  readonly decision?: Decision;
  /** The pass's overrides as they stand now. An approved plan has its own, which may be older. */
  readonly site: SiteOverrides;
}

function siteOverridesFor(
  { setup, pass }: PassPlan,
  decision: Decision | undefined,
  neighbours: readonly Decision[],
): { originMs: UtcMs; site: SiteOverrides } {
  const originMs = overrideOriginMs(pass, setup.station, decision);
  return {
    originMs,
    site: siteOverrides(decision?.overrides ?? [], neighbourOverrides(neighbours, pass, originMs)),
  };
}

function applyListed(
  computed: PassPlan,
  listed: Approval['overrides'],
  originMs: UtcMs,
  span: TimeSpan,
): Pick<Contact, 'inForce' | 'overrides'> {
  const { plan, effects } = planInForce(computed, listed, originMs, span);
  return { inForce: plan, overrides: listed.map((override, i) => ({ ...override, effect: effects[i] })) };
}

/** From the present elements and settings, whether or not an earlier plan was approved. `neighbours` come from `neighbourDecisions`. */
export function draftContact(
  computed: PassPlan,
  decision?: Decision,
  span = passSpan(computed.pass),
  neighbours: readonly Decision[] = [],
): Contact {
  const { originMs, site } = siteOverridesFor(computed, decision, neighbours);
  const listed = [
    ...rulesInForce(computed.setup.link, computed.pass).map((rule) => ({ ...rule, isRule: true })),
    ...site.overrides.map((override) => ({ ...override, isRule: false })),
  ];
  return { computed, span, originMs, decision, site, ...applyListed(computed, listed, originMs, span) };
}

/** The same draft, flown for only a part of its pass. */
export const trimContact = ({ computed, decision, site }: Contact, span: TimeSpan): Contact =>
  draftContact(
    computed,
    decision,
    span,
    site.neighbours.map((neighbour) => neighbour.decision),
  );

export function freezeSegments(segments: readonly Segment[]): FrozenSegment[] {
  return segments.map(({ mode, ...segment }) => ({
    ...segment,
    mode: mode && {
      modcod: mode.modcod.name,
      frame: mode.modcod.frame,
      symbolRateMbaud: mode.symbolRateMbaud,
      rateMbps: mode.rateMbps,
      neededCn0DbHz: mode.neededCn0DbHz,
    },
  }));
}

function thaw(mode: FrozenSegment['mode']): Mode | null {
  const modcod = mode && findModcod(mode.modcod + mode.frame);
  return mode && modcod ? { ...mode, modcod, worthMbps: mode.rateMbps } : null;
}

/** These are no part of a plan, so an approved contact takes them from the present settings. */
export const presentFields = ({ name, maintenance, receivers, setupS }: Station): Partial<Station> => ({
  name,
  maintenance,
  receivers,
  setupS,
});

/** The approved segments as they were stored, drawn over the budget of the stored elements and settings. */
export function approvedContact(
  decision: Decision,
  approval: Approval,
  stations: readonly Station[] = [],
  neighbours: readonly Decision[] = [],
): Contact {
  const present = stations.find(({ id }) => id === decision.stationId) ?? approval.setup.station;
  const station = { ...approval.setup.station, ...presentFields(present) };
  const computed = planPass({ ...approval.setup, station }, approval.pass);
  const { originMs, site } = siteOverridesFor(computed, decision, neighbours);
  const { inForce, overrides } = applyListed(computed, approval.overrides, originMs, approval.contact);
  const segments = approval.segments.map((segment) => ({ ...segment, mode: thaw(segment.mode) }));
  return {
    computed,
    // A fixed waveform stores no segments. Its stored settings and overrides give the same ones each time.
    inForce: inForce.acm ? withSegments(inForce, segments) : inForce,
    span: approval.contact,
    originMs,
    overrides,
    decision,
    site,
  };
}

/** The pass that an approved contact is today. One that never ends keeps the times that were approved. */
export const presentPass = (pass: Pass, approval: Approval): Pass =>
  isEndless(pass) ? withOrbit(approval.pass, pass) : pass;

/** The part of today's pass that an approved contact would take. A trimmed end keeps its place in the pass. */
export function presentSpan(
  now: Pass,
  place: Place,
  decision: Decision,
  { pass: then, contact }: Approval,
): TimeSpan {
  const isWhole = contact.fromMs <= then.aosMs && contact.toMs >= then.losMs;
  if (isWhole) return passSpan(now);
  const shiftMs = overrideOriginMs(now, place, decision) - decision.seen.originMs;
  const fromMs = contact.fromMs > then.aosMs ? Math.max(now.aosMs, contact.fromMs + shiftMs) : now.aosMs;
  const toMs = contact.toMs < then.losMs ? Math.min(now.losMs, contact.toMs + shiftMs) : now.losMs;
  return fromMs < toMs ? { fromMs, toMs } : passSpan(now);
}

export type Breach = 'below-required' | 'below-zero';

export function marginBreach(minMarginDb: number | null, requiredDb: number): Breach | null {
  if (minMarginDb === null || minMarginDb >= requiredDb - 1e-9) return null;
  return minMarginDb < 0 ? 'below-zero' : 'below-required';
}
