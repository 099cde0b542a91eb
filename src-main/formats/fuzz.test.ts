// Seeded mutation fuzzing. SKYMARGIN_FUZZ=50 runs fifty times as many cases.

import fc from 'fast-check';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import ppo from '../../resources/agents/ppo.json';
import uplink from '../../resources/scenarios/uplink.json';
import { InputError } from '../engine/base/input-error';
import { STATUS } from '../engine/compare/series';
import { agentSchema } from '../engine/policies/agent';
import { calibrationSchema } from '../engine/scenario/calibration';
import { OMM, SPELLINGS, tle } from '../testing/element-texts';
import { DELHI, START_MS, textFile } from '../testing/fixtures';
import { forecastReply } from '../testing/forecast-reply';
import { expectFinite, FUZZ_SCALE } from '../testing/vitest';
import { readElements } from './elements/read-elements';
import { readForecast } from './forecast-file';
import { readJsonFile } from './json-file';
import { readLog, readTable } from './logs/read-log';
import { readMask } from './mask-file';
import { readPattern } from './pattern-file';
import { readScenario } from './scenario-file';

// biome-ignore format: a list
const TOKENS = [
  '', '\n', '\r', '\0', '\t', ' ', '"', ',', ';', '-', '.', ':', '=', '#', '[', ']', '{', '}', '<', '>', '</', '&amp;', '&#x110000;', '\\',
  '0', '-0', '9'.repeat(30), '1e999', '-1e308', '1e-999', 'NaN', 'Infinity', 'null', 'true', '0x1f', '°', '\ud800', '٣',
  '"__proto__"', 'constructor', 'toString', '0000-00-00', '9999-12-31T24:60:61', '<![CDATA[', '<!--', '['.repeat(5000),
];

const lineEdit = (change) => (text, at) => {
  const lines = text.split('\n');
  return change(lines, at % lines.length).join('\n');
};
const EDITS = [
  (text, at, token) => text.slice(0, at) + token + text.slice(at),
  (text, at, token, count) => text.slice(0, at) + token + text.slice(at + count),
  (text, at, token) => text.slice(0, at) + text.slice(at).replace(/[-\d.]+/, () => token),
  (text, at, token) => text.slice(0, at) + text.slice(at).replace(/[A-Za-z_]\w+/, () => token),
  (text, at, _token, count) => text.slice(0, at) + text.slice(at, at + count).repeat(100) + text.slice(at),
  (text, at) => text.slice(0, at),
  lineEdit((lines, i) => lines.toSpliced(i, 1)),
  lineEdit((lines, i) => lines.toSpliced(i, 0, lines[(7 * i) % lines.length])),
];

const damage = fc.array(
  fc.tuple(
    fc.nat(EDITS.length - 1),
    fc.noBias(fc.nat()),
    fc.oneof(fc.constantFrom(...TOKENS), fc.string({ maxLength: 3 })),
    fc.nat(12),
  ),
  { minLength: 1, maxLength: 3 },
);
const damaged = (original, edits) =>
  edits.reduce(
    (text, [kind, at, token, count]) => EDITS[kind](text, at % (text.length + 1), token, count),
    original,
  );

async function readingsOf(file) {
  const { timesMs, values, status } = readLog(await readTable(file), file.name, {}).series;
  return [timesMs, values.filter((_, i) => status[i] === STATUS.good)];
}

const rows = (spell) => [0, 1, 2, 3].map((i) => spell(`12:00:0${i}`, 70 + i / 4, i)).join('\n');
const workbook = unzipSync(
  await writeXlsx([
    ['Time', 'C/N0'],
    ...[0, 1, 2].map((i) => [
      { value: new Date(START_MS + 1000 * i), type: Date, format: 'yyyy-mm-dd hh:mm:ss' },
      70 + i,
    ]),
  ]).toBuffer(),
);
const SHEET = 'xl/worksheets/sheet1.xml';

it.each([
  [
    'a cell far from the rest',
    (xml) => xml.replace('r="B4"', 'r="XFD1000000"'),
    /more than 30 million cells/,
  ],
  ['a row that no sheet has', (xml) => xml.replace('r="4"', 'r="4000000000"'), /is not a place on a sheet/],
  [
    'entities',
    (xml) => xml.replace('<worksheet', '<!DOCTYPE w [<!ENTITY a "b">]><worksheet'),
    /declares XML entities/,
  ],
])('refuses a workbook with %s', async (_, change, message) => {
  const bytes = zipSync({ ...workbook, [SHEET]: Buffer.from(change(strFromU8(workbook[SHEET]))) });
  await expect(readTable({ name: 'test', bytes })).rejects.toThrow(message);
});

