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
/** HiGHS's tolerances are absolute, so the objective, a share from 0 to 1, is multiplied by this. */
const GAIN_SCALE = 1000;
/** Least shares that differ by less than this count as equal. */
const SHARE_TOLERANCE = 1e-7;
/** The first stage of a fair allocation may use this share of the time that is left. */
const FIRST_STAGE_TIME_SHARE = 0.7;
/** The solver is given this long for a stage even after the time limit has run out. */
const LEAST_SOLVER_TIME_S = 0.05;

export function servedMbps(
  { demandsMbps, ratesMbps, slots: count }: HoppingProblem,
  slots: Allocation['slots'],
): number[] {
  const offered = demandsMbps.map(() => 0);
  for (const cells of slots)
    for (const [i, rateMbps] of ratesMbps(cells).entries()) offered[cells[i]] += rateMbps / count;
  return offered.map((rateMbps, cell) => Math.min(rateMbps, demandsMbps[cell]));
}

/** The cells that some MODCOD reaches when they are lit alone. */
const reachableCells = ({ demandsMbps, ratesMbps }: HoppingProblem): number[] =>
  [...demandsMbps.keys()].filter((cell) => ratesMbps([cell])[0] > 0);

/**
 * Every cell in reach gets the same share of the slots. Cells lit together are far apart in the list, as
 * neighbours seldom are.
 */
export function equalShare(problem: HoppingProblem): Allocation['slots'] {
  const cells = reachableCells(problem);
  const lit = Math.min(problem.beams, cells.length);
  return Array.from({ length: problem.slots }, (_, slot) =>
    Array.from(
      { length: lit },
      (_, beam) => cells[(slot + Math.floor((beam * cells.length) / lit)) % cells.length],
    ),
  );
}

/** Lists every pattern, which is a set of cells that can be lit together. Gives undefined if there are too many. */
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

/**
 * Picks some patterns when there are too many to try them all. Each round gives the cells seeded random weights, starts
 * from the next cell in turn, and adds beams greedily while that raises the weighted rate.
 */
function somePatterns(problem: HoppingProblem, cells: readonly number[]): number[][] {
  const { uniform } = seededRandom('patterns');
  const patterns = Array.from({ length: Math.min(MOST_PATTERNS / 2, 15 * cells.length) }, (_, round) => {
    const weights = problem.demandsMbps.map((demandMbps) => demandMbps * uniform());
    const weightedRate = (pattern: readonly number[]): number =>
      problem.ratesMbps(pattern).reduce((sum, rateMbps, i) => sum + rateMbps * weights[pattern[i]], 0);
    let best = [cells[round % cells.length]];
    while (best.length < problem.beams) {
      const grown = Array.from({ length: 12 }, () => cells[Math.floor(cells.length * uniform())])
        .filter((cell) => !best.includes(cell))
        .map((cell) => [...best, cell]);
      const next = grown.reduce((a, b) => (weightedRate(b) > weightedRate(a) ? b : a), best);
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

/**
 * Without `leastShare`, the program maximises the least share of demand that any cell is served. With it, the program
 * maximises the total traffic while every cell keeps that share. The columns are, in order, the number of slots for
 * each pattern, the served share of each cell in reach, and the least of those shares.
 */
function buildProgram(
  problem: HoppingProblem,
  patterns: readonly number[][],
  cells: readonly number[],
  leastShare?: number,
): IntegerProgram {
  const { demandsMbps, slots, ratesMbps } = problem;
  const rates = patterns.map(ratesMbps);
  const totalMbps = cells.reduce((sum, cell) => sum + demandsMbps[cell], 0);
  const leastColumn = patterns.length + cells.length;
  return {
    columns: [
      ...patterns.map(() => ({ gain: 0, upper: slots, isInteger: true })),
      ...cells.map((cell) => ({
        gain: leastShare === undefined ? 0 : (GAIN_SCALE * demandsMbps[cell]) / totalMbps,
        upper: 1,
        isInteger: false,
      })),
      { gain: leastShare === undefined ? GAIN_SCALE : 0, upper: 1, isInteger: false },
    ],
    rows: [
      { weights: patterns.map((_, column) => [column, 1] as const), limit: slots },
      { weights: [[leastColumn, -1]], limit: -(leastShare ?? 0) },
      ...cells.flatMap((cell, i): IntegerProgram['rows'] => {
        const shareColumn = patterns.length + i;
        const supply: [column: number, weight: number][] = [];
        for (const [column, pattern] of patterns.entries()) {
          const beam = pattern.indexOf(cell);
          if (beam < 0) continue;
          const sharePerSlot = Math.min(1, rates[column][beam] / slots / demandsMbps[cell]);
          if (sharePerSlot > 0) supply.push([column, -sharePerSlot]);
        }
        return [
          // A cell is served no more than its slots supply.
          { weights: [[shareColumn, 1], ...supply], limit: 0 },
          // The least share is no more than this cell's share.
          {
            weights: [
              [leastColumn, 1],
              [shareColumn, -1],
            ],
            limit: 0,
          },
        ];
      }),
    ],
  };
}

/**
 * Chooses the cells to light in each slot. For fairness it first makes the least served share of demand as great as it
 * can be, and then finds the greatest total that keeps that share. Otherwise it only maximises the total.
 */
export async function allocateSlots(problem: HoppingProblem, solver: Solver): Promise<Allocation> {
  const cells = reachableCells(problem);
  const every = everyPattern(cells, problem.beams);
  const patterns = every ?? somePatterns(problem, cells);
  const isFair = problem.objective === 'fairness';
  const score = (slots: Allocation['slots']): { leastShare: number; totalMbps: number } => {
    const served = servedMbps(problem, slots);
    return {
      leastShare: isFair ? Math.min(1, ...cells.map((cell) => served[cell] / problem.demandsMbps[cell])) : 0,
      totalMbps: served.reduce((a, b) => a + b, 0),
    };
  };
  let best = { slots: equalShare(problem), isProvedBest: every !== undefined };
  if (cells.length === 0) return best;
  const stages = isFair ? ['least', 'total'] : ['total'];
  for (const stage of stages) {
    const shareToKeep = stage === 'least' ? undefined : score(best.slots).leastShare * (1 - 1e-9);
    const program = buildProgram(problem, patterns, cells, shareToKeep);
    const timeShare = stage === 'least' ? FIRST_STAGE_TIME_SHARE : 1;
    const timeLimitS = Math.max(LEAST_SOLVER_TIME_S, solver.secondsLeft() * timeShare);
    const { values, slack } = await solver.solve(program, { seconds: timeLimitS });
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
    const found = score(slots);
    const before = score(best.slots);
    const isFairer = found.leastShare > before.leastShare + SHARE_TOLERANCE;
    const isAsFair = found.leastShare > before.leastShare - SHARE_TOLERANCE;
    const isBetter = isFairer || (isAsFair && found.totalMbps > before.totalMbps);
    best = { slots: isBetter ? slots : best.slots, isProvedBest: best.isProvedBest && slack === 0 };
  }
  return best;
}
