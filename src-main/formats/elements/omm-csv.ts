import Papa from 'papaparse';
import { keyword, ommRecord } from './omm';
import { badRecord, type PendingRecord } from './record';

const SEPARATORS = [',', ';', '\t', '|'];

const findSeparator = (line: string): string | undefined =>
  SEPARATORS.find((separator) => line.split(separator).length > 4);

const isHeader = (line: string): boolean =>
  /MEAN[_ -]MOTION|NORAD[_ -]CAT[_ -]ID/i.test(line) &&
  /EPOCH/i.test(line) &&
  findSeparator(line) !== undefined;

export const looksLikeOmmCsv = (text: string): boolean => text.split('\n', 200).some(isHeader);

/** Rows are split line by line, so that one stray quotation mark cannot swallow the rows after it. */
export function* ommCsvRecords(text: string): Generator<PendingRecord> {
  let columns: string[] | undefined;
  let delimiter = ',';
  const splitRow = (line: string): string[] =>
    line.includes('"')
      ? Papa.parse<string[]>(line.trim().replace(/([,;|]) +"/g, '$1"'), { delimiter }).data[0]
      : line.split(delimiter);
  for (const [index, line] of text.split('\n').entries()) {
    if (line.startsWith('#')) continue;
    if (isHeader(line)) {
      delimiter = findSeparator(line) ?? delimiter;
      columns = splitRow(line).map(keyword);
    } else if (columns && /[^\s,;|"]/.test(line)) {
      const cells = splitRow(line);
      const namedCount = columns.findLastIndex((column) => column !== '') + 1;
      const filledCount = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
      const fitsHeader = cells.length >= namedCount && filledCount <= columns.length;
      if (fitsHeader) {
        yield ommRecord(index + 1, new Map(columns.map((column, i) => [column, cells[i] ?? ''])));
      } else {
        yield badRecord(index + 1, `the row has ${cells.length} fields and the header has ${namedCount}`);
      }
    }
  }
}
