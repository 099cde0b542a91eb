import { bitsText } from '../../common/figures';
import { InputError } from '../../engine/base/input-error';
import { passSpan } from '../../engine/base/spans';
import { isoTime } from '../../engine/base/units';
import { draftContact } from '../../engine/decisions/contact';
import type { Decision } from '../../engine/decisions/decision';
import { overrideText, seenAt } from '../../engine/decisions/origin';
import { orbitEpochMs } from '../../engine/orbit/orbit-sources';
import type { Override } from '../../engine/scenario/override';
import { decidedPasses } from '../../engine/schedule/decided-passes';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { checkScenario } from '../../formats/scenario-file';
import { blankDecision } from '../../queries/schedule/blank-decision';
import { planFingerprint } from '../../queries/schedule/contact-report';
import { type Located, locatePass, type PassRef } from '../../queries/schedule/locate-pass';
import { StaleEdit } from '../../workspace/scenarios';
import { actingOperator, type Services } from '../services';
import { freezeApproval } from './approve';
import { workspaceInputs } from './workspace-inputs';

export type Action =
  | { readonly type: 'choose'; readonly choice: Decision['choice'] }
  | { readonly type: 'add'; readonly override: Override }
  /** `index` counts the pass's own overrides, not the link's rules. */
  | { readonly type: 'remove' | 'make-rule'; readonly index: number }
  | { readonly type: 'undo' | 'redo' | 'revert' | 'reopen' | 'flown' | 'set-aside' }
  | { readonly type: 'approve'; readonly fingerprint: string };

export interface Edit {
  readonly scenarioId: number;
  readonly ref: PassRef;
  /** The decision's revision that the operator was looking at; 0 if there was none. */
  readonly revision: number;
  readonly action: Action;
  readonly reason?: string;
}

interface Outcome {
  readonly changes: Partial<Decision>;
  readonly what: string;
}

const UNDO_DEPTH = 100;
const MAX_OVERRIDES = 200;
const CHOICES = { auto: 'Left it to the scheduler', pin: 'Pinned it', skip: 'Skipped it' };

function difference({ overrides: before, seen }: Decision, after: readonly Override[]): string {
  const texts = (overrides: readonly Override[]): string[] =>
    overrides.map((override) => overrideText(override, seen));
  const only = (some: readonly Override[], others: readonly Override[]): string[] =>
    texts(some).filter((text) => !texts(others).includes(text));
  return (
    [
      ...only(before, after).map((text) => `removed "${text}"`),
      ...only(after, before).map((text) => `restored "${text}"`),
    ].join('; ') || 'no change to the plan'
  );
}

function editDraft(decision: Decision, action: Action, { contact }: Located): Outcome {
  const { overrides, undo, redo } = decision;
  const replaced = (next: readonly Override[], what: string): Outcome => ({
    what,
    changes: { overrides: next, undo: [...undo, overrides].slice(-UNDO_DEPTH), redo: [] },
  });
  switch (action.type) {
    case 'choose':
      return { changes: { choice: action.choice }, what: CHOICES[action.choice] };
    case 'add': {
      if (!contact.computed.acm)
        throw new InputError('This link has no MODCODs, so it has no plan to override.');
      if (overrides.length >= MAX_OVERRIDES)
        throw new InputError(`A pass takes at most ${MAX_OVERRIDES} overrides. Remove some.`);
      const next = [...overrides, action.override];
      const { problem } =
        draftContact(contact.computed, { ...decision, overrides: next }, contact.span).overrides.at(-1)
          ?.effect ?? {};
      if (problem === 'outside')
        throw new InputError('That interval lies outside the contact. Choose times within it.');
      if (problem === 'not-in-link') throw new InputError("Choose one of the link's own MODCODs and rates.");
      return replaced(next, overrideText(action.override, decision.seen));
    }
    case 'remove':
      return replaced(
        overrides.toSpliced(action.index, 1),
        `Removed "${overrideText(overrideAt(decision, action.index), decision.seen)}"`,
      );
    case 'revert':
      return replaced([], `Reverted: ${difference(decision, [])}`);
    case 'undo':
    case 'redo': {
      const [from, to] = action.type === 'undo' ? (['undo', 'redo'] as const) : (['redo', 'undo'] as const);
      const next = { undo, redo }[from].at(-1);
      if (!next) throw new InputError(`There is nothing to ${from}.`);
      return {
        changes: { overrides: next, [from]: decision[from].slice(0, -1), [to]: [...decision[to], overrides] },
        what: `${from === 'undo' ? 'Undo' : 'Redo'}: ${difference(decision, next)}`,
      };
    }
    default:
      throw new InputError('Only an approved plan can be reopened or marked as flown.');
  }
}

