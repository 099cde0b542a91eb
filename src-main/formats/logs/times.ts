import { tzOffset } from '@date-fns/tz';
import { MS_PER_DAY, MS_PER_HOUR, type UtcMs } from '../../engine/base/units';
import { quoted } from '../text';
import { parseUtc } from '../time';
import { columnNamed, normaliseHeading, parseCell, sampleCells } from './guess-columns';
import { type LogMapping, LogQuestion, type TimeFormat } from './mapping';
import type { Table } from './table';

/** A time before 1980, or from 2100 on, counts as unreadable. */
const EARLIEST_MS = Date.UTC(1980, 0);
const LATEST_MS = Date.UTC(2100, 0);
/** The same two dates as a spreadsheet's serial days. */
const EARLIEST_SERIAL_DAY = 29_221;
const LATEST_SERIAL_DAY = 73_051;
/** Day 0 of a spreadsheet. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);
const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';

const CLOCK = /^\d{1,2}:\d\d(:\d\d([.,]\d+)?)?\s*([ap]m)?\s*(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^\d{4}[-/.:]\d{1,3}\b|^\d{4}[-/]\d{3}T|^\d{4}-\d\d-\d\dT|^(19|20)\d{6}([T_ -]\d|$)/;
const YEAR_LAST = /^(\d{1,2}|[a-z]{3,9})[-/. ]+(\d{1,2}|[a-z]{3,9}),?[-/. ]+(\d{4}|\d\d(?!:))\b,?\s*(.*)$/i;
const HAS_ZONE = /(Z|UTC|GMT|:\d\d[\d.,]*\s*[+-]\d\d(:?\d\d)?)$/i;

/** A column's format is judged by most of its cells, since some may be damaged. */
const most = (cells: readonly string[], test: (cell: string) => boolean): boolean =>
  cells.length > 0 && cells.filter(test).length > 0.6 * cells.length;
const within =
  (low: number, high: number) =>
  (cell: string): boolean =>
    (parseCell(cell) ?? -1) >= low && (parseCell(cell) ?? -1) < high;

/** "year-last" is day-first or month-first; `dayOrMonthFirst` settles which. */
type GuessedFormat = TimeFormat | 'year-last' | undefined;

function guessFormat(heading: string, cells: readonly string[]): GuessedFormat {
  const words = normaliseHeading(heading);
  if (most(cells, (cell) => YEAR_FIRST.test(cell) && (/\D/.test(cell) || /date/.test(words))))
    return 'year-first';
  if (most(cells, (cell) => YEAR_LAST.test(cell))) return 'year-last';
  if (/\b(doy|day of year)\b/.test(words) && most(cells, within(1, 367))) return 'day-of-year';
  // A number can be a time only if its heading does not say otherwise.
  if (/\b(freq\w*|[kmg]?hz|doppler|range|rate|norad\w*|id)\b/.test(words)) return undefined;
  // A date may be the same on every row, but a time cannot be.
  const isConstant = cells.length > 2 && cells.every((cell) => cell === cells[0]);
  if (isConstant && !/date/.test(words)) return undefined;
  if (most(cells, within(EARLIEST_MS / 1000, LATEST_MS / 1000))) return 'unix-s';
  if (most(cells, within(EARLIEST_MS, LATEST_MS))) return 'unix-ms';
  // Modified Julian dates fall in the same range as serial days.
  if (/\bmjd\b/.test(words)) return undefined;
  return most(cells, within(EARLIEST_SERIAL_DAY, LATEST_SERIAL_DAY)) ? 'serial' : undefined;
}

/** Tells the order from a day over 12 or from a month's name. If no date has either, the user is asked. */
function dayOrMonthFirst(cells: readonly string[]): TimeFormat {
  for (const cell of cells) {
    const [, first = '', second = ''] = YEAR_LAST.exec(cell) ?? [];
    if (Number(first) > 12 || /[a-z]/i.test(second)) return 'day-first';
    if (Number(second) > 12 || /[a-z]/i.test(first)) return 'month-first';
  }
  const readsSameEitherWay = (cell: string): boolean => {
    const [, first = '0', second = '0'] = YEAR_LAST.exec(cell) ?? [];
    return Number(first) === Number(second);
  };
  if (cells.every(readsSameEitherWay)) return 'day-first';
  throw new LogQuestion(
    'timeFormat',
    `Is ${quoted(cells.find((cell) => YEAR_LAST.test(cell)) ?? '')} day-first or month-first?`,
  );
}

function toTwentyFourHour(text: string): string {
  return text
    .replace(
      /(\d{1,2})(:[\d:.,]+)\s*([ap])m/i,
      (_, hour: string, rest: string, half: string) =>
        `${(Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0)}${rest}`,
    )
    .replace(/GMT$/i, 'Z');
}

