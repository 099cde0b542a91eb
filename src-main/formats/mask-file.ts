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

/** A comma is a decimal mark wherever something else already separates the cells. */
function cellsOf(text: string): string[] {
  const plain = text.replace(/["°]/g, '').trim();
  const separator =
    [';', '\t', '|'].find((mark) => text.includes(mark)) ??
    (/^[-−\d,.]+ +[-−\d,.]+$/.test(plain) && !/, | ,/.test(plain) ? / +/ : plain.includes(',') ? ',' : /\s+/);
  return text
    .replace(/["°]/g, '')
    .replace(/^ +| +$/g, '')
    .split(separator)
    .map((cell) => cell.trim().replace(',', '.'));
}

/** STK's .aem: the lines of its data block, whose end mark some writers leave out. */
function stkLines(lines: readonly Line[], name: string): Line[] {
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
  return data;
}

/** Columns go by their headings where there are any, and are otherwise azimuth and then elevation. */
function tableLines(
  lines: readonly Line[],
  name: string,
): { data: Line[]; columns?: [azimuth: number, elevation: number]; width?: number } {
  const isData = ({ text }: Line): boolean => {
    const values = cellsOf(text).map(parseDecimal);
    // A title may hold a year, but "0,high" is a bad point.
    return /\p{L}{3}/u.test(text)
      ? values.length === 2 && Math.abs(values[0] ?? Number.NaN) <= 360
      : values.some((value) => value !== undefined);
  };
  const headings = ({ text }: Line): [number, number] => {
    const cells = cellsOf(text.replace(/\s*[([][^)\]]*[)\]]/g, ''));
    return [
      cells.findIndex((cell) => /^(az|bearing)/i.test(cell)),
      cells.findIndex((cell) => /^(min\w*[ _]?)?(el|alt|horizon|mask)/i.test(cell)),
    ];
  };
  const header = lines.findLastIndex(
    (line) => !isData(line) && headings(line).every((column) => column >= 0),
  );
  const preamble = lines
    .slice(0, header < 0 ? Math.max(0, lines.findIndex(isData)) : header + 2)
    .filter((line) => !isData(line));
  if (preamble.some(({ text }) => /\brad(ians?)?\b|_rad\b/i.test(text)))
    throw new InputError(`${name} is in radians. ${REMEDY}`);
  if (header < 0) return { data: lines.slice(Math.max(0, lines.findIndex(isData))) };
  // Only a row of units, or the same heading repeated, may be passed over.
  const data = lines.filter((line, i) =>
    i > header
      ? i > header + 1 || /\d/.test(line.text)
      : isData(line) && lines.slice(0, i).some(({ text }) => text === lines[header].text),
  );
  return {
    data,
    columns: headings(lines[header]),
    width: cellsOf(lines[header].text.replace(/\s*[([][^)\]]*[)\]]/g, '')).length,
  };
}

/** A horizon mask from CSV or from STK's .aem, recognised by content. */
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
    columns,
    width = 2,
  } = isStk
    ? {
        data: stkLines(lines, file.name).map((line) => ({
          ...line,
          text: line.text.trim().replace(/\s+/g, ' '),
        })),
      }
    : tableLines(lines, file.name);
  const points = data.map(({ number, text: row }): MaskPoint => {
    const cells = cellsOf(row);
    const [azimuthDeg, elevationDeg] = (columns ?? [0, 1]).map((column) => parseDecimal(cells[column] ?? ''));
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