function overrideAt({ overrides }: Decision, index: number): Override {
  if (!overrides[index]) throw new InputError('That override is no longer there.');
  return overrides[index];
}

function editApproved({ state }: Decision, action: Action, hasBegun: boolean): Outcome {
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

function makeRule({ workspace }: Services, scenarioId: number, decision: Decision, index: number): Outcome {
  if (decision.seen.isEndless)
    throw new InputError('This satellite never sets, so it has no later passes to make a rule for.');
  const override = overrideAt(decision, index);
  const stored = workspace.scenarios.get(scenarioId);
  const rule = { ...override, since: isoTime(decision.seen.losMs) };
  const links = stored.scenario.links.map((link) =>
    link.id === decision.linkId ? { ...link, rules: [...(link.rules ?? []), rule] } : link,
  );
  workspace.scenarios.save({ ...stored, scenario: checkScenario({ ...stored.scenario, links }) });
  return { changes: {}, what: `Made "${overrideText(override)}" a rule for the link's later passes` };
}

function heirsNear(inputs: PlanningInputs, { stationId, linkId, seen, uid }: Decision): Decision[] {
  const station = inputs.scenario.stations.find(({ id }) => id === stationId);
  const link = inputs.scenario.links.find(({ id }) => id === linkId);
  const near =
    station && link ? [...decidedPasses(inputs, station, link, passSpan(seen)).decided.values()] : [];
  return near.filter((decision) => decision.id === 0 && decision.uid !== uid);
}

const STALE =
  'This pass was changed elsewhere after you last saw it, so your edit was not made. Look at it again.';

/** One edit, checked and written with its history entry under a single lock. */
export function decide(services: Services, { scenarioId, ref, revision, action, reason }: Edit): Decision {
  const { workspace, nowMs } = services;
  return workspace.database.transaction(() => {
    const inputs = workspaceInputs(services, passSpan(ref), scenarioId);
    const stamp = { atMs: nowMs(), by: actingOperator(services) };
    const why = reason || (action.type === 'add' && action.override.reason) || null;
    const write = (decision: Decision, { changes, what }: Outcome, because = why): Decision => {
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

    const located = locatePass(inputs, ref);
    const { contact, present } = located;
    const found = contact.decision ?? blankDecision(contact.inForce);
    if (found.revision !== revision) throw new StaleEdit(STALE);
    // The other parts of a split pass inherit from this decision only while it is as it was.
    for (const heir of heirsNear(inputs, found))
      write(heir, { changes: {}, what: 'Took over the decisions of the pass that the mask split' }, null);
    const follow = ({ inForce }: typeof contact): Decision['seen'] =>
      seenAt(inForce.pass, inForce.setup.station, found);
    const decision = found.approval ? found : { ...found, seen: follow(contact), isSetAside: undefined };
    if (action.type === 'make-rule')
      return write(decision, makeRule(services, scenarioId, decision, action.index));
    if (action.type !== 'approve')
      return write(
        decision,
        decision.approval
          ? editApproved(decision, action, contact.span.fromMs <= stamp.atMs)
          : editDraft(decision, action, located),
      );

    if (!present)
      throw new InputError(
        decision.state === 'flown'
          ? 'This pass has been flown.'
          : 'This pass no longer happens, so it cannot be approved again. Reopen it.',
      );
    if (action.fingerprint !== planFingerprint(present))
      throw new StaleEdit(
        'The plan has changed since you last saw it, so it was not approved. Look at it again.',
      );
    const approval = freezeApproval(present, inputs.decisions ?? [], stamp, reason);
    // A reason given now stays with the overrides that it explains.
    const overrides = approval.overrides
      .filter(({ isRule }) => !isRule)
      .map(({ isRule: _isRule, ...override }) => override);
    const what = `${decision.approval ? 'Approved again' : 'Approved'}: ${bitsText(present.inForce.volumeBits)}, elements of ${isoTime(orbitEpochMs(approval.pass)).slice(0, 16)}Z`;
    return write(decision, {
      what,
      changes: {
        state: 'approved',
        approval,
        overrides,
        seen: follow(present),
        choice: decision.choice === 'skip' ? 'auto' : decision.choice,
      },
    });
  });
}

/** Makes each edit that can be made, and gives the refusal of each that cannot. */
export function decideEach(services: Services, edits: readonly Edit[]): (string | null)[] {
  return edits.map((edit) => {
    try {
      decide(services, edit);
      return null;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  });
}
