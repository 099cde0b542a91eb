// CCSDS 503.0 Tracking Data Message, in KVN and XML.
import { InputError } from '../../engine/base/input-error';
import { isoTime } from '../../engine/base/units';
import { lineCounter, parseDecimal, quoted } from '../text';
import { parseUtc } from '../time';
import { parseXml, refuseEntities } from '../xml';
import { NamedRows, type Table } from './table';

export const looksLikeTdm = (text: string): boolean =>
  /^[ \t]*CCSDS_TDM_VERS\s*=|<(\w+:)?tdm[\s>]/im.test(text.slice(0, 20_000));

/**
 * Each usable keyword gets a heading that the column guesser knows. PR_N0 is left out, because it is the ranging
 * tone's ratio and not the carrier's.
 */
const HEADINGS: readonly (readonly [keyword: RegExp, heading: (keyword: string) => string])[] = [
  [/^PC_N0$/, () => 'PC_N0 (dB-Hz)'],
  [/^CARRIER_POWER$/, () => 'CARRIER_POWER (dBW)'],
  [/^DOPPLER_INSTANTANEOUS$/, () => 'DOPPLER_INSTANTANEOUS (km/s)'],
  [/^RECEIVE_FREQ(_\d)?$/, (keyword) => `${keyword} (Hz)`],
];

/** How far each time system runs ahead of UTC since the last leap second. */
const AHEAD_OF_UTC_S: Readonly<Record<string, number>> = { UTC: 0, GPS: 18, TAI: 37, TT: 69.184 };
const LAST_LEAP_MS = Date.UTC(2017, 0);

type Metadata = Readonly<Record<string, unknown>>;

function addObservation(
  rows: NamedRows,
  name: string,
  line: number,
  metadata: Metadata,
  [keyword, time, value]: readonly string[],
): void {
  const heading = HEADINGS.find(([pattern]) => pattern.test(keyword))?.[1](keyword);
  if (!heading) return;
  const system = String(metadata.TIME_SYSTEM ?? 'UTC').toUpperCase();
  const timeMs = parseUtc(time ?? '');
  const predatesLastLeap = timeMs !== undefined && timeMs < LAST_LEAP_MS;
  if (!Object.hasOwn(AHEAD_OF_UTC_S, system) || (system !== 'UTC' && predatesLastLeap)) {
    throw new InputError(
      `${name}, line ${line}: TIME_SYSTEM is ${quoted(system)}. Give UTC, or from 2017 on GPS, TAI or TT.`,
    );
  }
  const number = parseDecimal(value ?? '');
  const offsetHz = keyword.startsWith('RECEIVE_FREQ')
    ? (parseDecimal(String(metadata.FREQ_OFFSET ?? '').split('[')[0]) ?? 0)
    : 0;
  rows.add(line, [
    ['EPOCH (UTC)', timeMs === undefined ? '?' : isoTime(timeMs - 1000 * AHEAD_OF_UTC_S[system])],
    [heading, number === undefined ? '?' : String(number + offsetHz)],
  ]);
}

function readKvn(text: string, name: string, rows: NamedRows): void {
  let metadata: Record<string, string> = {};
  let isData = false;
  for (const [index, raw] of text.split('\n').entries()) {
    const [key, value = ''] = raw
      .replace(/["']/g, '')
      .split('=')
      .map((part) => part.trim());
    const keyword = key.toUpperCase();
    if (keyword === 'META_START') metadata = {};
    if (keyword === 'DATA_START' || keyword === 'DATA_STOP') isData = keyword === 'DATA_START';
    else if (isData) addObservation(rows, name, index + 1, metadata, [keyword, ...value.split(/\s+/)]);
    else metadata[keyword] = value;
  }
}

/** The XML parser gives a list only where an element is repeated. */
function toList<Item>(value: Item | Item[] | undefined): Item[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

interface Segment {
  readonly metadata?: Metadata;
  readonly data?: { readonly observation?: Metadata | Metadata[] };
}

function readXml(text: string, name: string, rows: NamedRows): void {
  refuseEntities(text, name);
  const document = parseXml(text);
  if ('fault' in document)
    throw new InputError(`${name}, line ${document.line}: not valid XML (${document.fault}).`);
  const root = document.root as {
    tdm?: { body?: { segment?: Segment | Segment[] } };
    ndm?: { tdm?: { body?: { segment?: Segment | Segment[] } } };
  };
  const lineAt = lineCounter(text);
  const starts = text.matchAll(/<(?:\w+:)?observation[\s>]/g);
  for (const { metadata = {}, data } of toList((root.tdm ?? root.ndm?.tdm)?.body?.segment)) {
    for (const { EPOCH, ...values } of toList(data?.observation)) {
      const line = lineAt(starts.next().value?.index ?? 0);
      for (const [keyword, value] of Object.entries(values))
        addObservation(rows, name, line, metadata, [keyword, String(EPOCH), String(value)]);
    }
  }
}

export function readTdm(text: string, name: string): Table {
  const rows = new NamedRows(name);
  const isXml = text.trimStart().startsWith('<');
  if (isXml) readXml(text, name, rows);
  else readKvn(text, name, rows);
  const table = rows.table('TDM');
  if (table.lines.length === 0)
    throw new InputError(
      `${name} has no PC_N0, CARRIER_POWER, DOPPLER_INSTANTANEOUS or RECEIVE_FREQ, so there is nothing to compare.`,
    );
  return table;
}
