import { type Budget, PINNED, type Value } from '../../engine/budget/graph';
import { TERMS, type TermId, type TermInfo } from '../../engine/budget/terms';

export interface WorksheetTerm extends TermInfo {
  readonly id: TermId;
  readonly formula: string;
  readonly inputs: readonly TermId[];
  readonly isPinned: boolean;
  /** One number, or one for each sample. */
  readonly value: number | number[];
}

const SCALES = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function toSevenDigits(x: number): number {
  const scale: number | undefined = SCALES[Math.max(0, 6 - Math.floor(Math.log10(Math.abs(x))))];
  return scale === undefined ? x : Math.round(x * scale) / scale;
}

/** Seven digits are finer than anything shown, and halve the size of a reply. */
export function forDisplay(series: ArrayLike<number>): number[] {
  const rounded: number[] = [];
  for (let i = 0; i < series.length; i++) rounded.push(toSevenDigits(series[i]));
  return rounded;
}

const plain = (value: Value): number | number[] => (typeof value === 'number' ? value : forDisplay(value));

export function buildWorksheet(budget: Budget): WorksheetTerm[] {
  return budget.rules().map(({ id, formula, inputs }) => ({
    id,
    ...TERMS[id],
    formula,
    inputs,
    isPinned: formula === PINNED,
    value: plain(budget.value(id)),
  }));
}
