import { bitsText } from '../../common/figures';
import { InputError } from '../../engine/base/input-error';
import { passSpan } from '../../engine/base/spans';
import { isoTime } from '../../engine/base/units';
import type { Contact } from '../../engine/decisions/contact';
import type { Approval, Decision } from '../../engine/decisions/decision';
import { overrideText, seenAt } from '../../engine/decisions/origin';
import { orbitEpochMs } from '../../engine/orbit/orbit-sources';
import type { Override } from '../../engine/scenario/override';
import { decidedPasses } from '../../engine/schedule/decided-passes';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { checkScenario } from '../../formats/scenario-file';
import { blankDecision } from '../../queries/schedule/blank-decision';
import { planFingerprint } from '../../queries/schedule/contact-report';
import { locatePass, type PassRef } from '../../queries/schedule/locate-pass';
import { StaleEdit } from '../../workspace/scenarios';
import { actingOperator, type Services } from '../services';
import { freezeApproval } from './approve';
import {
  changesForNeighbours,
  type DecisionChange,
  editOverrides,
  type OverrideAction,
  overrideAt,
} from './edit-overrides';
import { passInputs } from './workspace-inputs';

export type Action =
  | { readonly type: 'choose'; readonly choice: Decision['choice'] }
  | OverrideAction
  /** `index` counts the pass's own overrides, not the link's rules. */
  | { readonly type: 'make-rule'; readonly index: number }
  | { readonly type: 'reopen' }
  | { readonly type: 'flown' }
  | { readonly type: 'set-aside' }
  | { readonly type: 'approve'; readonly fingerprint: string };

export interface Edit {
  readonly scenarioId: number;
  readonly ref: PassRef;
  /** The decision's revision that the operator was looking at; 0 if there was none. */
  readonly revision: number;
  readonly action: Action;
  readonly reason?: string;
}

const CHOICES = { auto: 'Left it to the scheduler', pin: 'Pinned it', skip: 'Skipped it' };

function editApproved({ state }: Decision, action: Action, hasBegun: boolean): DecisionChange {
  if (action.type === 'flown' && state === 'approved') {
    if (!hasBegun) throw new InputError('This contact has not begun, so it cannot have been flown.');
    return { changes: { state: 'flown' }, what: 'Marked it as flown' };
  }
  if (action.type !== 'reopen')
    throw new InputError(`This plan is ${state}, and so it is frozen. Reopen it to change it.`);
  return state === 'flown'
    ? { changes: { state: 'approved' }, what: 'Took back "flown"' }
    : { changes: { state: 'draft', approval: undefined }, what: 'Reopened it as a draft' };
}

function makeRule(
  { workspace }: Services,
  scenarioId: number,
  decision: Decision,
  override: Override,
): DecisionChange {
  if (decision.seen.isEndless)
    throw new InputError('This satellite never sets, so it has no later passes for a standing override.');
  const stored = workspace.scenarios.get(scenarioId);
  const rule = { ...override, since: isoTime(decision.seen.losMs) };
  const links = stored.scenario.links.map((link) =>
    link.id === decision.linkId ? { ...link, rules: [...(link.rules ?? []), rule] } : link,
  );
  workspace.scenarios.save({ ...stored, scenario: checkScenario({ ...stored.scenario, links }) });
  return {
    changes: {},
    what: `Made "${overrideText(override)}" a standing override for the link's later passes`,
  };
}

function heirsNear(inputs: PlanningInputs, { stationId, linkId, seen, uid }: Decision): Decision[] {
  const station = inputs.scenario.stations.find(({ id }) => id === stationId);
  const link = inputs.scenario.links.find(({ id }) => id === linkId);
  const near =
    station && link ? [...decidedPasses(inputs, station, link, passSpan(seen)).decided.values()] : [];
  return near.filter((decision) => decision.id === 0 && decision.uid !== uid);
}

const seenNow = ({ inForce }: Contact, decision: Decision): Decision['seen'] =>
  seenAt(inForce.pass, inForce.setup.station, decision);

