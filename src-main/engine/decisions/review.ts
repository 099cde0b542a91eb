import { closedS } from '../pass/pass-plan';
import type { Link } from '../scenario/link';
import type { ReviewLimits } from '../scenario/scenario';
import { findCauses } from './causes';
import type { Contact } from './contact';
import { type Drift, findDrift } from './drift';
import { type FlownToday, flyToday, leastMarginDb } from './flown-today';
import { overrideText } from './origin';
import { areSameOrders } from './site';

/** Why an approved plan no longer serves. The worst comes first. */
export const REVIEW_PROBLEMS = [
  'negative-margin',
  'gone',
  'clash',
  'radio',
  'overrides',
  'uplink',
  'lost-bits',
  'margin',
  'better-plan',
] as const;

export type ReviewProblem = (typeof REVIEW_PROBLEMS)[number];

export interface Review {
  /** The worst first. */
  readonly problems: readonly ReviewProblem[];
  /** What has changed, in whole sentences. */
  readonly text: string;
  readonly causes: readonly string[];
  readonly approvedMinMarginDb: number | null;
  /** Of the approved plan, at its own times, under today's prediction. */
  readonly minMarginNowDb: number | null;
  /** The same for each of its segments. Empty for a link without MODCODs. */
  readonly segmentMarginsNowDb: readonly (number | null)[];
  readonly lostBits: number;
  /** What a new plan would carry. Null if the pass is gone. */
  readonly newVolumeBits: number | null;
}

/** An approved plan set against today's prediction. */
export interface ApprovalCheck {
  /** The plan that approving it again would give. Missing if the pass is gone. */
  readonly present?: Contact;
  readonly drift: Drift | null;
  /** Null while the approved plan still serves. A clash with another contact is added by the schedule. */
  readonly review: Review | null;
  readonly flown?: FlownToday;
}

/** So that a limit of 0 does not flag a plan that has not changed at all. */
const ROUNDING = 1e-6;

type Findings = Partial<Record<ReviewProblem, string | false>>;

const approvedMarginDb = ({ inForce }: Contact): number | null =>
  leastMarginDb(inForce.segments.map(({ minMarginDb }) => minMarginDb));

function assemble(findings: Findings, figures: Omit<Review, 'problems' | 'text'>): Review | null {
  const problems = REVIEW_PROBLEMS.filter((problem) => findings[problem]);
  if (problems.length === 0) return null;
  return { problems, text: problems.map((problem) => findings[problem]).join(' '), ...figures };
}

function describeRadioChange(then: Link, now: Link, flown: FlownToday): string | false {
  if (then.frequencyGhz !== now.frequencyGhz)
    return `It was approved for ${then.frequencyGhz} GHz, and the link is now at ${now.frequencyGhz} GHz.`;
  if (then.polarization !== now.polarization || then.rollOff !== now.rollOff || then.pilots !== now.pilots)
    return "The link's polarisation, roll-off or pilots are no longer those that were approved.";
  return flown.usesMissingSignal && 'It uses a MODCOD or a rate that the link no longer has.';
}

function describeUplinkLoss({ inForce: then, span }: Contact, { inForce: now }: Contact): string | false {
  const requiredS = now.setup.link.uplink?.requiredS ?? 0;
  const nowS = closedS(now.uplink, span);
  const hadEnough = closedS(then.uplink, span) >= requiredS;
  return (
    hadEnough &&
    nowS < requiredS &&
    `The uplink now closes for ${nowS.toFixed(0)} s, and ${requiredS} s are required.`
  );
}

function findProblems(
  approved: Contact,
  present: Contact,
  flown: FlownToday,
  limits: ReviewLimits,
): Findings {
  const { lostPercent = 2, marginDropDb = 0.5, gainPercent = 10 } = limits ?? {};
  const thenDb = approvedMarginDb(approved);
  const nowDb = flown.minMarginDb;
  const hasMargins = thenDb !== null && nowDb !== null;
  const isNewlyNegative = hasMargins && nowDb < 0 && thenDb >= 0;
  const margins = `from ${thenDb?.toFixed(1)} to ${nowDb?.toFixed(1)} dB`;
  const approvedBits = approved.inForce.volumeBits;
  const newBits = present.inForce.volumeBits;
  const gain =
    approvedBits > 0
      ? `${(100 * (newBits / approvedBits - 1)).toFixed(0)} % more`
      : 'data, where this one carries none';
  return {
    'negative-margin': isNewlyNegative && `Its least margin falls ${margins}, so it WILL NOT CLOSE.`,
    radio: describeRadioChange(approved.inForce.setup.link, present.inForce.setup.link, flown),
    overrides: !areSameOrders(approved.overrides, present.overrides) && describeNewOrders(present),
    uplink: describeUplinkLoss(approved, present),
    'lost-bits':
      100 * flown.lostShare > lostPercent + ROUNDING &&
      `It loses ${(100 * flown.lostShare).toFixed(flown.lostShare < 0.1 ? 1 : 0)} % of its ${approvedBits > 0 ? 'bits' : 'time'}.`,
    margin:
      hasMargins &&
      !isNewlyNegative &&
      thenDb - nowDb > marginDropDb + ROUNDING &&
      `Its least margin falls ${margins}.`,
    'better-plan':
      newBits > 0 && newBits >= approvedBits * (1 + gainPercent / 100) && `A new plan would carry ${gain}.`,
  };
}

