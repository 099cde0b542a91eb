import { unzipSync, zipSync } from 'fflate';
import { errorMessage, InputError } from '../../engine/base/input-error';
import { quoted, refuseIfTooLarge, type UserFile } from '../text';
import { refuseEntities } from '../xml';
import { headingsFrom, isDataRow, refuseIfTooBig, type Table } from './table';

const MAX_UNPACKED_BYTES = 400 * 1024 * 1024;

const MAX_SHEET_ROWS = 1_048_576;
const MAX_CELLS = 30_000_000;

export const isZip = ({ bytes }: UserFile): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

/** A spreadsheet's dates have no zone, so none is written. A date before 1905 stands for a bare time of day. */
function formatCell(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '').trim();
  if (Number.isNaN(cell.getTime())) return '?';
  // The reader rounds a serial down, which turns many whole seconds into .999.
  const correctionMs = cell.getUTCMilliseconds() % 10 === 9 ? 1 : 0;
  const text = new Date(cell.getTime() + correctionMs).toISOString().slice(0, -1);
  return cell.getUTCFullYear() < 1905 ? text.slice(11) : text;
}

/** Column "A" is 1, "Z" is 26 and "AA" is 27. */
const columnNumber = (letters: string): number =>
  [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

/** The reader fills in every cell up to the furthest one, so a single stray address could exhaust the memory. */
function countCellsSpanned(xml: string): number {
  let rows = 0;
  let columns = 0;
  for (const [tag, address] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)??r\s*=\s*["']([^"'<>]*)[^<>]*>/g,
  )) {
    const [, letters, digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    if (!(Number(digits) <= MAX_SHEET_ROWS)) throw new Error(`${quoted(address)} is not a place on a sheet`);
    if (letters === '' || tag.endsWith('/>')) continue;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, columnNumber(letters));
  }
  return rows * columns;
}

/** Unpacks the workbook to check it against the size limits, and packs it again, uncompressed, for the reader. */
function checkAndRepack({ name, bytes }: UserFile): Uint8Array {
  let unpackedBytes = 0;
  let cells = 0;
  const members = unzipSync(bytes, {
    filter: ({ name: path, originalSize }) => {
      if (!/\.(xml|rels)$/i.test(path)) return false;
      unpackedBytes += originalSize;
      refuseIfTooLarge(`${name}, unpacked,`, unpackedBytes, MAX_UNPACKED_BYTES);
      return true;
    },
  });
  for (const member of Object.values(members)) {
    const xml = Buffer.from(member.buffer, member.byteOffset, member.length).toString('latin1');
    refuseEntities(xml, name);
    cells += countCellsSpanned(xml);
  }
  if (cells > MAX_CELLS)
    throw new InputError(
      `${name} spans more than 30 million cells. Clear any stray cell far from the data, or save it as CSV.`,
    );
  return zipSync(members, { level: 0 });
}

/** Reads the first sheet of an .xlsx that has rows of data. */
export async function readSpreadsheet(file: UserFile): Promise<Table> {
  const { name } = file;
  let sheets: { data: unknown[][] }[];
  try {
    const { default: readWorkbook } = await import('read-excel-file/node');
    sheets = await readWorkbook(Buffer.from(checkAndRepack(file)));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} is not a readable .xlsx (${errorMessage(error).slice(0, 80)}). Save it again, or as CSV.`,
    );
  }
  const rows = sheets
    .map(({ data }) => data.map((cells) => cells.map(formatCell)))
    .find((sheet) => sheet.some(isDataRow));
  if (!rows) throw new InputError(`${name} has no sheet with a time and a value in each row.`);
  const first = rows.findIndex(isDataRow);
  const width = rows[first].findLastIndex((cell) => cell !== '') + 1;
  const headings = headingsFrom(rows.slice(0, first), width);
  refuseIfTooBig(name, rows.length, headings.length);
  const kept = [...rows.keys()].filter((row) => row >= first && rows[row].some((cell) => cell !== ''));
  return {
    format: 'XLSX',
    headings,
    columns: headings.map((_, column) => kept.map((row) => rows[row][column] ?? '')),
    lines: kept.map((row) => row + 1),
  };
}
