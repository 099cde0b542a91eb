import Papa from 'papaparse';
import { InputError } from '../../engine/base/input-error';
import { headingsFrom, isDataRow, refuseIfTooBig, startsLikeNumber, type Table } from './table';

/** A comma comes after the others, since beside any of them it is a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const COMMENT = /^\s*(#|%|\/\/)/;
const PREAMBLE_LINES = 500;

/** On short lines this is several times faster than `split`. */
function cut(line: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    cells.push(line.slice(start, end));
    start = end + 1;
  }
  cells.push(line.slice(start));
  return cells;
}

/** Line by line, so that one stray quotation mark cannot swallow the rows after it. */
function splitter(separator: string): (line: string) => string[] {
  if (separator === ' ') return (line) => line.trim().split(/\s+/);
  return (line) =>
    line.includes('"')
      ? (Papa.parse<string[]>(line.replace(/([,;|]) +"/g, '$1"'), { delimiter: separator, newline: '\n' })
          .data[0] ?? [])
      : cut(line, separator);
}

/** A first row with a bad cell must be reported as such, and not be taken for the headings. */
function withDamagedRows(
  all: readonly string[],
  firstWhole: number,
  split: (line: string) => string[],
  width: number,
): number {
  const isNumber = (cell: string): boolean => /^[-+−]?[\d.,]*\d$/.test(cell.normalize('NFKC').trim());
  const cellsAt = (index: number): string[] => {
    const cells = index < 0 || COMMENT.test(all[index]) ? [] : split(all[index]);
    return cells.length === width ? cells : [];
  };
  const isUnderHeadings = (index: number): boolean =>
    cellsAt(index - 1).filter((cell) => /\p{L}/u.test(cell)).length === width;
  let first = firstWhole;
  while (cellsAt(first - 1).some((cell, i) => isNumber(cell) && (i === 0 || isUnderHeadings(first - 1))))
    first--;
  return first;
}

/** CSV, TSV and their kin, under any title rows and among comments and blank lines. */
export function readDelimited(
  text: string,
  name: string,
  onProgress?: (share: number) => void,
  ifEmpty = `${name} has no rows with a time and a value. A log needs both on each line.`,
): Table {
  const all = text.split('\n');
  refuseIfTooBig(name, all.length, 0);
  const sample = all.slice(0, PREAMBLE_LINES).filter((line) => /\d/.test(line) && !COMMENT.test(line));
  const fits = SEPARATORS.map(
    (separator) => sample.filter((line) => isDataRow(splitter(separator)(line))).length,
  );
  const separator = SEPARATORS.find((_, i) => fits[i] > 0 && fits[i] >= 0.6 * Math.max(...fits));
  if (!separator) throw new InputError(ifEmpty);
  const split = splitter(separator);
  const widths = sample
    .map(split)
    .filter(isDataRow)
    .map((cells) => cells.length)
    .sort((a, b) => a - b);
  const width = widths[widths.length >> 1];
  // A title can hold numbers too, but it is narrower than the data or starts with words.
  const firstWhole = all.findIndex((line) => {
    const cells = split(line);
    if (COMMENT.test(line) || !isDataRow(cells)) return false;
    return (
      (cells.length === width && startsLikeNumber(cells[0])) ||
      /^\W*\d/.test(cells.find((cell) => /\d{2}/.test(cell)) ?? '')
    );
  });
  const first = withDamagedRows(all, firstWhole, split, width);
  const above = all.slice(0, Math.max(0, first)).filter((line) => /[^\s,;|]/.test(line));
  const cellsOf = (lines: readonly string[]): string[][] =>
    lines.map((line) => split(line.replace(COMMENT, '')));
  const plain = cellsOf(above.filter((line) => !COMMENT.test(line)));
  // Headings are sometimes written as a comment.
  const preamble = plain.some((cells) => cells.length >= width)
    ? plain
    : cellsOf(above).filter(
        (cells) => cells.length === width || (separator === ' ' && cells.length === width - 1),
      );
  // Split at spaces, one "time" heading stands over both a date and a time of day.
  const headings = headingsFrom(
    preamble.map((cells) => (separator === ' ' && cells.length === width - 1 ? ['date', ...cells] : cells)),
    width,
  );
  refuseIfTooBig(name, 0, headings.length);

  const columns = headings.map(() => new Array<string>(all.length));
  const lines = new Array<number>(all.length);
  let rows = 0;
  const repeated = new Set(above);
  for (let index = Math.max(0, first); index < all.length; index++) {
    const line = all[index];
    const code = line.charCodeAt(0);
    if (!(code >= 48 && code <= 57) && (!/[^\s,;|"]/.test(line) || COMMENT.test(line) || repeated.has(line)))
      continue;
    const cells = split(line);
    // More values than headings means that the columns have slipped; such a row is counted as unreadable.
    const hasSlipped =
      cells.length > headings.length && cells.slice(headings.length).some((cell) => cell.trim() !== '');
    for (let column = 0; column < columns.length; column++)
      columns[column][rows] = hasSlipped ? '?' : (cells[column]?.trim() ?? '');
    lines[rows++] = index + 1;
    if (index % 65_536 === 0) onProgress?.(index / all.length);
  }
  for (const list of [...columns, lines]) list.length = rows;
  return { format: separator === '\t' ? 'TSV' : 'CSV', headings, columns, lines };
}