const READERS = [
  ['TLE', `ISS\n${tle()}\nOTHER\n${tle('A0001')}`, readElements],
  ...Object.entries(SPELLINGS).map(([name, spell]) => [`OMM ${name}`, spell([OMM, OMM]), readElements]),
  ['scenario', JSON.stringify(uplink, null, 1), readScenario],
  [
    'CSV log',
    `Title\ntime,cn0,lock,rain,modcod\n${rows((time, value) => `2026-08-17T${time}Z,${value},1,0.5,QPSK 1/2`)}`,
    readingsOf,
  ],
  [
    'log of local dates',
    `Date;Time;MER\n${rows((time, value) => `17.08.2026;${time};${value - 60}`.replace(/\.(\d\d?)$/, ',$1'))}`,
    readingsOf,
  ],
  [
    'log of Unix times',
    `t\tdoppler_hz\n${rows((_, value, i) => `${START_MS / 1000 + i}\t${value}`)}`,
    readingsOf,
  ],
  [
    'JSON Lines log',
    rows((time, value) => `{"t":"2026-08-17T${time}Z","demod":{"cn0":${value}}}`),
    readingsOf,
  ],
  [
    'TDM KVN',
    `CCSDS_TDM_VERS = 2.0\nMETA_START\nTIME_SYSTEM = GPS\nFREQ_OFFSET = 0\nMETA_STOP\nDATA_START\n${rows((time, value) => `PC_N0 = 2026-229T${time} ${value}`)}\nDATA_STOP`,
    readingsOf,
  ],
  [
    'TDM XML',
    `<?xml version="1.0"?>\n<tdm id="CCSDS_TDM_VERS"><body><segment><metadata><TIME_SYSTEM>UTC</TIME_SYSTEM></metadata><data>\n${rows((time, value) => `<observation><EPOCH>2026-08-17T${time}</EPOCH><PC_N0>${value}</PC_N0></observation>`)}</data></segment></body></tdm>`,
    readingsOf,
  ],
  [
    'workbook',
    strFromU8(workbook[SHEET]),
    ({ name, bytes }) => readingsOf({ name, bytes: zipSync({ ...workbook, [SHEET]: bytes }, { level: 0 }) }),
  ],
  ['CSV mask', 'azimuth,elevation\n0,5\n90,12.5\n200,3', readMask],
  [
    'STK mask',
    'stk.v.11.0\nBEGIN AzElMask\nNumberOfPoints 2\nBEGIN AzElMaskData\n0 5\n90 12\nEND AzElMaskData\nEND AzElMask',
    readMask,
  ],
  ['pattern cut', 'angle,gain\n-30,1\n0,4\n30,3.5\n60,1', readPattern],
  ['pattern grid', 'az,el,gain\n0,0,1\n0,90,4\n180,0,2\n180,90,4', readPattern],
  ['forecast', forecastReply(DELHI), (file) => readForecast(file, START_MS)],
  [
    'calibration',
    '{"version":1,"noradId":5,"frequencyGhz":8,"biasDb":-1,"curve":[[5,1],[40,0]]}',
    (file) => readJsonFile(file, calibrationSchema, 'a calibration'),
  ],
  ['agent', JSON.stringify(ppo), (file) => readJsonFile(file, agentSchema, 'an agent'), 20],
];

it.each(READERS)(
  'answers a damaged %s with finite values or a message',
  async (_, original, read, runs = 300) => {
    expectFinite(await read(textFile(original)));
    await fc.assert(
      fc.asyncProperty(damage, async (edits) => {
        const result = await Promise.resolve(textFile(damaged(original, edits)))
          .then(read)
          .catch((error) => {
            if (!(error instanceof InputError)) throw error;
            expect(error.message.length).toBeLessThan(5000);
          });
        expectFinite(result);
      }),
      { numRuns: runs * FUZZ_SCALE },
    );
  },
  60_000 * FUZZ_SCALE,
);
