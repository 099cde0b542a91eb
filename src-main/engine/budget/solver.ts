import { InputError } from '../base/input-error';
import { bisect } from '../base/roots';
import type { Budget } from './graph';
import { TERMS, type TermId } from './terms';

export interface Trial {
  readonly input: number;
  readonly output: number;
}

export type Solution =
  /** `others` are further inputs that reach the target too, further from the present one. */
  | ({ readonly kind: 'solved'; readonly others: readonly number[] } & Trial)
  /** The model steps over the target here, as it does at 5° and at 5 %. */
  | ({ readonly kind: 'step' } & Trial)
  /** The nearest that any value in the input's range comes. */
  | ({ readonly kind: 'out-of-reach' } & Trial)
  | { readonly kind: 'unrelated' };

const SCAN_STEPS = 64;

function trialRunner(budget: Budget, inputId: TermId, outputId: TermId): (input: number) => Trial {
  for (const id of [inputId, outputId]) {
    if (!budget.has(id))
      throw new InputError(
        `This budget has no term ${id} (${TERMS[id].name}). Choose one from its worksheet.`,
      );
  }
  // Evaluated once, so that each trial redoes only what the input feeds.
  budget.value(outputId);
  return (input) => ({ input, output: budget.pinned({ [inputId]: input }).at(outputId) });
}

export const spansDecades = (low: number, high: number): boolean => low > 0 && high / low >= 100;

/** Evenly spaced, or evenly in the logarithm over two decades or more. */
function spaced(low: number, high: number, steps: number): number[] {
  const at = (share: number): number =>
    spansDecades(low, high) ? low * (high / low) ** share : low + (high - low) * share;
  return Array.from({ length: steps + 1 }, (_, step) => (step === steps ? high : at(step / steps)));
}

export function sweep(
  budget: Budget,
  inputId: TermId,
  outputId: TermId,
  from: number,
  to: number,
  points: number,
): Trial[] {
  const [low, high] = TERMS[inputId].range;
  if (!(from < to) || from < low || to > high) {
    throw new InputError(
      `Sweep ${TERMS[inputId].name.toLowerCase()} upwards, within ${low} to ${high} ${TERMS[inputId].unit}`
        .trim()
        .concat('.'),
    );
  }
  return spaced(from, to, points - 1).map(trialRunner(budget, inputId, outputId));
}

/** Scans the input's whole range, since few terms are monotonic, and then bisects each crossing. */
export function solve(budget: Budget, inputId: TermId, outputId: TermId, target: number): Solution {
  const trial = trialRunner(budget, inputId, outputId);
  if (!budget.dependsOn(outputId, inputId)) return { kind: 'unrelated' };
  const [low, high] = TERMS[inputId].range;
  const present = budget.at(inputId);
  // A range that starts at zero hides its small values from an even scan.
  const nearZero = low === 0 ? spaced(high / 1e5, high / SCAN_STEPS, 12) : [];
  const inputs = [
    ...spaced(low, high, SCAN_STEPS),
    ...nearZero,
    ...(present > low && present < high ? [present] : []),
  ];
  const scan = inputs.sort((a, b) => a - b).map(trial);
  const miss = ({ output }: Trial): number => Math.abs(output - target);
  const crossings = scan.slice(1).flatMap((after, i) => {
    if (scan[i].output >= target === after.output >= target) return [];
    const isRising = after.output >= target;
    const reached = isRising ? after : scan[i];
    const short = isRising ? scan[i] : after;
    return trial(bisect((input) => trial(input).output >= target, reached.input, short.input, 36));
  });
  const distance = ({ input }: Trial): number => Math.abs(input - present);
  const tolerance = 1e-4 * Math.max(1, Math.abs(target));
  const [best, ...others] = crossings
    .filter((found) => miss(found) <= tolerance)
    .sort((a, b) => distance(a) - distance(b));
  if (best) return { kind: 'solved', ...best, others: others.map(({ input }) => input) };
  const [nearest] = scan.sort((a, b) => miss(a) - miss(b));
  if (miss(nearest) <= tolerance) return { kind: 'solved', ...nearest, others: [] };
  return crossings.length > 0 ? { kind: 'step', ...crossings[0] } : { kind: 'out-of-reach', ...nearest };
}
