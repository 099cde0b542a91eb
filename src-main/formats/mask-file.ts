import { InputError } from '../engine/base/input-error';
import type { MaskPoint } from '../engine/orbit/horizon-mask';
import { MAX_MASK_POINTS } from '../engine/scenario/station';
import { decodeText, parseDecimal, quoted, refuseIfTooLarge, type UserFile } from './text';

const MAX_MASK_BYTES = 4 * 1024 * 1024;
const MAX_LINE_LENGTH = 1000;
const REMEDY = 'Give one azimuth and one elevation on each line, in degrees.';

interface Line {
  readonly number: number;
  readonly text: string;
}

function findSeparator(text: string): string | RegExp {
  const mark = [';', '\t', '|'].find((candidate) => text.includes(candidate));
  if (mark) return mark;
  const plain = text.replace(/["°]/g, '').trim();
  // In "12,5 3,0" the space separates; in "12, 3" the comma does.
  const isSpacedPair = /^[-−\d,.]+ +[-−\d,.]+$/.test(plain) && !/, | ,/.test(plain);
  if (isSpacedPair) return / +/;
  return plain.includes(',') ? ',' : /\s+/;
}

/** A comma is a decimal mark wherever something else already separates the cells. */
function splitCells(text: string): string[] {
  return text
    .replace(/["°]/g, '')
    .replace(/^ +| +$/g, '')
    .split(findSeparator(text))
    .map((cell) => cell.trim().replace(',', '.'));
}

/** The lines of a file that hold its points. Unless it says otherwise, each is an azimuth and then an elevation. */
interface MaskRows {
  readonly data: readonly Line[];
  readonly columns?: readonly [azimuth: number, elevation: number];
  /** How many cells a line may have. */
  readonly width?: number;
}

/** Finds the data block of an STK .aem file. Some writers leave out the block's end mark. */
function findStkRows(lines: readonly Line[], name: string): MaskRows {
  const start = lines.findIndex(({ text }) => /^\s*BEGIN\s+AzElMaskData/i.test(text));
  if (start < 0)
    throw new InputError(
      `${name} is an STK file with no AzElMaskData block. Export the facility's azimuth-elevation mask.`,
    );
  const end = lines.findIndex(({ text }, i) => i > start && /^\s*END\b/i.test(text));
  const data = lines.slice(start + 1, end < 0 ? undefined : end);
  const stated = lines.map(({ text }) => /^\s*NumberOfPoints\s+(\d+)/i.exec(text)?.[1]).find(Boolean);
  if (stated !== undefined && Number(stated) !== data.length) {
    throw new InputError(
      `${name} says that it has ${stated} points, and has ${data.length}. It may be cut short: export it again.`,
    );
  }
  return { data: data.map((line) => ({ ...line, text: line.text.trim().replace(/\s+/g, ' ') })) };
}

/** Columns go by their headings where there are any, and are otherwise azimuth and then elevation. */
function findTableRows(lines: readonly Line[], name: string): MaskRows {
  const isData = ({ text }: Line): boolean => {
    const values = splitCells(text).map(parseDecimal);
    const hasWord = /\p{L}{3}/u.test(text);
    if (!hasWord) return values.some((value) => value !== undefined);
    // A title may hold a year, so a line with a word is data only if it starts with an azimuth, as "0,high" does.
    return values.length === 2 && Math.abs(values[0] ?? Number.NaN) <= 360;
  };
  const headingsWithoutUnits = ({ text }: Line): string[] =>
    splitCells(text.replace(/\s*[([][^)\]]*[)\]]/g, ''));
  const findColumns = (line: Line): [azimuth: number, elevation: number] => {
    const cells = headingsWithoutUnits(line);
    return [
      cells.findIndex((cell) => /^(az|bearing)/i.test(cell)),
      cells.findIndex((cell) => /^(min\w*[ _]?)?(el|alt|horizon|mask)/i.test(cell)),
    ];
  };
  const header = lines.findLastIndex(
    (line) => !isData(line) && findColumns(line).every((column) => column >= 0),
  );
  const firstData = Math.max(0, lines.findIndex(isData));
  const preambleEnd = header < 0 ? firstData : header + 2;
  const preamble = lines.slice(0, preambleEnd).filter((line) => !isData(line));
  if (preamble.some(({ text }) => /\brad(ians?)?\b|_rad\b/i.test(text)))
    throw new InputError(`${name} is in radians. ${REMEDY}`);
  if (header < 0) return { data: lines.slice(firstData) };
  const data = lines.filter((line, i) => {
    if (i > header + 1) return true;
    // The line under the headings is a row of units if it has no digit.
    if (i === header + 1) return /\d/.test(line.text);
    // `header` is the last row of headings. Points above it count if the same headings stand above them too.
    return isData(line) && lines.slice(0, i).some(({ text }) => text === lines[header].text);
  });
  return { data, columns: findColumns(lines[header]), width: headingsWithoutUnits(lines[header]).length };
}

/** Reads a horizon mask from CSV or from STK's .aem, recognised by content. */
export function readMask(file: UserFile): MaskPoint[] {
  refuseIfTooLarge(file.name, file.bytes.length, MAX_MASK_BYTES);
  const text = decodeText(file);
  const lines = text
    .split('\n')
    .map((content, index) => ({ number: index + 1, text: content.replace(/#.*/, '') }))
    .filter((line) => /[^\s,;|"]/.test(line.text));
  const long = lines.find((line) => line.text.length > MAX_LINE_LENGTH);
  if (long) throw new InputError(`${file.name}, line ${long.number} has over 1,000 characters. ${REMEDY}`);
  if (lines.length > MAX_MASK_POINTS + 100)
    throw new InputError(
      `${file.name} has more than ${MAX_MASK_POINTS} points. Thin it to one for every 0.1° or fewer.`,
    );
  const isStk = /^[ \t]*(stk\.v\.|BEGIN\s+AzElMask)/im.test(text);
  const {
    data,
    columns = [0, 1],
    width = 2,
  } = isStk ? findStkRows(lines, file.name) : findTableRows(lines, file.name);
  const points = data.map(({ number, text: row }): MaskPoint => {
    const cells = splitCells(row);
    const [azimuthDeg, elevationDeg] = columns.map((column) => parseDecimal(cells[column] ?? ''));
    const where = `${file.name}, line ${number}`;
    if (azimuthDeg === undefined || elevationDeg === undefined)
      throw new InputError(`${where}: ${quoted(row.trim())} is not two numbers. ${REMEDY}`);
    if (cells.slice(width).some((cell) => cell !== ''))
      throw new InputError(
        `${where} has more than ${width} values. Head the columns "azimuth" and "elevation", and use a decimal point.`,
      );
    if (azimuthDeg < -180 || azimuthDeg > 360)
      throw new InputError(`${where}: the azimuth is ${azimuthDeg}°, and must be from 0° to 360°.`);
    if (elevationDeg < -10 || elevationDeg > 90)
      throw new InputError(`${where}: the elevation is ${elevationDeg}°, and must be from -10° to 90°.`);
    return [azimuthDeg < 0 ? azimuthDeg + 360 : azimuthDeg, elevationDeg];
  });
  if (points.length === 0) throw new InputError(`${file.name} holds no point of a mask. ${REMEDY}`);
  return points.sort((a, b) => a[0] - b[0]);
}