const PLAIN_ISO = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z?$/;

const CHAR_CODE_0 = 48;

const digitAt = (text: string, at: number): number => text.charCodeAt(at) - CHAR_CODE_0;
const twoDigitsAt = (text: string, at: number): number => 10 * digitAt(text, at) + digitAt(text, at + 1);

/**
 * Has a fast path for plain ISO times, the common spelling: each date is parsed once, and the time of day is read
 * straight from its digits.
 */
function yearFirstParser(): (text: string) => UtcMs | undefined {
  let lastYyyymmdd = 0;
  let dayMs = Number.NaN;
  return (text) => {
    if (!PLAIN_ISO.test(text)) return parseYearFirst(text);
    const yyyymmdd =
      1e6 * twoDigitsAt(text, 0) +
      1e4 * twoDigitsAt(text, 2) +
      100 * twoDigitsAt(text, 5) +
      twoDigitsAt(text, 8);
    if (yyyymmdd !== lastYyyymmdd) {
      lastYyyymmdd = yyyymmdd;
      dayMs = parseUtc(text.slice(0, 10)) ?? Number.NaN;
    }
    const fractionMs = text.length > 22 ? 10 * twoDigitsAt(text, 20) + digitAt(text, 22) : 0;
    return (
      dayMs +
      3_600_000 * twoDigitsAt(text, 11) +
      60_000 * twoDigitsAt(text, 14) +
      1000 * twoDigitsAt(text, 17) +
      fractionMs
    );
  };
}

function parseYearFirst(text: string): UtcMs | undefined {
  const tidy = text
    .replace(
      /^(\d{4})(\d\d)(\d\d)(?:[T_ -](\d\d):?(\d\d):?(\d\d))?/,
      (_, year, month, day, hour = '00', minute = '00', second = '00') =>
        `${year}-${month}-${day}T${hour}:${minute}:${second}`,
    )
    .replace(/^(\d{4})[-:](\d{3})[-:/]/, '$1-$2T')
    .replace(/^(\d{4})\.(\d\d?)\./, '$1-$2-');
  return parseUtc(text) ?? parseUtc(toTwentyFourHour(tidy));
}

/** The parser reads a time with no zone as UTC. The caller applies the user's zone afterwards. */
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
  if (format === 'unix-s') return scaled(() => 0, 1000);
  if (format === 'unix-ms') return scaled(() => 0, 1);
  if (format === 'serial') return scaled(() => SERIAL_EPOCH_MS, MS_PER_DAY);
  if (format === 'day-of-year') return scaled((row) => Date.UTC(yearAt(row), 0, 0), MS_PER_DAY);
  return (text) => {
    const [, first, second, year, rest] = YEAR_LAST.exec(text) ?? [];
    if (!year) return undefined;
    const day = format === 'day-first' ? first : second;
    const month = format === 'day-first' ? second : first;
    const monthNumber = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) / 3 + 1;
    const fullYear = year.length === 2 ? `20${year}` : year;
    return parseUtc(`${fullYear}-${monthNumber}-${day} ${toTwentyFourHour(rest.replace(/^T/, ''))}`);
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
    // Near a change of the clocks, either the day before's offset or the day after's may apply.
    const candidatesMs = [localMs - offsetMs(localMs - MS_PER_DAY), localMs - offsetMs(localMs + MS_PER_DAY)];
    const validMs = candidatesMs.filter((timeMs) => timeMs + offsetMs(timeMs) === localMs);
    // The test is negated so that it also passes when the previous row has no time.
    return validMs.find((timeMs) => !(timeMs < previousMs)) ?? validMs[0] ?? candidatesMs[0];
  };
}

export interface Times {
  /** NaN where a row's time cannot be read. */
  readonly timesMs: Float64Array;
  readonly columns: number[];
  readonly mapping: LogMapping;
  readonly notes: string[];
}

function lacksTimeOfDay(cell: string, format: GuessedFormat): boolean {
  // A spreadsheet's bare date arrives with a time of midnight.
  const hasClock = /:\d\d/.test(cell.replace(/T00:00:00\.000$/, ''));
  if (hasClock) return false;
  if (format === 'year-first') return cell.length <= 10 || cell.endsWith('.000');
  const isFractionalOrUnix = /^\d+[.,]\d*[1-9]\d*$|^\d{9,}$/.test(cell);
  return !isFractionalOrUnix;
}

