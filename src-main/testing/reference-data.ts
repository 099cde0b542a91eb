import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';

const ROOT = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const hasReferenceData = existsSync(ROOT);
export const NO_REFERENCE_DATA = 'needs the reference data in ../shared, which a clone does not include';

export const referencePath = (path: string) => ROOT + path;
export const referenceBytes = (path: string) => readFileSync(referencePath(path));

/** Rows of a CSV table, numbers converted. The ITU tables outside `workbook/` have a line of units. */
export function referenceTable(path: string) {
  const text = referenceBytes(path).toString('latin1');
  const { data } = Papa.parse(text, {
    header: true,
    skipEmptyLines: true,
    transformHeader: (name) => name.trim(),
    transform: (cell) => (cell.trim() === '' || Number.isNaN(Number(cell)) ? cell : Number(cell)),
  });
  const rows = /validation\/\d/.test(path) ? data.slice(1) : data;
  if (rows.length === 0) throw new Error(`${path} has no rows`);
  return rows;
}
