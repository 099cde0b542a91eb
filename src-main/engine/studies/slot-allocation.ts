import { seededRandom } from '../base/random';
import type { IntegerProgram, Solver } from '../base/solver';

export interface HoppingProblem {
  readonly demandsMbps: readonly number[];
  readonly beams: number;
  readonly slots: number;
  readonly objective: 'fairness' | 'total';
  /** What each of these cells gets while they are lit together. */
  readonly ratesMbps: (cells: readonly number[]) => number[];
}

export interface Allocation {
  /** The cells that are lit in each slot. */
  readonly slots: readonly (readonly number[])[];
  /** False if there were too many patterns to try them all, or the time ran out. */
  readonly isProvedBest: boolean;
}

const MOST_PATTERNS = 2000;
/** HiGHS's tolerances are absolute. */
const SCALE = 1000;

export function servedMbps(
  { demandsMbps, ratesMbps, slots: count }: HoppingProblem,
  slots: Allocation['slots'],
): number[] {
  const offered = demandsMbps.map(() => 0);
  for (const cells of slots)
    for (const [i, rateMbps] of ratesMbps(cells).entries()) offered[cells[i]] += rateMbps / count;
  return offered.map((rateMbps, cell) => Math.min(rateMbps, demandsMbps[cell]));
}

/** Those that some MODCOD reaches when they are lit alone. */
const reachable = ({ demandsMbps, ratesMbps }: HoppingProblem): number[] =>
  [...demandsMbps.keys()].filter((cell) => ratesMbps([cell])[0] > 0);

/** Every reachable cell gets the same share of the slots. Cells lit together are far apart in the list, as neighbours seldom are. */
export function equalShare(problem: HoppingProblem): Allocation['slots'] {
  const cells = reachable(problem);
  const lit = Math.min(problem.beams, cells.length);
  return Array.from({ length: problem.slots }, (_, slot) =>
    Array.from(
      { length: lit },
      (_, beam) => cells[(slot + Math.floor((beam * cells.length) / lit)) % cells.length],
    ),
  );
}

/** Undefined if there are too many. */
function everyPattern(cells: readonly number[], beams: number): number[][] | undefined {
  let patterns: number[][] = [[]];
  for (const cell of cells) {
    patterns = [
      ...patterns,
      ...patterns.filter(({ length }) => length < beams).map((pattern) => [...pattern, cell]),
    ];
    if (patterns.length > MOST_PATTERNS + 1) return undefined;
  }
  return patterns.slice(1);
}

/** From each cell in turn, beams are added greedily for seeded random weights. */
function somePatterns(problem: HoppingProblem, cells: readonly number[]): number[][] {
  const { uniform } = seededRandom('patterns');
  const patterns = Array.from({ length: Math.min(MOST_PATTERNS / 2, 15 * cells.length) }, (_, round) => {
    const weights = problem.demandsMbps.map((demandMbps) => demandMbps * uniform());
    const worthOf = (pattern: readonly number[]): number =>
      problem.ratesMbps(pattern).reduce((sum, rateMbps, i) => sum + rateMbps * weights[pattern[i]], 0);
    let best = [cells[round % cells.length]];
    while (best.length < problem.beams) {
      const grown = Array.from({ length: 12 }, () => cells[Math.floor(cells.length * uniform())])
        .filter((cell) => !best.includes(cell))
        .map((cell) => [...best, cell]);
      const next = grown.reduce((a, b) => (worthOf(b) > worthOf(a) ? b : a), best);
      if (next === best) break;
      best = next;
    }
    return best;
  });
  const all = [...cells.map((cell) => [cell]), ...equalShare(problem), ...patterns].map((pattern) =>
    pattern.toSorted((a, b) => a - b),
  );
  return [...new Map(all.map((pattern) => [String(pattern), pattern])).values()];
}

/** Columns: the slots of each pattern, each reachable cell's served share, and the least share. */
function programOf(
  problem: HoppingProblem,
  patterns: readonly number[][],
  cells: readonly number[],
  leastShare?: number,
): IntegerProgram {
  const { demandsMbps, slots, ratesMbps } = problem;
  const rates = patterns.map(ratesMbps);
  const totalMbps = cells.reduce((sum, cell) => sum + demandsMbps[cell], 0);
  const least = patterns.length + cells.length;
  return {
    columns: [
      ...patterns.map(() => ({ gain: 0, upper: slots, isInteger: true })),
      ...cells.map((cell) => ({
        gain: leastShare === undefined ? 0 : (SCALE * demandsMbps[cell]) / totalMbps,
        upper: 1,
        isInteger: false,
      })),
      { gain: leastShare === undefined ? SCALE : 0, upper: 1, isInteger: false },
    ],
    rows: [
      { weights: patterns.map((_, column) => [column, 1] as const), limit: slots },
      { weights: [[least, -1]], limit: -(leastShare ?? 0) },
      ...cells.flatMap((cell, i) => {
        const offers = patterns.flatMap((pattern, column) =>
          pattern.includes(cell)
            ? [
                [
                  column,
                  -Math.min(1, rates[column][pattern.indexOf(cell)] / slots / demandsMbps[cell]),
                ] as const,
              ]
            : [],
        );
        return [
          {
            weights: [[patterns.length + i, 1] as const, ...offers.filter(([, weight]) => weight < 0)],
            limit: 0,
          },
          { weights: [[least, 1] as const, [patterns.length + i, -1] as const], limit: 0 },
        ];
      }),
    ],
  };
}

/** For fairness: the greatest least share of demand, and then the greatest total that keeps it. */
export async function allocateSlots(problem: HoppingProblem, solver: Solver): Promise<Allocation> {
  const cells = reachable(problem);
  const every = everyPattern(cells, problem.beams);
  const patterns = every ?? somePatterns(problem, cells);
  const isFair = problem.objective === 'fairness';
  const scoreOf = (slots: Allocation['slots']): [least: number, total: number] => {
    const served = servedMbps(problem, slots);
    return [
      isFair ? Math.min(1, ...cells.map((cell) => served[cell] / problem.demandsMbps[cell])) : 0,
      served.reduce((a, b) => a + b, 0),
    ];
  };
  let best = { slots: equalShare(problem), isProvedBest: every !== undefined };
  for (const stage of cells.length === 0 ? [] : isFair ? ['least', 'total'] : ['total']) {
    const program = programOf(
      problem,
      patterns,
      cells,
      stage === 'least' ? undefined : scoreOf(best.slots)[0] * (1 - 1e-9),
    );
    const { values, slack } = await solver.solve(
      program,
      Math.max(0.05, solver.secondsLeft() * (stage === 'least' ? 0.7 : 1)),
    );
    // Each pattern's slots are spread through the frame, so that no cell waits longer than it must.
    const slots = patterns
      .flatMap((pattern, column) =>
        Array.from({ length: Math.round(values[column] ?? 0) }, (_, i) => ({
          pattern,
          at: (i + 0.5) / values[column],
        })),
      )
      .sort((a, b) => a.at - b.at)
      .map(({ pattern }) => pattern);
    const [[least, total], [leastBefore, totalBefore]] = [scoreOf(slots), scoreOf(best.slots)];
    const isBetter = least > leastBefore + 1e-7 || (least > leastBefore - 1e-7 && total > totalBefore);
    best = { slots: isBetter ? slots : best.slots, isProvedBest: best.isProvedBest && slack === 0 };
  }
  return best;
}
