import { MS_PER_DAY } from '../../engine/base/units';
import type { ElementSet } from '../../engine/orbit/elements';
import { parseDecimal, printable, quoted } from '../text';
import {
  BadRecord,
  badRecord,
  checked,
  type PendingRecord,
  parseCatalogueNumber,
  refuseOtherTheories,
} from './record';

// The pattern is loose on purpose: a damaged line must be reported, not taken for a name.
const ELEMENT_LINE = /^[12] [ \w]{0,4}\d\w? .*\d|^[12] .{50}/;

export const looksLikeTle = (text: string): boolean =>
  /^[ \t]*1 [ \w]{5}.*\n\s*2 [ \w]{5}|^[ \t]*[12] .{60,70}$/m.test(text);

export function* tleRecords(text: string): Generator<PendingRecord> {
  let name = '';
  let first: { text: string; line: number } | undefined;
  const unpaired = (line: number): PendingRecord => badRecord(line, 'line 1 of a TLE has no line 2 after it');
  for (const [index, raw] of text.split('\n').entries()) {
    const content = raw.trim();
    if (content === '' || content.startsWith('#')) continue;
    const kind = ELEMENT_LINE.test(content) ? content[0] : 'name';
    if (first && kind !== '2') {
      yield unpaired(first.line);
      first = undefined;
      name = '';
    }
    if (kind === 'name') {
      name = printable(content.replace(/^0 /, '')).trim();
    } else if (kind === '1') {
      first = { text: content, line: index + 1 };
    } else {
      if (first) yield pairRecord(name, first, { text: content, line: index + 1 });
      else yield badRecord(index + 1, 'line 2 of a TLE has no line 1 before it');
      first = undefined;
      name = '';
    }
  }
  if (first) yield unpaired(first.line);
}

interface NumberedLine {
  readonly text: string;
  readonly line: number;
}

function pairRecord(name: string, first: NumberedLine, second: NumberedLine): PendingRecord {
  for (const { text, line } of [first, second]) {
    const fault = findLineFault(text);
    if (fault) return badRecord(line, fault);
  }
  return { line: first.line, read: () => readPair(name, first.text, second.text) };
}

function findLineFault(line: string): string | undefined {
  // Some generators leave the checksum off, and some append fields after it.
  if (line.length < 68 || (line.length > 69 && line[69] !== ' ')) {
    return `a TLE line has 69 characters and this one has ${line.length}; its spaces must be kept as they were`;
  }
  if (line.length === 68) return undefined;
  // The checksum is the sum of the digits, with each minus sign counted as 1, modulo 10.
  let sum = 0;
  for (let i = 0; i < 68; i++) {
    const digit = line.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) sum += digit;
    else if (line[i] === '-') sum += 1;
  }
  if (String(sum % 10) === line[68]) return undefined;
  return `the checksum is ${quoted(line[68])} but the line adds up to ${sum % 10}, so it was altered; fetch the set again`;
}

function readPair(name: string, first: string, second: string): ElementSet {
  const noradId = parseCatalogueNumber(first.slice(2, 7));
  if (noradId === undefined) {
    throw new BadRecord(`${quoted(first.slice(2, 7))} is not a catalogue number (Alpha-5 has no I or O)`);
  }
  if (parseCatalogueNumber(second.slice(2, 7)) !== noradId) {
    throw new BadRecord('lines 1 and 2 have different catalogue numbers');
  }
  if (first[23] !== '.' || second[11] !== '.' || second[54] !== '.') {
    throw new BadRecord('the TLE columns are shifted; its spaces must be kept as they were');
  }
  refuseOtherTheories(first[62]);
  return checked({
    noradId,
    name,
    objectId: expandDesignator(first.slice(9, 17).trim()),
    epochMs: toEpochMs(
      readDecimal(first.slice(18, 20), 'epoch year'),
      readDecimal(first.slice(20, 32), 'epoch day'),
    ),
    meanMotionDotRevPerDay2: readDecimal(first.slice(33, 43), 'mean motion rate'),
    meanMotionDdotRevPerDay3: readExponential(first.slice(44, 52), 'mean motion acceleration'),
    bstarPerEarthRadius: readExponential(first.slice(53, 61), 'drag term'),
    inclinationDeg: readDecimal(second.slice(8, 16), 'inclination'),
    ascendingNodeDeg: readDecimal(second.slice(17, 25), 'ascending node'),
    eccentricity: readDecimal(`.${second.slice(26, 33).replaceAll(' ', '0')}`, 'eccentricity'),
    argumentOfPerigeeDeg: readDecimal(second.slice(34, 42), 'argument of perigee'),
    meanAnomalyDeg: readDecimal(second.slice(43, 51), 'mean anomaly'),
    meanMotionRevPerDay: readDecimal(second.slice(52, 63), 'mean motion'),
  });
}

function readDecimal(field: string, label: string): number {
  const value = parseDecimal(field);
  if (value === undefined) throw new BadRecord(`the ${label}, ${quoted(field)}, is not a number`);
  return value;
}

/** Reads a field whose point and "e" are implied: " 12345-4" is 0.12345e-4. */
function readExponential(field: string, label: string): number {
  if (field.trim() === '') return 0;
  const match = /^([ +\-0])([ \d]{5})([ +\-0])(\d)$/.exec(field);
  if (!match) throw new BadRecord(`the ${label}, ${quoted(field)}, is not a number`);
  const [, sign, digits, exponentSign, exponent] = match;
  const minusIf = (mark: string): string => (mark === '-' ? '-' : '');
  return Number(`${minusIf(sign)}.${digits.replaceAll(' ', '0')}e${minusIf(exponentSign)}${exponent}`) || 0;
}

/** A TLE's two-digit years run from 1957 to 2056. */
const fullYear = (twoDigits: number): number => twoDigits + (twoDigits < 57 ? 2000 : 1900);

function toEpochMs(year: number, day: number): number {
  if (day < 0 || day >= 367) throw new BadRecord(`the epoch day is ${day}, and must be below 367`);
  return Date.UTC(fullYear(year), 0, 1) + Math.round((day - 1) * MS_PER_DAY * 1000) / 1000;
}

function expandDesignator(designator: string): string {
  return /^\d{5}/.test(designator)
    ? `${fullYear(Number(designator.slice(0, 2)))}-${designator.slice(2)}`
    : '';
}
