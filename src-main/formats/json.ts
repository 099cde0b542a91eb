import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../engine/base/input-error';
import { lineCounter } from './text';

/** Parses JSON into a tree that keeps the position of every value. Comments and trailing commas are allowed. */
export function parseJsonTree(text: string, fileName: string): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`${fileName} is nested too deeply to be read.`);
    throw error;
  }
  if (root && errors.length === 0) return root;
  const [{ error, offset }] = errors;
  const fault = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new InputError(
    `${fileName}, line ${lineCounter(text)(offset)}: not valid JSON (${fault}). Mend it there, or fetch the file again if it was cut short.`,
  );
}
