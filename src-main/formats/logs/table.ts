import { InputError } from '../../engine/base/input-error';
import { printable } from '../text';

/** A log as text cells, whatever its format. */
export interface Table {
  readonly format: string;
  /** Each includes its unit if the file has a row of units. A column with no heading gets one such as "Column 2". */
  readonly headings: readonly string[];
  readonly columns: readonly (readonly string[])[];
  /** The line or row of the file that each entry came from. */
  readonly lines: readonly number[];
}

const MAX_ROWS = 5_000_000;
const MAX_COLUMNS = 200;

export const startsLikeNumber = (cell: string): boolean => /^[-+−(]?\.?\d/.test(cell.trim());

const ISO_OR_UNIX_TIME = /^\s*(\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.,]*Z?|\d{10}[\d.]*)\s*$/;
const WORD = /\p{L}{4}/u;

/**
 * A row of data has a time and a value, so at least two of its cells start like a number. A row whose value is blank
 * counts too, if it has a full time and no words.
 */
export function isDataRow(cells: readonly string[]): boolean {
  if (cells.filter(startsLikeNumber).length >= 2) return true;
  return (
    cells.length > 1 &&
    cells.some((cell) => ISO_OR_UNIX_TIME.test(cell)) &&
    !cells.some((cell) => WORD.test(cell))
  );
}

export function refuseIfTooBig(name: string, rows: number, columns: number): void {
  if (rows > MAX_ROWS)
    throw new InputError(`${name} has more than 5,000,000 rows. Split it into several files.`);
  if (columns > MAX_COLUMNS)
    throw new InputError(
      `${name} has more than ${MAX_COLUMNS} columns. Leave out those that are not needed.`,
    );
}

const UNIT_CELL =
  /^[[(]?\s*(|-|[µmkMG]?(s|Hz|m)|sec|dB[\w/ -]{0,4}|utc|gmt|iso.{0,5}|deg|°|%|mm\/h|km\/s|bool|text|[ymdhs:/. -]+)\s*[\])]?$/i;

/**
 * Picks the headings from the rows above the data. They are the last row that is about as wide as the data, or
 * failing that the last with two filled cells. If a row of units follows, each unit is joined to its heading.
 */
export function headingsFrom(preamble: readonly (readonly string[])[], width: number): string[] {
  const filled = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== '').length;
  const isUnits = (cells: readonly string[]): boolean => cells.every((cell) => UNIT_CELL.test(cell.trim()));
  const lastRowWith = (minCells: number): number =>
    preamble.findLastIndex((cells) => filled(cells) >= minCells && !isUnits(cells));
  let headingRow = lastRowWith(Math.max(2, width - 1));
  if (headingRow < 0) headingRow = lastRowWith(2);
  const [names = [], units = []] = headingRow < 0 ? [] : preamble.slice(headingRow);
  const columnCount = Math.max(width, names.findLastIndex((name) => name.trim() !== '') + 1);
  const seen = new Set<string>();
  return Array.from({ length: columnCount }, (_, i) => {
    const unit = isUnits(units) ? (units[i] ?? '').trim().replace(/^[[(]|[\])]$/g, '') : '';
    const writtenName = printable(names[i] ?? '')
      .replace(/^\s*[#%]+/, '')
      .trim()
      .slice(0, 100);
    const name = writtenName || `Column ${i + 1}`;
    const heading = unit && unit !== '-' ? `${name} (${unit})` : name;
    const unique = seen.has(heading) ? `${heading} #${i + 1}` : heading;
    seen.add(heading);
    return unique;
  });
}

/** Builds a table for formats whose entries name their own fields. */
export class NamedRows {
  readonly #columns = new Map<string, string[]>();
  readonly #lines: number[] = [];

  constructor(private readonly name: string) {}

  add(line: number, fields: Iterable<readonly [string, string]>): void {
    for (const [key, value] of fields) {
      if (!this.#columns.has(key)) this.#columns.set(key, []);
      (this.#columns.get(key) as string[])[this.#lines.length] = value;
    }
    this.#lines.push(line);
    refuseIfTooBig(this.name, this.#lines.length, this.#columns.size);
  }

  table(format: string): Table {
    const columns = [...this.#columns.values()].map((cells) => this.#lines.map((_, row) => cells[row] ?? ''));
    return {
      format,
      headings: [...this.#columns.keys()].map((key) => printable(key).slice(0, 100)),
      columns,
      lines: this.#lines,
    };
  }
}