/** The present plan, if it is still the one that the operator was looking at. */
function planSeen({ state }: Decision, present: Contact | undefined, fingerprint: string): Contact {
  if (state === 'flown') throw new InputError('This pass has been flown.');
  if (!present)
    throw new InputError('This pass no longer happens, so it cannot be approved again. Reopen it.');
  if (fingerprint !== planFingerprint(present))
    throw new StaleEdit(
      'The plan has changed since you last saw it, so it was not approved. Look at it again.',
    );
  return present;
}

function approve(decision: Decision, contact: Contact, approval: Approval): DecisionChange {
  const epoch = `${isoTime(orbitEpochMs(approval.pass)).slice(0, 16)}Z`;
  return {
    what: `${decision.approval ? 'Approved again' : 'Approved'}: ${bitsText(contact.inForce.volumeBits)}, elements of ${epoch}`,
    changes: {
      state: 'approved',
      approval,
      // A reason given now stays with the overrides that it explains.
      overrides: approval.overrides
        .filter(({ isRule }) => !isRule)
        .map(({ isRule: _isRule, ...override }) => override),
      seen: seenNow(contact, decision),
      choice: decision.choice === 'skip' ? 'auto' : decision.choice,
    },
  };
}

const STALE =
  'This pass was changed elsewhere after you last saw it, so your edit was not made. Look at it again.';

/** One edit, checked and written with its history entry under a single lock. */
export function decide(services: Services, { scenarioId, ref, revision, action, reason }: Edit): Decision {
  const { workspace, nowMs } = services;
  return workspace.database.transaction(() => {
    const inputs = passInputs(services, passSpan(ref), scenarioId);
    const stamp = { atMs: nowMs(), by: actingOperator(services) };
    const why = reason || (action.type === 'add' && action.override.reason) || null;
    const write = (decision: Decision, { changes, what }: DecisionChange, because = why): Decision => {
      const saved = workspace.decisions.put(scenarioId, { ...decision, ...changes });
      workspace.decisions.record(
        saved.id,
        { atMs: stamp.atMs, who: stamp.by, what, why: because },
        changes.approval,
      );
      return saved;
    };
    if (action.type === 'set-aside') {
      const orphan = inputs.decisions?.find(({ id }) => id === ref.decisionId);
      if (orphan?.revision !== revision) throw new StaleEdit(STALE);
      return write(orphan, {
        changes: { isSetAside: true },
        what: 'Set it aside, since its pass had vanished',
      });
    }

    const { contact, present } = locatePass(inputs, ref);
    const found = contact.decision ?? blankDecision(contact.inForce);
    if (found.revision !== revision) throw new StaleEdit(STALE);
    // The other parts of a split pass inherit from this decision only while it is as it was.
    for (const heir of heirsNear(inputs, found))
      write(heir, { changes: {}, what: 'Took over the decisions of the pass that the mask split' }, null);
    const decision = found.approval
      ? found
      : { ...found, seen: seenNow(contact, found), isSetAside: undefined };

    if (action.type === 'make-rule') {
      const shown = contact.overrides.filter(({ isRule }) => !isRule);
      const { effect: _effect, isRule: _isRule, ...override } = overrideAt(shown, action.index);
      return write(decision, makeRule(services, scenarioId, decision, override));
    }
    if (action.type === 'approve') {
      const seen = planSeen(decision, present, action.fingerprint);
      return write(decision, approve(decision, seen, freezeApproval(seen, inputs, stamp, reason)));
    }
    if (decision.approval)
      return write(decision, editApproved(decision, action, contact.span.fromMs <= stamp.atMs));
    if (action.type === 'choose')
      return write(decision, { changes: { choice: action.choice }, what: CHOICES[action.choice] });
    if (action.type === 'reopen' || action.type === 'flown')
      throw new InputError('Only an approved plan can be reopened or marked as flown.');

    const edit = editOverrides(decision, action, contact);
    for (const { neighbour, change } of changesForNeighbours(decision, action, contact, edit))
      write(neighbour, change);
    return write(decision, edit);
  });
}

/** Makes each edit that can be made, and gives the refusal of each that cannot. */
export function decideEach(services: Services, edits: readonly Edit[]): (string | null)[] {
  const { database } = services.workspace;
  return database.transaction(() =>
    edits.map((edit) => {
      try {
        database.step(() => decide(services, edit));
        return null;
      } catch (error) {
        if (error instanceof InputError) return error.message;
        throw error;
      }
    }),
  );
}
