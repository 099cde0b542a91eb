import type { ElementSet } from '../../engine/orbit/elements';
import { parseDecimal, printable, quoted } from '../text';
import { parseUtc } from '../time';
import { BadRecord, checked, type PendingRecord, parseCatalogueNumber, refuseOtherTheories } from './record';

/** The fields of one OMM, whether from CSV, JSON, XML or KVN: each value as text, under its upper-case keyword. */
export type OmmFields = Map<string, string>;

export const keyword = (name: string): string =>
  name
    .trim()
    .toUpperCase()
    .replace(/[\s-]+/g, '_');

const REQUIRED_METADATA: readonly [key: string, allowed: RegExp, label: string][] = [
  ['MEAN_ELEMENT_THEORY', /^(SGP\/)?S[GD]P4$|^TLE$/i, 'SGP4'],
  ['REF_FRAME', /^TEME/i, 'TEME'],
  ['TIME_SYSTEM', /^UTC$/i, 'UTC'],
  ['CENTER_NAME', /^EARTH$/i, 'EARTH'],
];

export function ommRecord(line: number, fields: OmmFields): PendingRecord {
  return { line, read: () => readOmm(fields) };
}

function readOmm(fields: OmmFields): ElementSet {
  const text = (key: string): string => fields.get(key)?.trim() ?? '';
  const field = (key: string, parse: (text: string) => number | undefined, expected: string): number => {
    if (text(key) === '') throw new BadRecord(`${key} is missing`);
    const value = parse(text(key));
    if (value === undefined) throw new BadRecord(`${key} is ${quoted(text(key))}, which is not ${expected}`);
    return value;
  };
  // No element reaches 1,000, so a comma can only be a decimal mark.
  const number = (key: string): number =>
    field(key, (value) => parseDecimal(value.replace(',', '.')), 'a number');
  const numberOrZero = (key: string): number => (text(key) === '' ? 0 : number(key));

  for (const [key, allowed, label] of REQUIRED_METADATA) {
    if (text(key) !== '' && !allowed.test(text(key))) {
      throw new BadRecord(`${key} is ${quoted(text(key))}; only ${label} elements can be used`);
    }
  }
  refuseOtherTheories(text('EPHEMERIS_TYPE'));
  return checked({
    noradId: field(
      'NORAD_CAT_ID',
      (id) => parseCatalogueNumber(id.replace(/\.0{1,2}$/, '')),
      'a catalogue number',
    ),
    name: printable(text('OBJECT_NAME')),
    objectId: printable(text('OBJECT_ID')),
    // A spreadsheet that drops the seconds moves a low satellite by up to 450 km.
    epochMs: field(
      'EPOCH',
      (epoch) => (/\d:\d\d:\d\d/.test(epoch) ? parseUtc(epoch) : undefined),
      'a UTC time with seconds, such as 2026-08-17T07:10:36.5',
    ),
    meanMotionRevPerDay: number('MEAN_MOTION'),
    eccentricity: number('ECCENTRICITY'),
    inclinationDeg: number('INCLINATION'),
    ascendingNodeDeg: number('RA_OF_ASC_NODE'),
    argumentOfPerigeeDeg: number('ARG_OF_PERICENTER'),
    meanAnomalyDeg: number('MEAN_ANOMALY'),
    bstarPerEarthRadius: number('BSTAR'),
    meanMotionDotRevPerDay2: numberOrZero('MEAN_MOTION_DOT'),
    meanMotionDdotRevPerDay3: numberOrZero('MEAN_MOTION_DDOT'),
  });
}
