import type { PassRef } from '../../common/pass-reference';
import { InputError } from '../../engine/base/input-error';
import { Memo } from '../../engine/base/memo';
import { passSpan, widened } from '../../engine/base/spans';
import { MS_PER_HOUR } from '../../engine/base/units';
import type { Contact } from '../../engine/decisions/contact';
import type { Approval, Decision } from '../../engine/decisions/decision';
import { couldBeSame, LONGEST_MOVE_MS } from '../../engine/decisions/matching';
import type { ApprovalCheck } from '../../engine/decisions/review';
import type { Pass } from '../../engine/orbit/passes';
import { linkById, stationById } from '../../engine/scenario/scenario';
import { decidedPasses } from '../../engine/schedule/decided-passes';
import {
  approvedWithCheck,
  type FoundPass,
  keptApproved,
  LinkAtStation,
} from '../../engine/schedule/link-passes';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';

export type { PassRef };

export interface Located {
  /** The plan in force: the approved one if there is one. */
  readonly contact: Contact;
  /** From the present elements and settings. Missing if an approved pass no longer happens, or has been flown. */
  readonly present?: Contact;
  /** Set while it is approved and not yet flown. */
  readonly check?: ApprovalCheck;
}

/** An operator edits one pass many times over, and its computed plan stays the same. */
const recent = new Memo();
/** The memo forgets a pass after a few times this many others. One of many hours is large, and makes it forget sooner. */
const ROUND_MS = 3 * MS_PER_HOUR;
let locatedMs = 0;

function locateApproved(inputs: PlanningInputs, decision: Decision, approval: Approval): Located {
  const station = inputs.scenario.stations.find(({ id }) => id === decision.stationId);
  const link = inputs.scenario.links.find(({ id }) => id === decision.linkId);
  let found: FoundPass | undefined;
  if (station && link && decision.state === 'approved') {
    const { decided } = decidedPasses(inputs, station, link, passSpan(decision.seen));
    const pass = [...decided.keys()].find((candidate) => decided.get(candidate) === decision);
    found = pass && { pair: new LinkAtStation(inputs, station, link, recent), pass };
  }
  const { contact, check } = approvedWithCheck(inputs, decision, approval, found, recent);
  return { contact, present: check?.present, check };
}

export function locatePass(inputs: PlanningInputs, ref: PassRef): Located {
  locatedMs += ref.losMs - ref.aosMs;
  if (locatedMs > ROUND_MS) {
    recent.startRound();
    locatedMs = 0;
  }
  const named = inputs.decisions?.find(({ id }) => id === ref.decisionId);
  if (named?.approval) return locateApproved(inputs, named, named.approval);
  const station = stationById(inputs.scenario, ref.stationId);
  const link = linkById(inputs.scenario, ref.linkId);
  const distanceMs = (pass: Pass): number => Math.abs(pass.aosMs + pass.losMs - ref.aosMs - ref.losMs);
  // The exact span comes first, so that an object that never sets is clipped as it was in the schedule.
  for (const span of [passSpan(ref), widened(passSpan(ref), LONGEST_MOVE_MS)]) {
    const { passes, decided } = decidedPasses(inputs, station, link, span);
    const [pass] = passes
      .filter((candidate) => couldBeSame(candidate, ref))
      .sort((a, b) => distanceMs(a) - distanceMs(b));
    if (!pass) continue;
    const decision = decided.get(pass);
    if (decision?.approval) return locateApproved(inputs, decision, decision.approval);
    const part = ref.contact && {
      fromMs: Math.max(pass.aosMs, ref.contact.fromMs),
      toMs: Math.min(pass.losMs, ref.contact.toMs),
    };
    const pair = new LinkAtStation(inputs, station, link, recent);
    const contact = pair.draft(pass, decision, part && part.fromMs < part.toMs ? part : undefined);
    return { contact, present: contact };
  }
  throw new InputError(
    'With the present elements and settings this pass no longer happens. Pick another from the schedule.',
  );
}

/** An approved or flown contact as it was approved, with no look at today's prediction. A draft gives none. */
export const recallApproved = ({ scenario }: PlanningInputs, decision: Decision): Contact[] =>
  decision.approval ? [keptApproved(decision, decision.approval, scenario.stations, [], recent)] : [];
