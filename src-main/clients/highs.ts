import type { Highs } from 'highs';
import type { IntegerProgram, ProgramResult, SearchLimit, Solver } from '../engine/base/solver';

let loading: Promise<Highs> | undefined;

async function solve({ columns, rows }: IntegerProgram, limit: SearchLimit): Promise<ProgramResult> {
  // HiGHS is loaded on first use, since a single antenna needs no solver. It reads highs.wasm from beside the bundle.
  loading ??= import('highs').then((module) => module.default());
  const highs = await loading;
  const { objectiveSense, variableType, modelStatus, solutionStatus } = highs.constants;
  const starts = [0];
  for (const { weights } of rows) starts.push(starts[starts.length - 1] + weights.length);
  const entries = rows.flatMap(({ weights }) => weights);
  const data = {
    numCols: columns.length,
    numRows: rows.length,
    sense: objectiveSense.maximize,
    colCost: columns.map(({ gain }) => gain),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ upper }) => upper),
    integrality: columns.map(({ isInteger }) => (isInteger ? variableType.integer : variableType.continuous)),
    rowLower: rows.map(() => -highs.infinity),
    rowUpper: rows.map((row) => row.limit),
    matrix: {
      format: 'csr' as const,
      numRows: rows.length,
      numCols: columns.length,
      starts,
      indices: entries.map(([column]) => column),
      values: entries.map(([, weight]) => weight),
    },
  };
  return highs.withModel(data, (model) => {
    const stop: Record<string, number> =
      'seconds' in limit ? { time_limit: limit.seconds } : { mip_max_nodes: limit.nodes };
    model.options.set({ output_flag: false, mip_rel_gap: 0, ...stop });
    const isProved = model.run().modelStatus === modelStatus.optimal;
    if (model.info.get('primal_solution_status') !== solutionStatus.feasible)
      return { values: [], slack: Number.POSITIVE_INFINITY };
    const slack = isProved
      ? 0
      : Math.abs(Number(model.info.get('mip_dual_bound')) - model.getObjectiveValue());
    return { values: model.getSolution().colValue, slack };
  });
}

/** HiGHS, with one time limit for all the programs that it is given from now on. */
export function highsSolver(timeLimitS: number): Solver {
  const deadlineMs = performance.now() + 1000 * timeLimitS;
  return { solve, timeLimitS, secondsLeft: () => Math.max(0, (deadlineMs - performance.now()) / 1000) };
}
