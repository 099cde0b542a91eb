import { tzOffset } from '@date-fns/tz';
import { MS_PER_DAY, MS_PER_HOUR, type UtcMs } from '../../engine/base/units';
import { quoted } from '../text';
import { parseUtc } from '../time';
import { columnNamed, parseCell, sampleOf, wordsOf } from './guess-columns';
import { type LogMapping, LogQuestion, type TimeFormat } from './mapping';
import type { Table } from './table';

const [EARLIEST_MS, LATEST_MS] = [Date.UTC(1980, 0), Date.UTC(2100, 0)];
/** Day 0 of a spreadsheet. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);
const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';

const CLOCK = /^\d{1,2}:\d\d(:\d\d([.,]\d+)?)?\s*([ap]m)?\s*(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^\d{4}[-/.:]\d{1,3}\b|^\d{4}[-/]\d{3}T|^\d{4}-\d\d-\d\dT|^(19|20)\d{6}([T_ -]\d|$)/;
const YEAR_LAST = /^(\d{1,2}|[a-z]{3,9})[-/. ]+(\d{1,2}|[a-z]{3,9}),?[-/. ]+(\d{4}|\d\d(?!:))\b,?\s*(.*)$/i;
const HAS_ZONE = /(Z|UTC|GMT|:\d\d[\d.,]*\s*[+-]\d\d(:?\d\d)?)$/i;

const most = (cells: readonly string[], test: (cell: string) => boolean): boolean =>
  cells.length > 0 && cells.filter(test).length > 0.6 * cells.length;
const within =
  (low: number, high: number) =>
  (cell: string): boolean =>
    (parseCell(cell) ?? -1) >= low && (parseCell(cell) ?? -1) < high;

function formatOf(heading: string, cells: readonly string[]): TimeFormat | 'year-last' | undefined {
  const words = wordsOf(heading);
  if (most(cells, (cell) => YEAR_FIRST.test(cell) && (/\D/.test(cell) || /date/.test(words))))
    return 'year-first';
  if (most(cells, (cell) => YEAR_LAST.test(cell))) return 'year-last';
  if (/\b(doy|day of year)\b/.test(words) && most(cells, within(1, 367))) return 'day-of-year';
  // A number can be a time only if its heading does not say otherwise.
  if (
    /\b(freq\w*|[kmg]?hz|doppler|range|rate|norad\w*|id)\b/.test(words) ||
    cells.every((cell) => cell === cells[0] && cells.length > 2 && !/date/.test(words))
  )
    return undefined;
  if (most(cells, within(EARLIEST_MS / 1000, LATEST_MS / 1000))) return 'unix-s';
  if (most(cells, within(EARLIEST_MS, LATEST_MS))) return 'unix-ms';
  return most(cells, within(29_221, 73_051)) && !/\bmjd\b/.test(words) ? 'serial' : undefined;
}

/** A day over 12 settles it, and so does a month's name. */
function dayOrMonthFirst(cells: readonly string[]): TimeFormat {
  for (const cell of cells) {
    const [, first = '', second = ''] = YEAR_LAST.exec(cell) ?? [];
    if (Number(first) > 12 || /[a-z]/i.test(second)) return 'day-first';
    if (Number(second) > 12 || /[a-z]/i.test(first)) return 'month-first';
  }
  if (
    cells.every((cell) => Number(YEAR_LAST.exec(cell)?.[1] ?? 0) === Number(YEAR_LAST.exec(cell)?.[2] ?? 0))
  )
    return 'day-first';
  throw new LogQuestion(
    'timeFormat',
    `Is ${quoted(cells.find((cell) => YEAR_LAST.test(cell)) ?? '')} day-first or month-first?`,
  );
}

function twentyFourHour(text: string): string {
  return text
    .replace(
      /(\d{1,2})(:[\d:.,]+)\s*([ap])m/i,
      (_, hour: string, rest: string, half: string) =>
        `${(Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0)}${rest}`,
    )
    .replace(/GMT$/i, 'Z');
}

const PLAIN_ISO = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z?$/;

const pair = (text: string, at: number): number =>
  10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;

