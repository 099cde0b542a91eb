/** Maximise Σ gain·x over 0 ≤ x ≤ upper, with Σ weight·x ≤ limit in each row. */
export interface IntegerProgram {
  readonly columns: { readonly gain: number; readonly upper: number; readonly isInteger: boolean }[];
  readonly rows: {
    readonly weights: readonly (readonly [column: number, weight: number])[];
    readonly limit: number;
  }[];
}

export interface ProgramResult {
  /** Empty if the search ended before any answer was found. */
  readonly values: ArrayLike<number>;
  /** How much more the best answer could gain; 0 once this one is proved best. */
  readonly slack: number;
}

/** A search that is limited in nodes ends the same way each time. One that is limited in seconds may not. */
export type SearchLimit = { readonly seconds: number } | { readonly nodes: number };

export type ProgramSolver = (program: IntegerProgram, limit: SearchLimit) => Promise<ProgramResult>;

export interface Solver {
  readonly solve: ProgramSolver;
  readonly timeLimitS: number;
  /** The seconds left of the time limit. */
  readonly secondsLeft: () => number;
}