/** Gives the indices of the date and of the time of day. `clock` is -1 where one column holds both. */
function pickColumns(
  table: Table,
  wanted: LogMapping,
): { date: number; clock: number; format: GuessedFormat } {
  const { headings } = table;
  const samples = table.columns.map((cells) => sampleCells(cells));
  const formats = headings.map((heading, i) => guessFormat(heading, samples[i]));
  const isClock = (index: number): boolean => most(samples[index], (cell) => CLOCK.test(cell));
  const named = wanted.timeColumn ? columnNamed(table, wanted.timeColumn, 'timeColumn') : -1;
  // A column that says it is UTC is preferred, then one that is called a time, then the leftmost.
  const rank = (index: number): number => {
    const words = normaliseHeading(headings[index]);
    if (/\b(utc|gmt|unix)\b/.test(words) || HAS_ZONE.test(samples[index][0])) return 0;
    if (/time|date|epoch|doy|day/.test(words)) return 1;
    return 2;
  };
  const candidates = [...headings.keys()].filter((i) => formats[i]).sort((a, b) => rank(a) - rank(b));
  const pickDate = (): number | undefined => {
    if (wanted.dateColumn) return columnNamed(table, wanted.dateColumn, 'dateColumn');
    if (named >= 0 && !isClock(named)) return named;
    return candidates[0];
  };
  const date = pickDate();
  if (date === undefined)
    throw new LogQuestion(
      'timeColumn',
      'No column holds a full date and time. Which one is the time, and how is it written?',
    );
  const isDateOnly = most(samples[date], (cell) => lacksTimeOfDay(cell, formats[date]));
  let clock = -1;
  if (named >= 0 && named !== date) clock = named;
  else if (isDateOnly) clock = [...headings.keys()].findIndex(isClock);
  if (clock < 0 && isDateOnly && formats[date])
    throw new LogQuestion(
      'timeColumn',
      `The column ${quoted(headings[date])} has dates with no time of day. Which column has that?`,
    );
  return { date, clock, format: formats[date] };
}

/** Tells the user which zone was assumed, or that the zone they named was not needed. */
function zoneNotes(logStatesZone: boolean, wantedZone: string | undefined): string[] {
  if (logStatesZone) {
    const wasIgnored = wantedZone && wantedZone !== 'UTC';
    return wasIgnored ? [`The times carry their own zone, so ${wantedZone} was not applied.`] : [];
  }
  if (wantedZone) return [`Times were read as ${wantedZone}.`];
  return ['The times have no zone, and were read as UTC.'];
}

export function readTimes(table: Table, wanted: LogMapping): Times {
  const { headings, columns } = table;
  const { date, clock, format: guessed } = pickColumns(table, wanted);
  const format = wanted.timeFormat ?? (guessed === 'year-last' ? dayOrMonthFirst(columns[date]) : guessed);
  if (!format) throw new LogQuestion('timeFormat', `How are the times in ${quoted(headings[date])} written?`);
  const years = columns[headings.findIndex((heading) => /^(year|yyyy|yr)$/.test(normaliseHeading(heading)))];
  if (format === 'day-of-year' && !years && !wanted.year)
    throw new LogQuestion('year', 'The times are days of the year. Of which year?');
  const parse = parserFor(format, (row) => wanted.year ?? Number(years[row]));
  const isHeadedUtc = [date, clock].some(
    (index) => index >= 0 && /\b(utc|gmt|zulu)\b/.test(normaliseHeading(headings[index])),
  );
  const isAbsolute = format.startsWith('unix') || (isHeadedUtc && !wanted.timeZone);
  const toUtc = wanted.timeZone && !isAbsolute ? fromZone(wanted.timeZone) : undefined;
  const timeCells = columns[clock < 0 ? date : clock];

  const timesMs = new Float64Array(timeCells.length);
  for (let row = 0; row < timesMs.length; row++) {
    const timeOfDayMs =
      clock < 0 ? 0 : (parseUtc(`1970-01-01T${toTwentyFourHour(timeCells[row])}`) ?? Number.NaN);
    const writtenMs = (parse(columns[date][row], row) ?? Number.NaN) + timeOfDayMs;
    const isReadable = writtenMs >= EARLIEST_MS && writtenMs < LATEST_MS;
    if (!isReadable) timesMs[row] = Number.NaN;
    else if (toUtc && !HAS_ZONE.test(timeCells[row])) timesMs[row] = toUtc(writtenMs, timesMs[row - 1]);
    else timesMs[row] = writtenMs;
  }
  const saysZone = isAbsolute || most(sampleCells(timeCells), (cell) => HAS_ZONE.test(cell));
  return {
    timesMs,
    columns: [date, clock, columns.indexOf(years)],
    mapping: {
      timeColumn: headings[clock < 0 ? date : clock],
      dateColumn: clock < 0 ? undefined : headings[date],
      timeFormat: format,
    },
    notes: zoneNotes(saysZone, wanted.timeZone),
  };
}
