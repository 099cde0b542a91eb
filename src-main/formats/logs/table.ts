import { InputError } from '../../engine/base/input-error';
import { printable } from '../text';

/** A log as text cells, whatever its format. */
export interface Table {
  readonly format: string;
  /** With a row of units joined on; "Column 2" where the file has no heading. */
  readonly headings: readonly string[];
  readonly columns: readonly (readonly string[])[];
  /** The line or row of the file that each entry came from. */
  readonly lines: readonly number[];
}

const MAX_ROWS = 5_000_000;
const MAX_COLUMNS = 200;

export const startsLikeNumber = (cell: string): boolean => /^[-+−(]?\.?\d/.test(cell.trim());

/** Data have a time and a value, so two cells that start with a digit; or one full time and a blank. */
export const isDataRow = (cells: readonly string[]): boolean =>
  cells.filter(startsLikeNumber).length >= 2 ||
  (cells.length > 1 &&
    cells.some((cell) => /^\s*(\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.,]*Z?|\d{10}[\d.]*)\s*$/.test(cell)) &&
    !cells.some((cell) => /\p{L}{4}/u.test(cell)));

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

/** Of the rows above the data, the headings are the last that is as wide as the data, with any row of units after it. */
export function headingsFrom(preamble: readonly (readonly string[])[], width: number): string[] {
  const filled = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== '').length;
  const isUnits = (cells: readonly string[]): boolean => cells.every((cell) => UNIT_CELL.test(cell.trim()));
  const index = preamble.findLastIndex((cells) => filled(cells) >= Math.max(2, width - 1) && !isUnits(cells));
  const fallback =
    index < 0 ? preamble.findLastIndex((cells) => filled(cells) >= 2 && !isUnits(cells)) : index;
  const [names = [], units = []] = fallback < 0 ? [] : preamble.slice(fallback);
  const seen = new Set<string>();
  return Array.from(
    { length: Math.max(width, names.findLastIndex((name) => name.trim() !== '') + 1) },
    (_, i) => {
      const unit = isUnits(units) ? (units[i] ?? '').trim().replace(/^[[(]|[\])]$/g, '') : '';
      const name =
        printable(names[i] ?? '')
          .replace(/^\s*[#%]+/, '')
          .trim()
          .slice(0, 100) || `Column ${i + 1}`;
      const heading = unit && unit !== '-' ? `${name} (${unit})` : name;
      const unique = seen.has(heading) ? `${heading} #${i + 1}` : heading;
      seen.add(heading);
      return unique;
    },
  );
}

/** For formats whose entries name their own fields. */
export class NamedRows {
  readonly #columns = new Map<string, string[]>();
  readonly #lines: number[] = [];

  constructor(private readonly name: string) {}

  add(line: number, fields: Iterable<readonly [string, string]>): void {
    for (const [key, value] of fields) {
      if (!this.#columns.has(key)) this.#columns.set(key, []);
      (this.#columns.get(key) as string[])[this.#lines.length] = value;
    }
    refuseIfTooBig(this.name, this.#lines.push(line), this.#columns.size);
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
