import { spansWhere } from '../base/spans';
import type { TimeSpan } from '../base/units';
import type { Budget } from '../budget/graph';
import { SUN_DIAMETER_DEG } from '../budget/interference-rules';
import type { TermId } from '../budget/terms';

export interface PassEvent extends TimeSpan {
  readonly kind: 'in-line' | 'sun' | 'flux';
  readonly text: string;
}

/** A narrow beam's side lobes still let much in this close. */
const LEAST_IN_LINE_DEG = 1;

export function findEvents(budget: Budget, timesMs: Float64Array): PassEvent[] {
  const find = (
    kind: PassEvent['kind'],
    id: TermId,
    limit: () => number,
    describe: (extreme: (id: TermId, pick?: (a: number, b: number) => number) => number) => string,
  ): PassEvent[] => {
    if (!budget.has(id)) return [];
    const [values, below] = [budget.series(id, timesMs.length), limit()];
    return spansWhere(timesMs, (cell) => values[cell] < below).map(({ from, to, ...span }) => ({
      ...span,
      kind,
      text: describe((other, pick = Math.min) =>
        budget
          .series(other, timesMs.length)
          .subarray(from, to)
          .reduce((a, b) => pick(a, b)),
      ),
    }));
  };
  const beamDeg = (): number => budget.at('beamwidthDeg');
  return [
    ...find(
      'in-line',
      'nearestInterfererDeg',
      () => Math.max(LEAST_IN_LINE_DEG, beamDeg()),
      (least) =>
        `Another satellite comes within ${least('nearestInterfererDeg').toFixed(2)}° of the beam, and C/I falls to ${least('cToIDb').toFixed(1)} dB.`,
    ),
    ...find(
      'sun',
      'sunOffsetDeg',
      () => SUN_DIAMETER_DEG / 2 + beamDeg(),
      (extreme) => `The Sun crosses the beam, and adds up to ${extreme('sunNoiseK', Math.max).toFixed(0)} K.`,
    ),
    ...find(
      'flux',
      'fluxMarginDb',
      () => 0,
      (least) => `The flux density is over its limit by up to ${(-least('fluxMarginDb')).toFixed(1)} dB.`,
    ),
  ].sort((a, b) => a.fromMs - b.fromMs);
}
