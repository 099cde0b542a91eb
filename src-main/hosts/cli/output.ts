import { printable } from '../../formats/text';
import type { OutputOptions } from './options';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly isText?: boolean;
}

const MAX_WARNINGS = 20;

export function warn(messages: Iterable<string>): void {
  const all = [...new Set(messages)];
  const shown = all.slice(0, MAX_WARNINGS);
  if (all.length > shown.length) shown.push(`And ${all.length - shown.length} more.`);
  for (const message of shown) process.stderr.write(`warning: ${printable(message)}\n`);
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

export const fixed = (value: number | null, decimals: number): string => value?.toFixed(decimals) ?? '-';
export const toSecond = (time: string): string => `${time.slice(0, 19)}Z`;

export function bitsText(bits: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bits)) / 3));
  return `${(bits / 1000 ** power).toFixed(power ? 2 : 0)} ${['', 'k', 'M', 'G', 'T'][power]}bit`;
}
