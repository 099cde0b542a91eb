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
  /** A hash of the headings, which is the same for every file that one receiver writes. */
  readonly layout: string;
  readonly sha256: string;
  readonly isSimulated: boolean;
  /** Set if the file was read with the mapping saved from an earlier log of this layout. */
  readonly savedMapping?: SavedColumnMapping;
  /** Either `log` is set, or `question` says what must be settled before it can be read. */
  readonly log?: Log;
  readonly question?: FieldProblem;
}

const PREVIEW_ROWS = 5;

export const sha256Hex = (content: string | Uint8Array): string =>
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

/** Lays what the user asks for now over a saved mapping, leaving out the saved settings that no longer apply. */
function mergeWithSaved(saved: LogMapping, wanted: LogMapping): LogMapping {
  // The saved year and symbol rate are never used, since they belong to one log and not to its receiver.
  const { year: _year, symbolRateMbaud: _rate, timeFormat, dateColumn, ...withValueSettings } = saved;
  // Another column holds another quantity, so what was saved about the old column does not apply to it.
  const {
    column,
    quantity: _quantity,
    bandwidthHz: _bandwidth,
    floor: _floor,
    ...withoutValueSettings
  } = withValueSettings;
  const isSameValueColumn = wanted.column === undefined || wanted.column === column;
  const isSameTimeColumn = wanted.timeColumn === undefined || wanted.timeColumn === saved.timeColumn;
  return {
    ...(isSameValueColumn ? withValueSettings : withoutValueSettings),
    ...(isSameTimeColumn ? { timeFormat, dateColumn } : {}),
    ...wanted,
  };
}

export async function parseLog(
  {
    file,
    mapping,
    savedMappings = [],
  }: { file: UserFile; mapping: LogMapping; savedMappings?: readonly SavedColumnMapping[] },
  onProgress?: (share: number) => void,
): Promise<ParsedLog> {
  const table = await readTable(file, (share) => onProgress?.(0.6 * share));
  const { format, headings, columns, lines } = table;
  const layout = sha256Hex(JSON.stringify(headings)).slice(0, 16);
  const savedMapping = savedMappings.find((candidate) => candidate.layout === layout);
  const asBefore =
    savedMapping && tryReading(table, file.name, mergeWithSaved(savedMapping.mapping, mapping));
  return {
    format,
    headings,
    firstRows: lines.slice(0, PREVIEW_ROWS).map((_, row) => columns.map((cells) => cells[row].slice(0, 60))),
    rows: lines.length,
    layout,
    sha256: sha256Hex(file.bytes),
    isSimulated: saysSimulated(file),
    ...(asBefore?.log ? { ...asBefore, savedMapping } : tryReading(table, file.name, mapping)),
  };
}
