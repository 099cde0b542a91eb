import { createHash } from 'node:crypto';
import { isBeyondLink, type OverrideProblem } from '../../engine/acm/demands';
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
import type { ApprovalCheck, Review } from '../../engine/decisions/review';
import { isEndless } from '../../engine/pass/closest-approach';
import { spareMarginDb } from '../../engine/pass/pass-plan';
import type { PassRisk } from '../../engine/risk/pass-risk';
import { describeOverride, type Override } from '../../engine/scenario/override';
import { type PlanReport, planReport } from './reports';

export interface OverrideReport extends Override {
  readonly text: string;
  readonly isRule: boolean;
  readonly start: string;
  readonly end: string;
  readonly minMarginDb: number | null;
  readonly breach: Breach | null;
  /** Why it does nothing, or that another antenna of the site holds other overrides for this pass. */
  readonly problem: string | null;
  /** False if it does nothing. */
  readonly isApplied: boolean;
  /** The antenna that it was given on, if that is another of the site. */
  readonly setAt?: string;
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
  /** Set where an override may not be flown as the operator meant it. */
  readonly overrideWarning: string | null;
  readonly computedVolumeBits: number;
  readonly approval: { readonly at: string; readonly by: string; readonly version: string } | null;
  /** Something has moved since it was approved. */
  readonly drift: Drift | null;
  /** The approved plan no longer serves, and `review` says why. */
  readonly needsReview: boolean;
  readonly review: Review | null;
  /** How much deeper a fade the link's most robust signal could take for half of the contact, beyond its required margin. */
  readonly spareMarginDb: number | null;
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

const PROBLEMS: Readonly<Record<OverrideProblem, string>> = {
  'no-modcods': 'The link has a fixed waveform, so it has no MODCOD to force or cap.',
  'no-such-modcod': 'The link does not have this MODCOD.',
  'no-such-rate': 'The link cannot send this MODCOD at this symbol rate.',
  outside: 'It lies outside the contact.',
  replaced: 'Another override takes its place.',
};

function describeDisagreement({ site, decision }: Contact): string | null {
  if (site.differsAt.length === 0 || decision?.state === 'flown') return null;
  return `This pass has other overrides at ${site.differsAt.join(' and ')}, so what is flown depends on the antenna. Remove the overrides of one of them.`;
}

function overrideReport({ effect, ...override }: AppliedOverride, contact: Contact): OverrideReport {
  const { inForce, decision, site, originMs } = contact;
  const problems = [
    effect.problem && PROBLEMS[effect.problem],
    !override.isRule && describeDisagreement(contact),
  ];
  return {
    ...override,
    text: describeOverride(
      override,
      (decision?.seen.isEndless ?? isEndless(inForce.pass)) ? originMs : undefined,
    ),
    start: isoTime(effect.fromMs),
    end: isoTime(effect.toMs),
    minMarginDb: effect.minMarginDb,
    breach: marginBreach(effect.minMarginDb, inForce.setup.link.marginDb),
    problem: problems.filter(Boolean).join(' ') || null,
    isApplied: effect.problem === null,
    setAt: override.isRule || decision?.approval ? undefined : site.setAt,
  };
}

/** It is no surprise that a later override replaces an earlier one, or that a rule's interval misses a short pass. */
function needsAttention({ effect: { problem }, isRule }: AppliedOverride, contact: Contact): boolean {
  if (isBeyondLink(problem)) return true;
  return !isRule && (problem === 'outside' || describeDisagreement(contact) !== null);
}

export function planFingerprint({ inForce, span, overrides }: Contact): string {
  const { pass, setup, acm, segments } = inForce;
  const numbers = [pass.aosMs, pass.losMs, span.fromMs, span.toMs, setup.link.frequencyGhz];
  let names = '';
  // Until it is overridden, a fixed waveform is sent for the whole contact, whatever its margin.
  for (const { endMs, mode, idle, minMarginDb, volumeBits } of acm || overrides.length > 0 ? segments : []) {
    numbers.push(endMs, mode?.rateMbps ?? 0, mode?.neededCn0DbHz ?? 0, minMarginDb ?? 0, volumeBits);
    names += `${mode ? mode.modcod?.name : idle},`;
  }
  return createHash('sha256').update(new Float64Array(numbers)).update(names).digest('hex').slice(0, 16);
}

export function contactReport(
  contact: Contact,
  check?: ApprovalCheck,
  risk?: PassRisk | null,
): ContactReport {
  const { inForce, decision, span } = contact;
  const { link } = inForce.setup;
  const overrides = contact.overrides.map((override) => overrideReport(override, contact));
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
    overrideWarning:
      overrides
        .filter((_, i) => needsAttention(contact.overrides[i], contact))
        .map(overrideLine)
        .join(' ') || null,
    computedVolumeBits: Math.round(contact.computed.volumeBits),
    approval: approval ? { at: isoTime(approval.atMs), by: approval.by, version: approval.version } : null,
    drift: check?.drift ?? null,
    needsReview: Boolean(check?.review),
    review: check?.review ?? null,
    spareMarginDb: spareMarginDb(inForce, span),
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

/** An override in one line of text, with its reason and its problem. One that does nothing says so first. */
export function overrideLine({ text, reason, problem, isApplied }: OverrideReport): string {
  const order = reason ? `${text}: ${reason}` : text;
  if (!problem) return order;
  return `${isApplied ? '' : 'NOT APPLIED: '}${order}. ${problem}`;
}
