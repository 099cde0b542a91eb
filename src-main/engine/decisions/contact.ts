import { applyOverrides, type OverrideEffect } from '../acm/overrides';
import { type Segment, totalVolumeBits } from '../acm/plan';
import { passSpan } from '../base/spans';
import type { TimeSpan, UtcMs } from '../base/units';
import type { Mode } from '../budget/ladder';
import type { LinkSetup } from '../budget/link-setup';
import { withOrbit } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { holdChanceIfSought, type PassPlan, planPass } from '../pass/pass-plan';
import type { Override } from '../scenario/override';
import type { Station } from '../scenario/station';
import { findModcod } from '../waveforms/modcods';
import type { Approval, Decision, FrozenSegment } from './decision';
import { isEndless, overrideOriginMs } from './origin';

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
}

function derive(
  computed: PassPlan,
  listed: Approval['overrides'],
  span: TimeSpan,
  decision?: Decision,
): Contact {
  const { setup, pass, channel, modes, acm } = computed;
  const originMs = overrideOriginMs(pass, setup.station, decision);
  const isWhole = span.fromMs <= pass.aosMs && span.toMs >= pass.losMs;
  if (listed.length === 0 && isWhole)
    return { computed, inForce: computed, span, originMs, overrides: [], decision };
  const inputs = {
    channel,
    link: setup.link,
    modes,
    originMs,
    contact: isWhole ? undefined : span,
    chance: holdChanceIfSought(setup, computed.track),
  };
  const { segments, effects } = applyOverrides(inputs, listed);
  return {
    computed,
    inForce: acm
      ? { ...computed, acm: { ...acm, segments }, volumeBits: totalVolumeBits(segments) }
      : computed,
    span,
    originMs,
    overrides: listed.map((override, i) => ({ ...override, effect: effects[i] })),
    decision,
  };
}

/** From the present elements and settings, whether or not an earlier plan was approved. */
export function draftContact(
  computed: PassPlan,
  decision?: Decision,
  span = passSpan(computed.pass),
): Contact {
  const rules = (computed.setup.link.rules ?? []).filter(
    ({ since }) => since === undefined || Date.parse(since) <= computed.pass.aosMs,
  );
  const listed = [
    ...rules.map(({ since: _since, ...override }) => ({ ...override, isRule: true })),
    ...(decision?.overrides ?? []).map((override) => ({ ...override, isRule: false })),
  ];
  return derive(computed, listed, span, decision);
}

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

/** The approved segments as they were stored, drawn over the budget of the stored elements and settings. */
export function approvedContact(
  decision: Decision,
  approval: Approval,
  stations: readonly Station[] = [],
): Contact {
  // The antenna's name and its maintenance are no part of the plan, and follow the present settings.
  const { name, maintenance } =
    stations.find(({ id }) => id === decision.stationId) ?? approval.setup.station;
  const contact = derive(
    planPass({ ...approval.setup, station: { ...approval.setup.station, name, maintenance } }, approval.pass),
    approval.overrides,
    approval.contact,
    decision,
  );
  const { acm } = contact.computed;
  const segments = approval.segments.map((segment) => ({ ...segment, mode: thaw(segment.mode) }));
  return {
    ...contact,
    inForce: { ...contact.computed, acm: acm && { ...acm, segments }, volumeBits: totalVolumeBits(segments) },
  };
}

/** What an approved contact would be if it were approved again now. A trimmed end keeps its place in the pass. */
export function presentContact(
  setup: LinkSetup,
  pass: Pass,
  decision: Decision,
  { pass: then, contact }: Approval,
): Contact {
  const now = isEndless(pass) ? withOrbit(then, pass) : pass;
  const shiftMs = overrideOriginMs(now, setup.station, decision) - decision.seen.originMs;
  const fromMs = contact.fromMs > then.aosMs ? Math.max(now.aosMs, contact.fromMs + shiftMs) : now.aosMs;
  const toMs = contact.toMs < then.losMs ? Math.min(now.losMs, contact.toMs + shiftMs) : now.losMs;
  return draftContact(planPass(setup, now), decision, fromMs < toMs ? { fromMs, toMs } : passSpan(now));
}

export type Breach = 'below-required' | 'below-zero';

export function marginBreach(minMarginDb: number | null, requiredDb: number): Breach | null {
  if (minMarginDb === null || minMarginDb >= requiredDb - 1e-9) return null;
  return minMarginDb < 0 ? 'below-zero' : 'below-required';
}