function describeNewOrders({ overrides, decision }: Contact): string {
  const texts = overrides.map((override) => `"${overrideText(override, decision?.seen)}"`);
  return texts.length === 0
    ? 'Its overrides have been removed since.'
    : `It does not follow the present overrides: ${texts.join(', ')}.`;
}

function describeShift(drift: Drift | null): string[] {
  const shiftS = drift ? (drift.aosShiftS + drift.losShiftS) / 2 : 0;
  return Math.abs(shiftS) < 1
    ? []
    : [`The pass is ${Math.abs(shiftS).toFixed(0)} s ${shiftS > 0 ? 'later' : 'earlier'}.`];
}

function measure(approved: Contact, present: Contact, flown: FlownToday): Omit<Review, 'problems' | 'text'> {
  const hasNewOrders = !areSameOrders(approved.overrides, present.overrides);
  return {
    causes: [
      ...findCauses(approved.inForce, present.inForce),
      ...(hasNewOrders ? ['a change of overrides'] : []),
    ],
    approvedMinMarginDb: approvedMarginDb(approved),
    minMarginNowDb: flown.minMarginDb,
    segmentMarginsNowDb: approved.inForce.acm ? flown.marginsDb : [],
    lostBits: Math.round(flown.lostShare * approved.inForce.volumeBits),
    newVolumeBits: Math.round(present.inForce.volumeBits),
  };
}

/** `causesIfGone` is asked only where there is no present pass to compare with. */
export function checkApproval(
  approved: Contact,
  present: Contact | undefined,
  limits: ReviewLimits,
  causesIfGone: () => readonly string[],
): ApprovalCheck {
  const drift = findDrift(approved, present);
  if (!present) {
    const review = assemble(
      { gone: 'The pass no longer happens.' },
      {
        causes: causesIfGone(),
        approvedMinMarginDb: approvedMarginDb(approved),
        minMarginNowDb: null,
        segmentMarginsNowDb: [],
        lostBits: Math.round(approved.inForce.volumeBits),
        newVolumeBits: null,
      },
    );
    return { drift, review };
  }
  const flown = flyToday(approved.inForce, present.computed);
  const findings = findProblems(approved, present, flown, limits);
  const review = Object.values(findings).some(Boolean)
    ? assemble(findings, measure(approved, present, flown))
    : null;
  return {
    present,
    drift,
    flown,
    review: review && { ...review, text: [review.text, ...describeShift(drift)].join(' ') },
  };
}

/** The review of a contact that also clashes with maintenance or with another approved contact. */
export function withClash(
  approved: Contact,
  { present, flown, review }: ApprovalCheck,
  clash: string,
): Review | null {
  if (!present || !flown) return review;
  if (!review) return assemble({ clash }, measure(approved, present, flown));
  const problems = REVIEW_PROBLEMS.filter(
    (problem) => problem === 'clash' || review.problems.includes(problem),
  );
  return { ...review, problems, text: `${review.text} ${clash}` };
}

/** For sorting, with the worst first: by the kind of problem, then by the margin if it is negative, then by the bits at stake. */
export function compareReviews(a: Review, b: Review): number {
  const rank = ({ problems }: Review): number => REVIEW_PROBLEMS.indexOf(problems[0]);
  const shortfallDb = ({ minMarginNowDb }: Review): number => Math.min(0, minMarginNowDb ?? 0);
  return (
    rank(a) - rank(b) ||
    shortfallDb(a) - shortfallDb(b) ||
    b.lostBits - a.lostBits ||
    (b.newVolumeBits ?? 0) - (a.newVolumeBits ?? 0)
  );
}
