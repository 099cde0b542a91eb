import { picked } from '../../engine/base/arrays';
import { InputError } from '../../engine/base/input-error';
import { markNonReadings } from '../../engine/compare/non-readings';
import { isRatio, type Quantity, type Series, STATUS, sortedByTime } from '../../engine/compare/series';
import { findModcod, MODCODS } from '../../engine/waveforms/modcods';
import { decodeText, quoted, refuseIfTooLarge, type UserFile } from '../text';
import { readDelimited } from './delimited';
import { LOCKED, optionalColumns, parseCell, UNLOCKED, valueColumn } from './guess-columns';
import { looksLikeJsonLog, readJsonLines } from './json-lines';
import type { LogMapping, Reading } from './mapping';
import { isZip, readSpreadsheet } from './spreadsheet';
import type { Table } from './table';
import { looksLikeTdm, readTdm } from './tdm';
import { readTimes } from './times';

export interface Log {
  readonly series: Series;
  /** Complete: what was asked for, and what was guessed. */
  readonly mapping: LogMapping;
  /** Rows whose time or value could not be read, which the series leaves out. */
  readonly unreadable: number;
  readonly notes: readonly string[];
}

/** Into the series' own unit: value × scale + shift. */
const CONVERSIONS: Readonly<Record<Reading, readonly [Quantity, scale?: number, shift?: number]>> = {
  cn0: ['cn0'],
  esn0: ['esn0'],
  ebn0: ['ebn0'],
  snr: ['snr'],
  'power-dbm': ['power', 1, -30],
  'power-dbw': ['power'],
  level: ['level'],
  attenuation: ['attenuation'],
  'doppler-hz': ['doppler'],
  'doppler-khz': ['doppler', 1e3],
  'range-rate': ['range-rate'],
  'frequency-hz': ['frequency'],
  'frequency-khz': ['frequency', 1e3],
  'frequency-mhz': ['frequency', 1e6],
  'frequency-ghz': ['frequency', 1e9],
};

const BLANK = /^(|-+|nan|null|none|n\/?a|#n\/a|-?inf(inity)?)$/i;

export async function readTable(file: UserFile, onProgress?: (share: number) => void): Promise<Table> {
  refuseIfTooLarge(file.name, file.bytes.length);
  if (isZip(file)) return readSpreadsheet(file);
  const text = decodeText(file);
  if (looksLikeTdm(text)) return readTdm(text, file.name);
  return looksLikeJsonLog(text) ? readJsonLines(text, file.name) : readDelimited(text, file.name, onProgress);
}

/** A heading such as "SNR (2.5 kHz)" states its bandwidth. */
function bandwidthIn(heading: string): number | undefined {
  const [, number, prefix] = /(\d+(?:\.\d+)?)[ _]?([kM]?)hz/i.exec(heading) ?? [];
  return Number(number) * ({ '': 1, k: 1e3, m: 1e6 }[prefix?.toLowerCase()] ?? 1) || undefined;
}

function memoised<Result>(compute: (cell: string) => Result): (cell: string) => Result {
  const known = new Map<string, Result>();
  return (cell) => known.get(cell) ?? (known.set(cell, compute(cell)).get(cell) as Result);
}

/** Throws a LogQuestion where the file is ambiguous and `wanted` does not settle it. */
export function readLog(table: Table, name: string, wanted: LogMapping): Log {
  const times = readTimes(table, wanted);
  const value = valueColumn(table, times.columns, wanted);
  const optional = optionalColumns(table, wanted);
  const cells = table.columns[value.index];
  const locks = table.columns[optional.lockColumn];
  const rains = table.columns[optional.rainColumn];
  const modcods = table.columns[optional.modcodColumn];
  const isUnlocked = memoised((cell) => UNLOCKED.test(cell) && !LOCKED.test(cell));
  // A modem may log the DVB-S2 MODCOD number in place of its name.
  const modcodIndex = memoised((cell) =>
    MODCODS.findIndex(
      (modcod) =>
        modcod === findModcod(cell) || (modcod.family === 'dvb-s2' && String(modcod.pls / 4) === cell),
    ),
  );
  let rows = new Int32Array(cells.length);
  let raw = new Float64Array(cells.length);
  let kept = 0;
  let unreadable = 0;
  let firstBad = -1;
  for (let row = 0; row < cells.length; row++) {
    // In a TDM each row holds one keyword, so a blank there is another keyword's row.
    if (table.format === 'TDM' && cells[row] === '') continue;
    const number = parseCell(cells[row]);
    if (
      Number.isNaN(times.timesMs[row]) ||
      (number === undefined && !BLANK.test(cells[row]) && !(locks && isUnlocked(locks[row])))
    ) {
      if (unreadable++ === 0) firstBad = row;
    } else {
      rows[kept] = row;
      raw[kept++] = number ?? Number.NaN;
    }
  }
  rows = rows.subarray(0, kept);
  raw = raw.slice(0, kept);
  const example =
    firstBad < 0
      ? ''
      : `line ${table.lines[firstBad]}, ${quoted(table.columns.map((column) => column[firstBad]).join(' '))}`;
  if (rows.length === 0)
    throw new InputError(`${name} has no row with a readable time and value; see ${example}.`);

  const [quantity, scale = 1, shift = 0] = CONVERSIONS[value.quantity];
  const bandwidthHz =
    quantity === 'snr' ? (wanted.bandwidthHz ?? bandwidthIn(table.headings[value.index])) : undefined;
  const statedRateHz = isRatio(quantity) && wanted.symbolRateMbaud ? 1e6 * wanted.symbolRateMbaud : undefined;
  const written = sortedByTime({
    quantity,
    bandwidthHz: bandwidthHz ?? statedRateHz,
    timesMs: picked(times.timesMs, rows),
    values: raw,
    status: new Uint8Array(rows.length).map((_, i) => {
      if (locks && isUnlocked(locks[rows[i]])) return STATUS.noLock;
      return Number.isNaN(raw[i]) ? STATUS.blank : STATUS.good;
    }),
    rainMmPerH: rains && new Float32Array(rows.length).map((_, i) => parseCell(rains[rows[i]]) ?? 0),
    modcods: modcods && new Int8Array(rows.length).map((_, i) => modcodIndex(modcods[rows[i]])),
  });
  const floor = markNonReadings(written, wanted.floor);
  const headingAt = (index: number): string => table.headings[index] ?? '';
  return {
    series: { ...written, values: written.values.map((number) => number * scale + shift) },
    mapping: {
      ...wanted,
      ...times.mapping,
      column: headingAt(value.index),
      quantity: value.quantity,
      bandwidthHz,
      lockColumn: headingAt(optional.lockColumn),
      rainColumn: headingAt(optional.rainColumn),
      modcodColumn: headingAt(optional.modcodColumn),
    },
    unreadable,
    notes: [
      ...value.notes,
      ...times.notes,
      ...(floor === undefined ? [] : [`Readings of ${floor} were taken for the receiver's floor.`]),
      ...(unreadable > 0 ? [`${name}: the first unreadable row is ${example}.`] : []),
    ],
  };
}
