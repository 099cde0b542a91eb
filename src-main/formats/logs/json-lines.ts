import { parseJsonTree } from '../json';
import { lineCounter } from '../text';
import { NamedRows, type Table } from './table';

export const looksLikeJsonLog = (text: string): boolean => /^\s*(\[\s*)?\{/.test(text);

/** Objects inside an entry give names such as "demod.ebno". */
function* flattenFields(entry: unknown, prefix = '', depth = 0): Generator<[string, string]> {
  for (const [key, value] of Object.entries(entry ?? {})) {
    if (typeof value !== 'object') yield [prefix + key, String(value)];
    else if (depth < 3 && !Array.isArray(value)) yield* flattenFields(value, `${prefix}${key}.`, depth + 1);
  }
}

function parseEntry(text: string): unknown {
  try {
    const entry: unknown = JSON.parse(text);
    return typeof entry === 'object' ? entry : {};
  } catch {
    // A line that is not JSON becomes a row with no time, and so is counted as unreadable.
    return {};
  }
}

/** Reads a log with one object on each line, or a JSON list of such objects. */
export function readJsonLines(text: string, name: string): Table {
  const rows = new NamedRows(name);
  if (text.trimStart().startsWith('[')) {
    const lineAt = lineCounter(text);
    for (const { offset, length } of parseJsonTree(text, name).children ?? [])
      rows.add(lineAt(offset), flattenFields(parseEntry(text.slice(offset, offset + length))));
  } else {
    for (const [index, line] of text.split('\n').entries())
      if (line.trim() !== '') rows.add(index + 1, flattenFields(parseEntry(line)));
  }
  return rows.table('JSON Lines');
}
