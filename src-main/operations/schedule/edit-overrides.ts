import { isBeyondLink, resolveDemands } from '../../engine/acm/demands';
import { InputError } from '../../engine/base/input-error';
import type { Contact } from '../../engine/decisions/contact';
import type { Decision } from '../../engine/decisions/decision';
import { overrideText } from '../../engine/decisions/origin';
import { areSameOrders, shiftOverrides } from '../../engine/decisions/site';
import type { Override } from '../../engine/scenario/override';

/** An edit of a pass's list of overrides. */
export type OverrideAction =
  | { readonly type: 'add'; readonly override: Override }
  /** `index` counts the pass's own overrides, not the link's rules. */
  | { readonly type: 'remove'; readonly index: number }
  | { readonly type: 'undo' | 'redo' | 'revert' };

/** What an edit changes in a decision, and its line in the history. */
export interface DecisionChange {
  readonly changes: Partial<Decision>;
  readonly what: string;
}

const UNDO_DEPTH = 100;
const MAX_OVERRIDES = 200;

function describeDifference(
  before: readonly Override[],
  after: readonly Override[],
  seen: Decision['seen'],
): string {
  const beforeTexts = before.map((override) => overrideText(override, seen));
  const afterTexts = after.map((override) => overrideText(override, seen));
  const removed = beforeTexts.filter((text) => !afterTexts.includes(text));
  const restored = afterTexts.filter((text) => !beforeTexts.includes(text));
  return (
    [...removed.map((text) => `removed "${text}"`), ...restored.map((text) => `restored "${text}"`)].join(
      '; ',
    ) || 'no change to the plan'
  );
}

export function overrideAt<Item extends Override>(overrides: readonly Item[], index: number): Item {
  if (!overrides[index]) throw new InputError('That override is no longer there.');
  return overrides[index];
}

const replaceOverrides = (
  { undo }: Decision,
  before: readonly Override[],
  after: readonly Override[],
): Partial<Decision> => ({ overrides: after, undo: [...undo, before].slice(-UNDO_DEPTH), redo: [] });

function refuseUnusable(contact: Contact, overrides: readonly Override[]): void {
  if (overrides.length > MAX_OVERRIDES)
    throw new InputError(`A pass takes at most ${MAX_OVERRIDES} overrides. Remove some.`);
  const { channel, signals } = contact.computed;
  const inputs = { signals, originMs: contact.originMs, contact: contact.span };
  const [{ problem }] = resolveDemands(channel.timesMs, inputs, overrides.slice(-1)).placed;
  if (problem === 'outside')
    throw new InputError('That interval lies outside the contact. Choose times within it.');
  if (problem === 'no-modcods')
    throw new InputError('This link has no MODCODs to force or cap. You can mute it, or add margin.');
  if (isBeyondLink(problem)) throw new InputError("Choose one of the link's own MODCODs and rates.");
}

/** An edit works on the overrides that the operator sees, which may have been given on another antenna of the site. */
export function editOverrides(decision: Decision, action: OverrideAction, contact: Contact): DecisionChange {
  const { seen, undo, redo } = decision;
  const shown = contact.site.overrides;
  switch (action.type) {
    case 'add': {
      const after = [...shown, action.override];
      refuseUnusable(contact, after);
      return { changes: replaceOverrides(decision, shown, after), what: overrideText(action.override, seen) };
    }
    case 'remove':
      return {
        what: `Removed "${overrideText(overrideAt(shown, action.index), seen)}"`,
        changes: replaceOverrides(decision, shown, shown.toSpliced(action.index, 1)),
      };
    case 'revert':
      return {
        changes: replaceOverrides(decision, shown, []),
        what: `Reverted: ${describeDifference(shown, [], seen)}`,
      };
    case 'undo': {
      const overrides = undo.at(-1);
      if (!overrides) throw new InputError('There is nothing to undo.');
      return {
        changes: { overrides, undo: undo.slice(0, -1), redo: [...redo, decision.overrides] },
        what: `Undo: ${describeDifference(decision.overrides, overrides, seen)}`,
      };
    }
    case 'redo': {
      const overrides = redo.at(-1);
      if (!overrides) throw new InputError('There is nothing to redo.');
      return {
        changes: { overrides, undo: [...undo, decision.overrides], redo: redo.slice(0, -1) },
        what: `Redo: ${describeDifference(decision.overrides, overrides, seen)}`,
      };
    }
  }
}

/**
 * The same edit for each other antenna of the site that stores the same overrides. One that stores none reads them from here.
 * An approved plan stays as it is, and is flagged since its overrides have changed.
 */
export function changesForNeighbours(
  decision: Decision,
  action: OverrideAction,
  { site }: Contact,
  { changes, what }: DecisionChange,
): { neighbour: Decision; change: DecisionChange }[] {
  // Undo and redo go back through this antenna's own lists, so they must not replace one that it merely reads.
  const before = action.type === 'undo' || action.type === 'redo' ? decision.overrides : site.overrides;
  return site.neighbours
    .filter(({ overrides }) => areSameOrders(overrides, before))
    .map(({ decision: neighbour, shiftS }) => ({
      neighbour,
      change: {
        changes: replaceOverrides(
          neighbour,
          neighbour.overrides,
          shiftOverrides(changes.overrides ?? [], -shiftS),
        ),
        what: `${what} (at ${decision.seen.station})`,
      },
    }));
}
