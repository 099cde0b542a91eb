import { createHash } from 'node:crypto';
import { type FieldProblem, InputError } from '../../engine/base/input-error';
import type { LogMapping, SavedColumnMapping } from '../../formats/logs/mapping';
import { type Log, readLog, readTable } from '../../formats/logs/read-log';
import type { Table } from '../../formats/logs/table';
import type { UserFile } from '../../formats/text';

export interface ParsedLog {
  readonly format: string;
  readonly headings: readonly string[];
  readonly firstRows: readonly (readonly string[])[];
  readonly rows: number;
  /** The same for every file that one receiver writes. */
  readonly layout: string;
  readonly sha256: string;
  readonly isSimulated: boolean;
  /** Set if it was read as an earlier log of this layout was. */
  readonly habit?: SavedColumnMapping;
  /** One or the other. */
  readonly log?: Log;
  readonly question?: FieldProblem;
}

const PREVIEW_ROWS = 5;

export const sha256Of = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex');

/** A first line such as "# Simulated" marks the log, and all that is made from it. */
const saysSimulated = ({ bytes }: UserFile): boolean =>
  /^\W*#.*\bsimulated\b/i.test(Buffer.from(bytes.subarray(0, 200)).toString());

function tryReading(table: Table, name: string, mapping: LogMapping): Pick<ParsedLog, 'log' | 'question'> {
  try {
    return { log: readLog(table, name, mapping) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { question: error.fields[0] ?? { field: '', message: error.message } };
  }
}

/** Last year's year would misdate this log, and another column is another quantity. */
function remembered({ year: _year, ...mapping }: LogMapping, wanted: LogMapping): LogMapping {
  const { column, quantity: _quantity, bandwidthHz: _bandwidth, floor: _floor, ...rest } = mapping;
  const {
    timeFormat: _format,
    dateColumn: _date,
    ...untimed
  } = wanted.column === undefined || wanted.column === column ? mapping : rest;
  const isSameTime = wanted.timeColumn === undefined || wanted.timeColumn === mapping.timeColumn;
  return {
    ...untimed,
    ...(isSameTime ? { timeFormat: mapping.timeFormat, dateColumn: mapping.dateColumn } : {}),
    ...wanted,
  };
}

export async function parseLog(
  {
    file,
    mapping,
    habits = [],
  }: { file: UserFile; mapping: LogMapping; habits?: readonly SavedColumnMapping[] },
  onProgress?: (share: number) => void,
): Promise<ParsedLog> {
  const table = await readTable(file, (share) => onProgress?.(0.6 * share));
  const { format, headings, columns, lines } = table;
  const layout = sha256Of(JSON.stringify(headings)).slice(0, 16);
  const habit = habits.find((candidate) => candidate.layout === layout);
  const asBefore = habit && tryReading(table, file.name, remembered(habit.mapping, mapping));
  return {
    format,
    headings,
    firstRows: lines.slice(0, PREVIEW_ROWS).map((_, row) => columns.map((cells) => cells[row].slice(0, 60))),
    rows: lines.length,
    layout,
    sha256: sha256Of(file.bytes),
    isSimulated: saysSimulated(file),
    ...(asBefore?.log ? { ...asBefore, habit } : tryReading(table, file.name, mapping)),
  };
}
