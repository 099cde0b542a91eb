import { describe, expect, it } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { STATUS } from '../../engine/compare/series';
import { textFile } from '../../testing/fixtures';
import { referenceBytes } from '../../testing/reference-data';
import { itWithReferenceData } from '../../testing/vitest';
import { readLog, readTable } from './read-log';

const read = async (content, mapping = {}) =>
  readLog(
    await readTable(typeof content === 'string' ? textFile(content) : { name: 'test', bytes: content }),
    'test',
    mapping,
  );
const questionOf = (content, mapping) =>
  read(content, mapping).then(
    () => undefined,
    (error) => error.fields[0]?.field,
  );
const NOON_MS = Date.UTC(2026, 7, 17, 12);
const rowsOf = ({ series }) =>
  Array.from(series.timesMs, (timeMs, i) => [timeMs - NOON_MS, series.values[i]]);
const EXPECTED = [
  [0, 71.5],
  [1000, 72.25],
];

describe('the same two readings', () => {
  it.each([
    ['ISO', 'time,cn0\n2026-08-17T12:00:00Z,71.5\n2026-08-17T12:00:01Z,72.25'],
    ['an offset', 'time,C/N0 (dB-Hz)\n2026-08-17T14:00:00+02:00,71.5\n2026-08-17T14:00:01+02:00,72.25'],
    ['semicolons and decimal commas', 'Zeit;C/N0\n17.08.2026 12:00:00;71,5\n17.08.2026 12:00:01;72,25'],
    ['quoted decimal commas', 'time,cn0\n2026-08-17 12:00:00,"71,5"\n2026-08-17 12:00:01,"72,25"'],
    [
      'tabs, a title, units, comments and blanks',
      'Receiver 7 log\n\ntime\tCN0\nUTC\tdB-Hz\n2026-08-17 12:00:00\t71.5\n# restart\n\n2026-08-17 12:00:01\t72.25\n',
    ],
    ['spaces', '# time cn0\n2026-08-17 12:00:00  71.5\n2026-08-17 12:00:01  72.25'],
    ['Unix seconds', `t,cn0\n${NOON_MS / 1000},71.5\n${NOON_MS / 1000 + 1},72.25`],
    ['Unix milliseconds, newest first', `t,cn0\n${NOON_MS + 1000},72.25\n${NOON_MS},71.5`],
    ['day of year', 'time,cn0\n2026-229T12:00:00,71.5\n2026-229T12:00:01,72.25'],
    ['a year and a fractional day', 'year,doy,cn0\n2026,229.5,71.5\n2026,229.50001157407,72.25'],
    ['spreadsheet serials', 'time,cn0\n46251.5,71.5\n46251.50001157407,72.25'],
    ['two columns, American', 'Date,Time,cn0\n8/17/2026,12:00:00 PM,71.5\n8/17/2026,12:00:01 PM,72.25'],
    [
      'JSON Lines',
      '{"t":"2026-08-17T12:00:00Z","demod":{"cn0":71.5}}\n{"t":"2026-08-17T12:00:01Z","demod":{"cn0":72.25}}',
    ],
    [
      'a TDM in GPS time',
      'CCSDS_TDM_VERS = 2.0\nMETA_START\nTIME_SYSTEM = GPS\nMETA_STOP\nDATA_START\nPC_N0 = 2026-229T12:00:18 71.5\nRANGE = 2026-229T12:00:18 5\nPC_N0 = 2026-229T12:00:19 72.25\nDATA_STOP',
    ],
    [
      'UTF-16',
      Buffer.from('\ufefftime,cn0\r\n2026-08-17T12:00:00Z,71.5\r\n2026-08-17T12:00:01Z,72.25\r\n', 'utf16le'),
    ],
  ])('in %s', async (_, content) => {
    const log = await read(content);
    expect([log.series.quantity, log.unreadable, rowsOf(log)]).toEqual(['cn0', 0, EXPECTED]);
  });

  it('in a workbook', async () => {
    const rows = EXPECTED.map(([offsetMs, value]) => [
      { value: new Date(NOON_MS + offsetMs), type: Date, format: 'yyyy-mm-dd hh:mm:ss' },
      value,
    ]);
    expect(rowsOf(await read(await writeXlsx([['Pass log'], ['Time', 'C/N0'], ...rows]).toBuffer()))).toEqual(
      EXPECTED,
    );
  });
});

