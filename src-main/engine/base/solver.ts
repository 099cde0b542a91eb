/** Maximise Σ gain·x over 0 ≤ x ≤ upper, with Σ weight·x ≤ limit in each row. */
export interface IntegerProgram {
  readonly columns: { readonly gain: number; readonly upper: number; readonly isInteger: boolean }[];
  readonly rows: {
    readonly weights: readonly (readonly [column: number, weight: number])[];
    readonly limit: number;
  }[];
}

export interface ProgramResult {
  /** Empty if the time ran out before any answer was found. */
  readonly values: ArrayLike<number>;
  /** How much more the best answer could gain; 0 once this one is proved best. */
  readonly slack: number;
}

export type ProgramSolver = (program: IntegerProgram, timeLimitS: number) => Promise<ProgramResult>;

export interface Solver {
  readonly solve: ProgramSolver;
  /** The seconds left of the time limit. */
  readonly secondsLeft: () => number;
}
