import Papa from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

/**
 * RFC 4180, from records with the same keys. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe; numbers, negative ones too, stay numbers.
 */
export function writeCsv<Key extends string>(
  keys: readonly Key[],
  records: readonly Readonly<Record<Key, Cell>>[],
): string {
  const rows = [keys, ...records.map((record) => keys.map((key) => record[key]))];
  // Quoting every text keeps a semicolon or tab in it from starting a new cell where that is the separator.
  return `${Papa.unparse(rows, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/, quotes: (value) => typeof value === 'string' && /[;\t]/.test(value) })}\r\n`;
}
