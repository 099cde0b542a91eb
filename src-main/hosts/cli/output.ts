import type { ModelFlag } from '../../engine/budget/validity';
import { printable } from '../../formats/text';
import { writeUserFile } from '../write-file';
import type { OutputOptions } from './options';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly isText?: boolean;
}

const MAX_WARNINGS = 20;

export function warn(messages: Iterable<string>, kind: 'warning' | 'note' = 'warning'): void {
  const all = [...new Set(messages)];
  const shown = all.slice(0, MAX_WARNINGS);
  if (all.length > shown.length) shown.push(`And ${all.length - shown.length} more.`);
  for (const message of shown) process.stderr.write(`${kind}: ${printable(message)}\n`);
}

export function print(options: OutputOptions, document: unknown, readable: () => string): void {
  process.stdout.write(`${options.json ? JSON.stringify(document) : readable()}\n`);
}

export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[], indent = ''): string {
  const lines = [
    columns.map(({ title }) => title),
    ...rows.map((row) => columns.map(({ cell }) => printable(cell(row)))),
  ];
  const widths = columns.map((_, i) => lines.reduce((widest, cells) => Math.max(widest, cells[i].length), 0));
  const pad = (cell: string, i: number): string =>
    columns[i].isText ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return lines.map((cells) => (indent + cells.map(pad).join('  ')).trimEnd()).join('\n');
}

export function warnOfFlags(flags: readonly ModelFlag[]): void {
  warn(flags.filter(({ isMinor }) => !isMinor).map(({ message }) => message));
}

/** To a file if one is named, and otherwise to standard output. */
export function writeOutput(path: string | undefined, content: string | Uint8Array): void {
  if (path === undefined) process.stdout.write(content);
  else writeUserFile(path, content);
}

const PROGRESS_MS = 1000;

/** Says how far long work has got, at most once a second; short work says nothing. */
export function progress(label: string): (share: number) => void {
  let shownMs = performance.now();
  return (share) => {
    if (performance.now() - shownMs < PROGRESS_MS) return;
    shownMs = performance.now();
    process.stderr.write(`${printable(label)}: ${(100 * share).toFixed(0)} %\n`);
  };
}
