import { createHash } from 'node:crypto';
import { isoTime } from '../../engine/base/units';
import {
  type AppliedOverride,
  type Breach,
  type Contact,
  marginBreach,
} from '../../engine/decisions/contact';
import type { Decision } from '../../engine/decisions/decision';
import type { Drift } from '../../engine/decisions/drift';
import { overrideText } from '../../engine/decisions/origin';
import type { PassRisk } from '../../engine/risk/pass-risk';
import type { Override } from '../../engine/scenario/override';
import { type PlanReport, planReport } from './reports';

export interface OverrideReport extends Override {
  readonly text: string;
  readonly isRule: boolean;
  readonly start: string;
  readonly end: string;
  readonly minMarginDb: number | null;
  readonly breach: Breach | null;
  /** Why it does nothing. */
  readonly problem: string | null;
}

/** A pass with its plan in force, and where it stands with the operator. */
export interface ContactReport extends PlanReport {
  readonly frequencyGhz: number;
  readonly pilots: boolean;
  readonly rollOff: number;
  /** AOS and LOS, unless only a part of the pass is flown. */
  readonly contactStart: string;
  readonly contactEnd: string;
  readonly decisionId: number | null;
  /** Of the decision; 0 while there is none. An edit must name it. */
  readonly revision: number;
  /** Of the plan in force. An approval must name it. */
  readonly fingerprint: string;
  readonly state: Decision['state'];
  readonly choice: Decision['choice'];
  readonly overrides: readonly OverrideReport[];
  readonly breach: Breach | null;
  readonly computedVolumeBits: number;
  readonly approval: { readonly at: string; readonly by: string; readonly version: string } | null;
  readonly drift: Drift | null;
}

export interface OrphanReport {
  readonly decisionId: number;
  readonly revision: number;
  readonly stationId: string;
  readonly linkId: string;
  readonly name: string;
  readonly station: string;
  readonly aos: string;
  readonly los: string;
  readonly choice: Decision['choice'];
  readonly overrides: readonly (Override & { readonly text: string })[];
}

const PROBLEMS = {
  'not-in-link': 'The link no longer has this MODCOD or rate.',
  outside: 'It lies outside the contact.',
  replaced: 'Another override takes its place.',
};

function overrideReport(
  { effect, ...override }: AppliedOverride,
  requiredDb: number,
  decision?: Decision,
): OverrideReport {
  return {
    ...override,
    text: overrideText(override, decision?.seen),
    start: isoTime(effect.fromMs),
    end: isoTime(effect.toMs),
    minMarginDb: effect.minMarginDb,
    breach: marginBreach(effect.minMarginDb, requiredDb),
    problem: effect.problem && PROBLEMS[effect.problem],
  };
}

export function planFingerprint({ inForce: { pass, setup, acm }, span }: Contact): string {
  const numbers = [pass.aosMs, pass.losMs, span.fromMs, span.toMs, setup.link.frequencyGhz];
  let names = '';
  for (const { endMs, mode, idle, minMarginDb, volumeBits } of acm?.segments ?? []) {
    numbers.push(endMs, mode?.rateMbps ?? 0, mode?.neededCn0DbHz ?? 0, minMarginDb ?? 0, volumeBits);
    names += `${mode ? mode.modcod.name : idle},`;
  }
  return createHash('sha256').update(new Float64Array(numbers)).update(names).digest('hex').slice(0, 16);
}

export function contactReport(contact: Contact, drift: Drift | null, risk?: PassRisk | null): ContactReport {
  const { inForce, decision, span } = contact;
  const { link } = inForce.setup;
  const overrides = contact.overrides.map((override) => overrideReport(override, link.marginDb, decision));
  const approval = decision?.approval;
  return {
    ...planReport(inForce, risk),
    frequencyGhz: link.frequencyGhz,
    pilots: link.pilots,
    rollOff: link.rollOff,
    contactStart: isoTime(span.fromMs),
    contactEnd: isoTime(span.toMs),
    decisionId: decision?.id || null,
    revision: decision?.revision ?? 0,
    fingerprint: planFingerprint(contact),
    state: decision?.state ?? 'draft',
    choice: decision?.choice ?? 'auto',
    overrides,
    breach:
      (['below-zero', 'below-required'] as const).find((kind) =>
        overrides.some(({ breach }) => breach === kind),
      ) ?? null,
    computedVolumeBits: Math.round(contact.computed.volumeBits),
    approval: approval ? { at: isoTime(approval.atMs), by: approval.by, version: approval.version } : null,
    drift,
  };
}

export function orphanReport({
  id,
  revision,
  stationId,
  linkId,
  seen,
  choice,
  overrides,
}: Decision): OrphanReport {
  return {
    decisionId: id,
    revision,
    stationId,
    linkId,
    name: seen.name,
    station: seen.station,
    aos: isoTime(seen.aosMs),
    los: isoTime(seen.losMs),
    choice,
    overrides: overrides.map((override) => ({ ...override, text: overrideText(override, seen) })),
  };
}