/** The common spelling, quickly: each date is parsed once, and the time of day is read from its digits. */
function yearFirstParser(): (text: string) => UtcMs | undefined {
  let [date, dayMs] = [0, Number.NaN];
  return (text) => {
    if (!PLAIN_ISO.test(text)) return parseYearFirst(text);
    const key = 1e6 * pair(text, 0) + 1e4 * pair(text, 2) + 100 * pair(text, 5) + pair(text, 8);
    if (key !== date) [date, dayMs] = [key, parseUtc(text.slice(0, 10)) ?? Number.NaN];
    const fractionMs = text.length > 22 ? 10 * pair(text, 20) + text.charCodeAt(22) - 48 : 0;
    return dayMs + 3_600_000 * pair(text, 11) + 60_000 * pair(text, 14) + 1000 * pair(text, 17) + fractionMs;
  };
}

function parseYearFirst(text: string): UtcMs | undefined {
  const tidy = text
    .replace(
      /^(\d{4})(\d\d)(\d\d)(?:[T_ -](\d\d):?(\d\d):?(\d\d))?/,
      (_, y, m, d, h = '00', min = '00', s = '00') => `${y}-${m}-${d}T${h}:${min}:${s}`,
    )
    .replace(/^(\d{4})[-:](\d{3})[-:/]/, '$1-$2T')
    .replace(/^(\d{4})\.(\d\d?)\./, '$1-$2-');
  return parseUtc(text) ?? parseUtc(twentyFourHour(tidy));
}

/** The time as it is written, as if that were UTC. */
function parserFor(
  format: TimeFormat,
  yearAt: (row: number) => number,
): (text: string, row: number) => UtcMs | undefined {
  const scaled =
    (startMs: (row: number) => number, unitMs: number) =>
    (text: string, row: number): UtcMs | undefined => {
      const number = parseCell(text);
      return number === undefined ? undefined : Math.round(startMs(row) + number * unitMs);
    };
  if (format === 'year-first') return yearFirstParser();
  if (format === 'unix-s' || format === 'unix-ms') return scaled(() => 0, format === 'unix-s' ? 1000 : 1);
  if (format === 'serial') return scaled(() => SERIAL_EPOCH_MS, MS_PER_DAY);
  if (format === 'day-of-year') return scaled((row) => Date.UTC(yearAt(row), 0, 0), MS_PER_DAY);
  return (text) => {
    const [, first, second, year, rest] = YEAR_LAST.exec(text) ?? [];
    if (!year) return undefined;
    const [day, month] = format === 'day-first' ? [first, second] : [second, first];
    const monthNumber = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) / 3 + 1;
    return parseUtc(
      `${year.length === 2 ? `20${year}` : year}-${monthNumber}-${day} ${twentyFourHour(rest.replace(/^T/, ''))}`,
    );
  };
}

/** In the hour that repeats when summer time ends, the reading that keeps the log running forwards is taken. */
function fromZone(zone: string): (localMs: UtcMs, previousMs: UtcMs) => UtcMs {
  const offsets = new Map<number, number>();
  const offsetMs = (timeMs: UtcMs): number => {
    const quarter = Math.floor(timeMs / (MS_PER_HOUR / 4));
    const offset = offsets.get(quarter) ?? 60_000 * tzOffset(zone, new Date((quarter * MS_PER_HOUR) / 4));
    offsets.set(quarter, offset);
    return offset;
  };
  return (localMs, previousMs) => {
    const readings = [localMs - offsetMs(localMs - MS_PER_DAY), localMs - offsetMs(localMs + MS_PER_DAY)];
    const real = readings.filter((timeMs) => timeMs + offsetMs(timeMs) === localMs);
    return real.find((timeMs) => !(timeMs < previousMs)) ?? real[0] ?? readings[0];
  };
}

export interface Times {
  /** NaN where a row's time cannot be read. */
  readonly timesMs: Float64Array;
  readonly columns: number[];
  readonly mapping: LogMapping;
  readonly notes: string[];
}

