import Papa from 'papaparse';
import { keyword, ommRecord } from './omm';
import { badRecord, type PendingRecord } from './record';

const SEPARATORS = [',', ';', '\t', '|'];

const separatorOf = (line: string): string | undefined =>
  SEPARATORS.find((separator) => line.split(separator).length > 4);

const isHeader = (line: string): boolean =>
  /MEAN[_ -]MOTION|NORAD[_ -]CAT[_ -]ID/i.test(line) &&
  /EPOCH/i.test(line) &&
  separatorOf(line) !== undefined;

export const looksLikeOmmCsv = (text: string): boolean => text.split('\n', 200).some(isHeader);

/** Rows are split line by line, so that one stray quotation mark cannot swallow the rows after it. */
export function* ommCsvRecords(text: string): Generator<PendingRecord> {
  let columns: string[] | undefined;
  let delimiter = ',';
  const cellsOf = (line: string): string[] =>
    line.includes('"')
      ? Papa.parse<string[]>(line.trim().replace(/([,;|]) +"/g, '$1"'), { delimiter }).data[0]
      : line.split(delimiter);
  for (const [index, line] of text.split('\n').entries()) {
    if (line.startsWith('#')) continue;
    if (isHeader(line)) {
      delimiter = separatorOf(line) ?? delimiter;
      columns = cellsOf(line).map(keyword);
    } else if (columns && /[^\s,;|"]/.test(line)) {
      const cells = cellsOf(line);
      const named = columns.findLastIndex((column) => column !== '') + 1;
      const filled = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
      yield cells.length < named || filled > columns.length
        ? badRecord(index + 1, `the row has ${cells.length} fields and the header has ${named}`)
        : ommRecord(index + 1, new Map(columns.map((column, i) => [column, cells[i] ?? ''])));
    }
  }
}
