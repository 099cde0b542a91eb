import { parseDecimal, quoted } from '../text';
import { LogQuestion, READINGS, type Reading } from './mapping';
import type { Table } from './table';

/** Takes about `count` filled cells, spread evenly through a column. */
export function sampleCells(cells: readonly string[], count = 400): string[] {
  const spread = (all: readonly string[]): string[] => {
    const stride = Math.max(1, Math.floor(all.length / count));
    return Array.from({ length: Math.ceil(all.length / stride) }, (_, i) => all[i * stride]).filter(
      (cell) => cell !== '',
    );
  };
  const quick = spread(cells);
  return quick.length >= count / 2 ? quick : spread(cells.filter((cell) => cell !== ''));
}

/** Matches "1,234.5" and "1,234,567". In "1,234" the comma is taken as a decimal mark. */
const COMMA_THOUSANDS = /^[-+−]?\d{1,3}(,\d{3})+\.\d*$|^[-+−]?\d{1,3}(,\d{3}){2,}$/;
/** Matches "1.234,5". */
const POINT_THOUSANDS = /^[-+−]?\d{1,3}(\.\d{3})+,\d*$/;

/** Reads a number as a receiver or a spreadsheet writes it: "−12,5", "12.5 dB", "145,882,239.97", "1 234,5", "(3.1)". */
export function parseCell(cell: string): number | undefined {
  const plain = Number(cell);
  // `Number` also accepts an empty cell, "0x1f" and "0b11", none of which is a reading.
  if (Number.isFinite(plain) && cell !== '' && cell[1] !== 'x' && cell[1] !== 'b') return plain;
  const bare = cell
    .normalize('NFKC')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2')
    .replace(/\s*(dB[\w-]*|[kMG]?Hz)$/i, '')
    .replace(/(?<=\d)[ '\u202f](?=\d{3})/g, '');
  if (COMMA_THOUSANDS.test(bare)) return parseDecimal(bare.replaceAll(',', ''));
  if (POINT_THOUSANDS.test(bare)) return parseDecimal(bare.replaceAll('.', '').replace(',', '.'));
  return parseDecimal(bare.replace(',', '.'));
}

/** "EbNo_dB" gives "ebno db", and "C/N0 (dB-Hz)" gives "c n0 db hz". */
export const normaliseHeading = (heading: string): string =>
  heading
    .normalize('NFKC')
    .replace(/([a-z]{3})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, ' ')
    .trim();

export function columnNamed(
  table: Table,
  name: string,
  field: ConstructorParameters<typeof LogQuestion>[0],
): number {
  const { headings } = table;
  const tests = [
    (heading: string) => heading === name,
    (heading: string) => normaliseHeading(heading) === normaliseHeading(name),
    (heading: string) => normaliseHeading(heading.replace(/\s*[([].*/, '')) === normaliseHeading(name),
  ];
  const index = tests.map((test) => headings.findIndex(test)).find((found) => found >= 0);
  if (index === undefined)
    throw new LogQuestion(
      field,
      `There is no column ${quoted(name)}. The columns are: ${headings.slice(0, 30).join(', ')}.`,
    );
  return index;
}

const NOT_MEASURED =
  /\b(pred\w*|expected|model\w*|sim\w*|threshold|required|target|nominal|min|max|std|sigma|error|margin|tx|transmit\w*|noise (floor|power|level)|rate (mm|hz)|index)\b/;

/** The unit is the one in the heading. Where it names none, the size of the values decides. */
function guessFrequencyUnit(words: string, median: number): Reading {
  const statedUnit = /\b([kmg]?hz)\b/.exec(words)?.[1];
  if (statedUnit) return `frequency-${statedUnit}` as Reading;
  if (median > 1e7) return 'frequency-hz';
  if (median > 1e5) return 'frequency-khz';
  if (median > 100) return 'frequency-mhz';
  return 'frequency-ghz';
}

function guessPowerUnit(words: string): Reading {
  if (/\bd ?bm\b/.test(words)) return 'power-dbm';
  if (/\bd ?b ?w\b/.test(words)) return 'power-dbw';
  return 'level';
}

function guessDopplerUnit(words: string): Reading {
  if (/\bkm s\b/.test(words)) return 'range-rate';
  if (/\bk ?hz\b/.test(words)) return 'doppler-khz';
  return 'doppler-hz';
}

/** Where the heading says nothing, only a frequency in hertz and a received level can be told by their values. */
function guessFromValues(median: number): Reading | undefined {
  if (median > 1e7) return 'frequency-hz';
  if (median < -30 && median > -200) return 'level';
  return undefined;
}

/** The headings that name a measurement, in order of preference. */
const HEADING_PATTERNS: readonly (readonly [RegExp, (words: string, median: number) => Reading])[] = [
  [/\bp?c ?n[o0](\b|db)|\bdb ?hz\b/, () => 'cn0'],
  [/\bes ?n[o0](\b|db)|\bmer(\b|db)/, () => 'esn0'],
  [/\beb ?n[o0](\b|db)/, () => 'ebn0'],
  [/\b(snr|cnr|[cs] n\b|(signal|carrier) to noise)/, () => 'snr'],
  [/\b(power|pwr|rssi|level|strength|signal|amplitude|agc|dbm|dbw|dbfs)\b/, guessPowerUnit],
  [/\b(att|atten\w*|fade)\b/, () => 'attenuation'],
  [/\bdoppler|\brange rate\b|\bfreq\w* (offset|shift)/, guessDopplerUnit],
  [/\bfreq/, guessFrequencyUnit],
];

/** Added to the rank of a column such as "predicted SNR", which puts it after every measured one. */
const NOT_MEASURED_RANK = 100;
/** A column whose heading names no quantity comes last. */
const UNNAMED_RANK = 200;

interface ColumnCandidate {
  readonly index: number;
  /** The column with the lowest rank is taken. */
  readonly rank: number;
  readonly quantity: Reading | undefined;
}

function rankColumn({ headings, columns }: Table, index: number): ColumnCandidate | undefined {
  const numbers = sampleCells(columns[index])
    .flatMap((cell) => parseCell(cell) ?? [])
    .sort((a, b) => a - b);
  if (numbers.length === 0) return undefined;
  const words = normaliseHeading(headings[index]);
  const median = numbers[Math.floor(numbers.length / 2)];
  const preference = HEADING_PATTERNS.findIndex(([pattern]) => pattern.test(words));
  if (preference < 0) return { index, rank: UNNAMED_RANK, quantity: guessFromValues(median) };
  const [, guessReading] = HEADING_PATTERNS[preference];
  return {
    index,
    rank: NOT_MEASURED.test(words) ? NOT_MEASURED_RANK + preference : preference,
    quantity: guessReading(words, median),
  };
}

export interface ValueColumn {
  readonly index: number;
  readonly quantity: Reading;
  readonly notes: string[];
}

export function valueColumn(
  table: Table,
  timeColumns: readonly number[],
  wanted: { column?: string; quantity?: Reading },
): ValueColumn {
  const { headings } = table;
  const indices =
    wanted.column === undefined
      ? [...headings.keys()].filter((index) => !timeColumns.includes(index))
      : [columnNamed(table, wanted.column, 'column')];
  const all = indices.flatMap((index) => rankColumn(table, index) ?? []).sort((a, b) => a.rank - b.rank);
  const asked = all.filter(({ quantity }) => wanted.quantity && quantity === wanted.quantity);
  const [best, ...others] = asked.length > 0 ? asked : all;
  if (!best)
    throw new LogQuestion(
      'column',
      `${wanted.column === undefined ? 'No column' : `The column ${quoted(wanted.column)} never`} holds a number.`,
    );
  const rivals = others.filter(({ rank }) => rank === best.rank);
  if (rivals.length > 0) {
    const choices = [best, ...rivals].slice(0, 10).map(({ index }) => quoted(headings[index]));
    throw new LogQuestion('column', `Which column is the measurement? It could be ${choices.join(' or ')}.`);
  }
  const quantity = wanted.quantity ?? best.quantity;
  if (!quantity)
    throw new LogQuestion('quantity', `What does the column ${quoted(headings[best.index])} hold?`);
  const passedOver = others
    .filter(({ rank }) => rank < NOT_MEASURED_RANK)
    .map(({ index }) => quoted(headings[index]));
  const isGuessedFromValues = best.rank === UNNAMED_RANK && !wanted.quantity;
  const taken = `Took ${quoted(headings[best.index])} as ${READINGS[quantity]}${isGuessedFromValues ? ', judging by its values' : ''}`;
  return {
    index: best.index,
    quantity,
    notes: [
      passedOver.length > 0
        ? `${taken}, in preference to ${new Intl.ListFormat('en-GB').format(passedOver)}.`
        : `${taken}.`,
    ],
  };
}

export const LOCKED = /^(1(\.0+)?|t|true|y|yes|on|ok|l|lock|locked|in[ _-]?lock|sync|synced)$/i;
export const UNLOCKED =
  /^(0(\.0+)?|f|false|n|no|off|u|unlock|unlocked|no[ _-]?(lock|sync)|not[ _-]?locked|lost|search(ing)?|acq(uiring)?)$/i;

/**
 * Gives the index of each optional column, or -1 where there is none. A lock column counts only if it plainly says
 * yes or no.
 */
export function optionalColumns(
  table: Table,
  wanted: { lockColumn?: string; rainColumn?: string; modcodColumn?: string },
): Record<keyof typeof wanted, number> {
  const isYesOrNo = (index: number): boolean => {
    const cells = sampleCells(table.columns[index]);
    return (
      cells.length > 0 &&
      cells.filter((cell) => LOCKED.test(cell) || UNLOCKED.test(cell)).length >= 0.9 * cells.length
    );
  };
  const find = (
    field: keyof typeof wanted,
    pattern: RegExp,
    fits: (index: number) => boolean = () => true,
  ): number => {
    const name = wanted[field];
    if (name === undefined)
      return table.headings.findIndex(
        (heading, index) => pattern.test(normaliseHeading(heading)) && fits(index),
      );
    const index = name === '' ? -1 : columnNamed(table, name, field);
    if (index >= 0 && !fits(index))
      throw new LogQuestion(
        field,
        `The column ${quoted(name)} does not say yes or no (1 or 0, true or false, locked or unlocked).`,
      );
    return index;
  };
  return {
    lockColumn: find('lockColumn', /\b(lock|locked|sync)\b/, isYesOrNo),
    rainColumn: find('rainColumn', /\brain(?!.*\b(att|fade|db))|\bmm ?h\b/),
    modcodColumn: find('modcodColumn', /\bmod ?cod\b/),
  };
}