function pickColumns(
  table: Table,
  wanted: LogMapping,
): { date: number; clock: number; format: ReturnType<typeof formatOf> } {
  const { headings } = table;
  const samples = table.columns.map((cells) => sampleOf(cells));
  const formats = headings.map((heading, i) => formatOf(heading, samples[i]));
  const isClock = (index: number): boolean => most(samples[index], (cell) => CLOCK.test(cell));
  const named = wanted.timeColumn ? columnNamed(table, wanted.timeColumn, 'timeColumn') : -1;
  // A column that says it is UTC, then one that is called a time, then the leftmost.
  const rank = (i: number): number =>
    /\b(utc|gmt|unix)\b/.test(wordsOf(headings[i])) || HAS_ZONE.test(samples[i][0])
      ? 0
      : /time|date|epoch|doy|day/.test(wordsOf(headings[i]))
        ? 1
        : 2;
  const [guessed] = [...headings.keys()].filter((i) => formats[i]).sort((a, b) => rank(a) - rank(b));
  const date = wanted.dateColumn
    ? columnNamed(table, wanted.dateColumn, 'dateColumn')
    : named >= 0 && !isClock(named)
      ? named
      : guessed;
  if (date === undefined)
    throw new LogQuestion(
      'timeColumn',
      'No column holds a full date and time. Which one is the time, and how is it written?',
    );
  const isDateOnly = most(
    samples[date],
    (cell) =>
      !/:\d\d/.test(cell.replace(/T00:00:00\.000$/, '')) &&
      (formats[date] === 'year-first'
        ? cell.length <= 10 || cell.endsWith('.000')
        : !/^\d+[.,]\d*[1-9]\d*$|^\d{9,}$/.test(cell)),
  );
  const clock =
    named >= 0 && named !== date ? named : isDateOnly ? [...headings.keys()].findIndex(isClock) : -1;
  if (clock < 0 && isDateOnly && formats[date])
    throw new LogQuestion(
      'timeColumn',
      `The column ${quoted(headings[date])} has dates with no time of day. Which column has that?`,
    );
  return { date, clock, format: formats[date] };
}

export function readTimes(table: Table, wanted: LogMapping): Times {
  const { headings, columns } = table;
  const { date, clock, format: guessed } = pickColumns(table, wanted);
  const format = wanted.timeFormat ?? (guessed === 'year-last' ? dayOrMonthFirst(columns[date]) : guessed);
  if (!format) throw new LogQuestion('timeFormat', `How are the times in ${quoted(headings[date])} written?`);
  const years = columns[headings.findIndex((heading) => /^(year|yyyy|yr)$/.test(wordsOf(heading)))];
  if (format === 'day-of-year' && !years && !wanted.year)
    throw new LogQuestion('year', 'The times are days of the year. Of which year?');
  const parse = parserFor(format, (row) => wanted.year ?? Number(years[row]));
  const isAbsolute =
    format.startsWith('unix') ||
    [date, clock].some(
      (index) => index >= 0 && /\b(utc|gmt|zulu)\b/.test(wordsOf(headings[index])) && !wanted.timeZone,
    );
  const toUtc = wanted.timeZone && !isAbsolute ? fromZone(wanted.timeZone) : undefined;
  const zoned = columns[clock < 0 ? date : clock];

  const timesMs = new Float64Array(zoned.length);
  for (let row = 0; row < timesMs.length; row++) {
    const timeOfDayMs = clock < 0 ? 0 : (parseUtc(`1970-01-01T${twentyFourHour(zoned[row])}`) ?? Number.NaN);
    const writtenMs = (parse(columns[date][row], row) ?? Number.NaN) + timeOfDayMs;
    if (!(writtenMs >= EARLIEST_MS && writtenMs < LATEST_MS)) timesMs[row] = Number.NaN;
    else timesMs[row] = toUtc && !HAS_ZONE.test(zoned[row]) ? toUtc(writtenMs, timesMs[row - 1]) : writtenMs;
  }
  const saysZone = isAbsolute || most(sampleOf(zoned), (cell) => HAS_ZONE.test(cell));
  const unzoned = wanted.timeZone
    ? `Times were read as ${wanted.timeZone}.`
    : 'The times have no zone, and were read as UTC.';
  return {
    timesMs,
    columns: [date, clock, columns.indexOf(years)],
    mapping: {
      timeColumn: headings[clock < 0 ? date : clock],
      dateColumn: clock < 0 ? undefined : headings[date],
      timeFormat: format,
    },
    notes: saysZone
      ? wanted.timeZone && wanted.timeZone !== 'UTC'
        ? [`The times carry their own zone, so ${wanted.timeZone} was not applied.`]
        : []
      : [unzoned],
  };
}
