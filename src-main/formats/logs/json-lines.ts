import { parseJsonTree } from '../json';
import { lineCounter } from '../text';
import { NamedRows, type Table } from './table';

export const looksLikeJsonLog = (text: string): boolean => /^\s*(\[\s*)?\{/.test(text);

/** Objects inside an entry give names such as "demod.ebno". */
function* fieldsOf(entry: unknown, prefix = '', depth = 0): Generator<[string, string]> {
  for (const [key, value] of Object.entries(entry ?? {})) {
    if (typeof value !== 'object') yield [prefix + key, String(value)];
    else if (depth < 3 && !Array.isArray(value)) yield* fieldsOf(value, `${prefix}${key}.`, depth + 1);
  }
}

function parsed(text: string): unknown {
  try {
    const entry: unknown = JSON.parse(text);
    return typeof entry === 'object' ? entry : {};
  } catch {
    // It gets a row with no time, and so is counted as unreadable.
    return {};
  }
}

/** One object on each line, or a JSON list of them. */
export function readJsonLines(text: string, name: string): Table {
  const rows = new NamedRows(name);
  if (text.trimStart().startsWith('[')) {
    const lineAt = lineCounter(text);
    for (const { offset, length } of parseJsonTree(text, name).children ?? [])
      rows.add(lineAt(offset), fieldsOf(parsed(text.slice(offset, offset + length))));
  } else {
    for (const [index, line] of text.split('\n').entries())
      if (line.trim() !== '') rows.add(index + 1, fieldsOf(parsed(line)));
  }
  return rows.table('JSON Lines');
}
