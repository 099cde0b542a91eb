import { applyOverrides, type OverrideEffect } from '../acm/overrides';
import { passSpan } from '../base/spans';
import type { TimeSpan, UtcMs } from '../base/units';
import type { Pass } from '../orbit/passes';
import type { Link } from '../scenario/link';
import type { Override } from '../scenario/override';
import { holdChanceIfSought, type PassPlan, withSegments } from './pass-plan';

/** The link's rules that hold for a pass, as plain overrides. */
export const rulesInForce = ({ rules = [] }: Link, pass: Pass): Override[] =>
  rules
    .filter(({ since }) => since === undefined || Date.parse(since) <= pass.aosMs)
    .map(({ since: _since, ...override }) => override);

/** An uplink shares the downlink's contact, and so it ends with it. Overrides are orders to the downlink alone. */
export function uplinkWithin(uplink: PassPlan, contact: TimeSpan): PassPlan {
  return planInForce(uplink, [], uplink.pass.tcaMs, contact).plan;
}

/** A plan under some overrides, whose offsets count from `originMs`, and cut down to the part of the pass that is flown. */
export function planInForce(
  computed: PassPlan,
  overrides: readonly Override[],
  originMs: UtcMs,
  contact: TimeSpan = passSpan(computed.pass),
): { plan: PassPlan; effects: OverrideEffect[] } {
  const { setup, pass, channel, signals, masked, uplink } = computed;
  const isWhole = contact.fromMs <= pass.aosMs && contact.toMs >= pass.losMs;
  if (overrides.length === 0 && isWhole) return { plan: computed, effects: [] };
  const chance = holdChanceIfSought(computed);
  const { segments, effects } = applyOverrides(
    { channel, link: setup.link, signals, originMs, contact, masked, chance },
    overrides,
  );
  return {
    plan: { ...withSegments(computed, segments), uplink: uplink && uplinkWithin(uplink, contact) },
    effects,
  };
}
