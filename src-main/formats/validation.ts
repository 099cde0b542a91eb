import { closest } from 'fastest-levenshtein';
import { z } from 'zod';
import { type FieldProblem, InputError } from '../engine/base/input-error';
import { parseDecimal, printable } from './text';

export type FieldPath = readonly (string | number)[];

export interface LocatedProblem extends FieldProblem {
  readonly path: FieldPath;
}

function fieldName(path: FieldPath): string {
  const parts = path.map((part) =>
    typeof part === 'number' ? `[${part}]` : `.${printable(part).slice(0, 60)}`,
  );
  return parts.join('').replace(/^\./, '');
}

/** The field names that a schema allows in the object at `path`. */
function keysAt(schema: z.core.$ZodType, path: FieldPath): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodPipe) return keysAt(schema.out, path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  if (path.length === 0) return Object.keys(schema.shape);
  return path[0] in schema.shape ? keysAt(schema.shape[path[0]], path.slice(1)) : [];
}

function describeUnknownField(key: string, allowed: readonly string[]): string {
  const lower = allowed.map((name) => name.toLowerCase());
  if (lower.length === 0) return 'This field is not known. Remove it.';
  const typed = key.slice(0, 60).toLowerCase();
  const others = lower.filter((name) => name !== typed || !allowed.includes(key));
  const nearest = others.find((name) => name.startsWith(typed)) ?? closest(typed, others);
  return `This field is not known here. Did you mean "${allowed[lower.indexOf(nearest)]}"?`;
}

function describeProblems(schema: z.ZodType, error: z.ZodError): LocatedProblem[] {
  const located = (path: FieldPath, message: string): LocatedProblem => ({
    path,
    field: fieldName(path),
    message,
  });
  const isUnknown = (issue: z.core.$ZodIssue): number => Number(issue.code === 'unrecognized_keys');
  // A misspelt field also makes the right one missing, so it is reported first.
  return error.issues
    .toSorted((a, b) => isUnknown(b) - isUnknown(a))
    .slice(0, 100)
    .flatMap((issue) => {
      const path = issue.path as FieldPath;
      if (issue.code === 'unrecognized_keys') {
        return issue.keys
          .slice(0, 20)
          .map((key) => located([...path, key], describeUnknownField(key, keysAt(schema, path))));
      }
      const isQuotedNumber =
        issue.code === 'invalid_type' &&
        issue.expected === 'number' &&
        parseDecimal(String(issue.input)) !== undefined;
      if (isQuotedNumber) {
        return [located(path, 'Write the number by itself, with no quotation marks.')];
      }
      const isMissing = issue.code === 'invalid_type' && issue.input === undefined;
      const advice =
        issue.message.startsWith('Invalid input') && isMissing ? 'Add it.' : printable(issue.message);
      return [located(path, isMissing ? `This is missing. ${advice}` : advice)];
    });
}

/** Checks a value, or throws an InputError whose lines each begin with `where` the problem is. */
export function validated<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  where: (problem: LocatedProblem) => string = ({ field }) => field,
): z.output<Schema> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const problems = describeProblems(schema, result.error);
  const lines = problems
    .slice(0, 10)
    .map((problem) => [where(problem), problem.message].filter(Boolean).join(': '));
  if (problems.length > lines.length) lines.push(`And ${problems.length - lines.length} more.`);
  throw new InputError(
    lines.join('\n'),
    problems.map(({ field, message }) => ({ field, message })),
  );
}
