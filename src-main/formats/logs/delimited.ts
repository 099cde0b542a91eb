import Papa from 'papaparse';
import { InputError } from '../../engine/base/input-error';
import { headingsFrom, isDataRow, refuseIfTooBig, startsLikeNumber, type Table } from './table';

/** In order of preference. In a file that also has tabs, semicolons or bars, a comma is a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const COMMENT = /^\s*(#|%|\/\/)/;
const PREAMBLE_LINES = 500;
/** A separator is accepted if it finds at least this share of the data rows that the best one finds. */
const MIN_SEPARATOR_SHARE = 0.6;
const CHAR_CODE_0 = 48;
const CHAR_CODE_9 = 57;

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

/** Rows are split line by line, so that one stray quotation mark cannot swallow the rows after it. */
function splitter(separator: string): (line: string) => string[] {
  if (separator === ' ') return (line) => line.trim().split(/\s+/);
  return (line) => {
    if (!line.includes('"')) return cut(line, separator);
    const tidied = line.replace(/([,;|]) +"/g, '$1"');
    return Papa.parse<string[]>(tidied, { delimiter: separator, newline: '\n' }).data[0] ?? [];
  };
}

/**
 * Moves the start of the data up over any rows that have a bad cell, and returns its index. Such a row must be
 * reported as unreadable, and not be taken for the headings.
 */
function includeDamagedRows(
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
  const isDamagedRow = (index: number): boolean =>
    cellsAt(index).some((cell, column) => isNumber(cell) && (column === 0 || isUnderHeadings(index)));
  let first = firstWhole;
  while (isDamagedRow(first - 1)) first--;
  return first;
}

function guessSeparator(sample: readonly string[]): string | undefined {
  const dataRowCounts = SEPARATORS.map(
    (separator) => sample.filter((line) => isDataRow(splitter(separator)(line))).length,
  );
  const enoughRows = MIN_SEPARATOR_SHARE * Math.max(...dataRowCounts);
  return SEPARATORS.find((_, i) => dataRowCounts[i] > 0 && dataRowCounts[i] >= enoughRows);
}

/** Finds the headings among the lines above the data, whose rows have `width` cells. */
function readHeadings(above: readonly string[], separator: string, width: number): string[] {
  const split = splitter(separator);
  const splitLines = (lines: readonly string[]): string[][] =>
    lines.map((line) => split(line.replace(COMMENT, '')));
  // Where spaces separate the cells, one "time" heading stands over both a date and a time of day.
  const lacksDateHeading = (cells: readonly string[]): boolean =>
    separator === ' ' && cells.length === width - 1;
  let preamble = splitLines(above.filter((line) => !COMMENT.test(line)));
  if (!preamble.some((cells) => cells.length >= width)) {
    // Headings are sometimes written as a comment.
    preamble = splitLines(above).filter((cells) => cells.length === width || lacksDateHeading(cells));
  }
  return headingsFrom(
    preamble.map((cells) => (lacksDateHeading(cells) ? ['date', ...cells] : cells)),
    width,
  );
}

/** Reads CSV, TSV and similar text. Title rows, comments and blank lines are passed over. */
export function readDelimited(
  text: string,
  name: string,
  onProgress?: (share: number) => void,
  ifEmpty = `${name} has no rows with a time and a value. A log needs both on each line.`,
): Table {
  const all = text.split('\n');
  refuseIfTooBig(name, all.length, 0);
  const sample = all.slice(0, PREAMBLE_LINES).filter((line) => /\d/.test(line) && !COMMENT.test(line));
  const separator = guessSeparator(sample);
  if (!separator) throw new InputError(ifEmpty);
  const split = splitter(separator);
  const widths = sample
    .map(split)
    .filter(isDataRow)
    .map((cells) => cells.length)
    .sort((a, b) => a - b);
  const width = widths[Math.floor(widths.length / 2)];
  // A title can hold numbers too, but it is narrower than the data or starts with words.
  const firstWhole = all.findIndex((line) => {
    const cells = split(line);
    if (COMMENT.test(line) || !isDataRow(cells)) return false;
    if (cells.length === width && startsLikeNumber(cells[0])) return true;
    const firstWithTwoDigits = cells.find((cell) => /\d{2}/.test(cell)) ?? '';
    return /^\W*\d/.test(firstWithTwoDigits);
  });
  const first = includeDamagedRows(all, firstWhole, split, width);
  const above = all.slice(0, Math.max(0, first)).filter((line) => /[^\s,;|]/.test(line));
  const headings = readHeadings(above, separator, width);
  refuseIfTooBig(name, 0, headings.length);

  const columns = headings.map(() => new Array<string>(all.length));
  const lines = new Array<number>(all.length);
  let rows = 0;
  const preambleLines = new Set(above);
  const isSkipped = (line: string): boolean =>
    !/[^\s,;|"]/.test(line) || COMMENT.test(line) || preambleLines.has(line);
  for (let index = Math.max(0, first); index < all.length; index++) {
    const line = all[index];
    const code = line.charCodeAt(0);
    // A line that starts with a digit is data, which spares most lines the slower tests.
    const startsWithDigit = code >= CHAR_CODE_0 && code <= CHAR_CODE_9;
    if (!startsWithDigit && isSkipped(line)) continue;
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
