import { type Budget, PINNED, type Value } from '../engine/budget/graph';
import { TERMS, type TermId, type TermInfo } from '../engine/budget/terms';

export interface WorksheetTerm extends TermInfo {
  readonly id: TermId;
  readonly formula: string;
  readonly inputs: readonly TermId[];
  readonly isPinned: boolean;
  /** One number, or one for each sample. */
  readonly value: number | number[];
}

/** Seven digits are finer than anything shown, and halve the size of a reply. */
export const forDisplay = (series: ArrayLike<number>): number[] =>
  Array.from(series, (x) => Number(x.toPrecision(7)));

const plain = (value: Value): number | number[] => (typeof value === 'number' ? value : forDisplay(value));

export function worksheetOf(budget: Budget): WorksheetTerm[] {
  return budget.rules().map(({ id, formula, inputs }) => ({
    id,
    ...TERMS[id],
    formula,
    inputs,
    isPinned: formula === PINNED,
    value: plain(budget.value(id)),
  }));
}
