import { unzipSync } from 'fflate';
import { InputError, messageOf } from '../../engine/input-error';
import { refuseIfTooLarge, type UserFile } from '../text';
import { headingsFrom, isDataRow, refuseIfTooBig, type Table } from './table';

const MAX_UNPACKED_BYTES = 400 * 1024 * 1024;

export const isZip = ({ bytes }: UserFile): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

/** A spreadsheet's dates have no zone, so none is written. One before 1905 is a bare time of day. */
function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '').trim();
  if (Number.isNaN(cell.getTime())) return '?';
  // The reader rounds a serial down, which turns many whole seconds into .999.
  const text = new Date(cell.getTime() + Number(cell.getUTCMilliseconds() % 10 === 9))
    .toISOString()
    .slice(0, -1);
  return cell.getUTCFullYear() < 1905 ? text.slice(11) : text;
}

/** The first sheet of an .xlsx that has rows of data. */
export async function readSpreadsheet({ name, bytes }: UserFile): Promise<Table> {
  let sheets: { data: unknown[][] }[];
  try {
    let unpackedBytes = 0;
    unzipSync(bytes, {
      filter: ({ originalSize }) => {
        unpackedBytes += originalSize;
        return false;
      },
    });
    refuseIfTooLarge(`${name}, unpacked,`, unpackedBytes, MAX_UNPACKED_BYTES);
    sheets = await (await import('read-excel-file/node')).default(Buffer.from(bytes));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} is not a readable .xlsx (${messageOf(error).slice(0, 80)}). Save it again, or as CSV.`,
    );
  }
  const rows = sheets
    .map(({ data }) => data.map((cells) => cells.map(textOf)))
    .find((sheet) => sheet.some(isDataRow));
  if (!rows) throw new InputError(`${name} has no sheet with a time and a value in each row.`);
  const first = rows.findIndex(isDataRow);
  const headings = headingsFrom(rows.slice(0, first), rows[first].findLastIndex((cell) => cell !== '') + 1);
  refuseIfTooBig(name, rows.length, headings.length);
  const kept = [...rows.keys()].filter((row) => row >= first && rows[row].some((cell) => cell !== ''));
  return {
    format: 'XLSX',
    headings,
    columns: headings.map((_, column) => kept.map((row) => rows[row][column] ?? '')),
    lines: kept.map((row) => row + 1),
  };
}