it('prefers a ratio to power, power to Doppler and Doppler to frequency, and says so', async () => {
  const columns = ['freq_mhz', 'doppler', 'rssi_dbm', 'MER'];
  const logs = await Promise.all(
    [1, 2, 3, 4].map((count) =>
      read(`time,${columns.slice(0, count)}\n2026-08-17T12:00:00Z,${[437.1, 900, -90, 11].slice(0, count)}`),
    ),
  );
  expect(logs.map(({ series }) => [series.quantity, series.values[0]])).toEqual([
    ['frequency', 437.1e6],
    ['doppler', 900],
    ['power', -120],
    ['esn0', 11],
  ]);
  expect(logs[3].notes[0]).toMatch(/Took "MER".*in preference to "rssi_dbm"/);
});

it('asks where it cannot know', async () => {
  const dates = 'time,cn0\n03/04/2026 12:00:00,71.5';
  expect(await questionOf(dates)).toBe('timeFormat');
  expect((await read(dates, { timeFormat: 'month-first' })).series.timesMs[0]).toBe(Date.UTC(2026, 2, 4, 12));
  expect(await questionOf('time,snr a,snr b\n2026-08-17T12:00:00Z,5,6')).toBe('column');
  expect(await questionOf('time,x\n2026-08-17T12:00:00Z,5')).toBe('quantity');
  expect(await questionOf('doy,cn0\n229.5,71\n229.6,72')).toBe('year');
});

it('reads local times through the end of summer time, and says when it assumed UTC', async () => {
  const text = `time,cn0\n${['02:30', '02:59', '02:00', '02:30'].map((clock) => `2026-10-25 ${clock}:00,70`).join('\n')}`;
  const { series } = await read(text, { timeZone: 'Europe/Berlin' });
  expect(Array.from(series.timesMs, (timeMs) => new Date(timeMs).toISOString().slice(11, 16))).toEqual([
    '00:30',
    '00:59',
    '01:00',
    '01:30',
  ]);
  expect((await read(text)).notes).toContain('The times have no zone, and were read as UTC.');
});

it('tells lost lock, fillers and unreadable rows from readings', async () => {
  const cells = ['12.1,1', '3.0,0', '0,1', '-999,1', 'ERR,1', ',1', '12.3,1'];
  const log = await read(
    `time,ebno,lock\n${cells.map((cell, i) => `2026-08-17T12:00:0${i}Z,${cell}`).join('\n')}`,
  );
  const { good, noLock, noReading, blank } = STATUS;
  expect([...log.series.status]).toEqual([good, noLock, noReading, noReading, blank, good]);
  expect([log.unreadable, log.notes.at(-1)]).toEqual([1, expect.stringContaining('line 6')]);
});

it('keeps a zero that the signal passes through', async () => {
  const { series } = await read(
    `time,esn0\n${[-0.4, -0.1, 0, 0.2, 0.5].map((value, i) => `2026-08-17T12:00:0${i}Z,${value}`).join('\n')}`,
  );
  expect([...series.status]).toEqual([0, 0, 0, 0, 0]);
});

itWithReferenceData('reads the two spellings of a TDM alike', async () => {
  const [kvn, xml] = await Promise.all(
    ['txt', 'xml'].map((ending) =>
      read(referenceBytes(`measurements/formats/TDMExampleAllKeywordsSequential.${ending}`)),
    ),
  );
  const written = /^\s*PC_N0\s*=\s*(\S+)\s+(\S+)/m.exec(
    referenceBytes('measurements/formats/TDMExampleAllKeywordsSequential.txt').toString(),
  );
  expect([kvn.series.timesMs[0], kvn.series.values[0]]).toEqual([
    Date.parse(`${written[1]}Z`),
    Number(written[2]),
  ]);
  expect(xml.series).toEqual(kvn.series);
});
