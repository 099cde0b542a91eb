export interface FieldProblem {
  /** As written in a scenario file: `stations[0].antenna.diameterM`. */
  readonly field: string;
  readonly message: string;
}

/** Something the user can put right. Its message names the cause and the remedy, and is shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly fields: readonly FieldProblem[] = [],
  ) {
    super(message);
  }
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
