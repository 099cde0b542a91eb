import { LRUCache } from 'lru-cache';
import type { PassRef } from '../../common/pass-reference';
import { InputError } from '../../engine/base/input-error';
import { passSpan, widened } from '../../engine/base/spans';
import type { LinkSetup } from '../../engine/budget/link-setup';
import { approvedContact, type Contact, draftContact, presentContact } from '../../engine/decisions/contact';
import type { Decision } from '../../engine/decisions/decision';
import { type Drift, findDrift } from '../../engine/decisions/drift';
import { couldBeSame, LONGEST_MOVE_MS } from '../../engine/decisions/matching';
import type { Pass } from '../../engine/orbit/passes';
import { type PassPlan, planPass } from '../../engine/pass/pass-plan';
import { linkById, stationById } from '../../engine/scenario/scenario';
import { decidedPasses, neighboursFor } from '../../engine/schedule/decided-passes';
import { buildLinkSetup, type PlanningInputs } from '../../engine/schedule/planning-inputs';

export type { PassRef };

export interface Located {
  /** The plan in force: the approved one if there is one. */
  readonly contact: Contact;
  /** From the present elements and settings. Missing if an approved pass no longer happens. */
  readonly present?: Contact;
  readonly drift: Drift | null;
}

function locateApproved(
  inputs: PlanningInputs,
  decision: Decision,
  approval: NonNullable<Decision['approval']>,
): Located {
  const station = inputs.scenario.stations.find(({ id }) => id === decision.stationId);
  const link = inputs.scenario.links.find(({ id }) => id === decision.linkId);
  const neighbours = station && link ? neighboursFor(inputs, station, link) : [];
  const contact = approvedContact(decision, approval, inputs.scenario.stations, neighbours);
  if (decision.state === 'flown') return { contact, drift: null };
  if (!station || !link) return { contact, drift: findDrift(contact, undefined) };
  const { decided } = decidedPasses(inputs, station, link, passSpan(decision.seen));
  const [pass] = [...decided].find(([, matched]) => matched === decision) ?? [];
  const present =
    pass && presentContact(buildLinkSetup(inputs, station, link), pass, decision, approval, neighbours);
  return { contact, present, drift: findDrift(contact, present) };
}

/** An operator edits one pass many times over, and its computed plan stays the same. */
const recentPlans = new LRUCache<string, PassPlan>({
  maxSize: 100_000,
  sizeCalculation: ({ track }, key) => 2000 + track.timeMs.length + Math.ceil(key.length / 100),
});

function recalledPlan(setup: LinkSetup, pass: Pass): PassPlan {
  const key = JSON.stringify([setup, pass]);
  const plan = recentPlans.get(key) ?? planPass(setup, pass);
  recentPlans.set(key, plan);
  return plan;
}

export function locatePass(inputs: PlanningInputs, ref: PassRef): Located {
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
    const contact = draftContact(
      recalledPlan(buildLinkSetup(inputs, station, link), pass),
      decision,
      part && part.fromMs < part.toMs ? part : undefined,
      neighboursFor(inputs, station, link),
    );
    return { contact, present: contact, drift: null };
  }
  throw new InputError(
    'With the present elements and settings this pass no longer happens. Pick another from the schedule.',
  );
}
