import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../engine/input-error';
import { textFile } from '../../testing/fixtures';
import { referenceBytes } from '../../testing/reference-data';
import { expectWithin, itWithReferenceData } from '../../testing/vitest';
import { readElements } from './read-elements';

const read = (text) => readElements(textFile(text));
const readReference = (path) => readElements({ name: path, bytes: referenceBytes(path) });
const summed = (line) =>
  line + ([...line].reduce((sum, c) => sum + (c === '-' ? 1 : Number(c) || 0), 0) % 10);
const tle = (id = '25544') =>
  [
    summed(`1 ${id}U 98067A   24130.36689744  .00016024  00000+0  27777-3 0  999`),
    summed(`2 ${id}  51.6381 147.8590 0003466 150.4670 338.5502 15.5104322245252`),
  ].join('\n');

const OMM = {
  OBJECT_NAME: 'ISS',
  OBJECT_ID: '1998-067A',
  EPOCH: '2024-05-09T08:48:19.938816',
  MEAN_MOTION: '15.51043222',
  ECCENTRICITY: '.0003466',
  INCLINATION: '51.6381',
  RA_OF_ASC_NODE: '147.8590',
  ARG_OF_PERICENTER: '150.4670',
  MEAN_ANOMALY: '338.5502',
  NORAD_CAT_ID: '25544',
  BSTAR: '.27777E-3',
  MEAN_MOTION_DOT: '.16024E-3',
};
const ISS = {
  noradId: 25544,
  name: 'ISS',
  objectId: '1998-067A',
  epochMs: Date.UTC(2024, 4, 9, 8, 48, 19, 938) + 0.816,
  meanMotionRevPerDay: 15.51043222,
  eccentricity: 0.0003466,
  inclinationDeg: 51.6381,
  ascendingNodeDeg: 147.859,
  argumentOfPerigeeDeg: 150.467,
  meanAnomalyDeg: 338.5502,
  bstarPerEarthRadius: 0.00027777,
  meanMotionDotRevPerDay2: 0.00016024,
  meanMotionDdotRevPerDay3: 0,
};
const each = (record, spell) => Object.entries(record).map(spell).join('\n');
const SPELLINGS = {
  csv: (records) => [Object.keys(OMM), ...records.map(Object.values)].map((row) => row.join(',')).join('\n'),
  json: (records) => JSON.stringify(records, null, 1),
  kvn: (records) =>
    records.map((r) => `CCSDS_OMM_VERS = 2.0\n${each(r, ([k, v]) => `${k} = ${v}`)}`).join('\n'),
  xml: (records) =>
    `<ndm>\n${records.map((r) => `<omm>\n${each(r, ([k, v]) => `<${k}>${v}</${k}>`)}\n</omm>`).join('\n')}</ndm>`,
};

describe('real files', () => {
  itWithReferenceData('loads every record of each', () => {
    const counts = {
      'elements/catalog-2026-08.tle': 649,
      'elements/active-2026-08.csv': 16_400,
      'elements/full-2022-08.tle': 25_975,
      'elements/stations-2024-05.tle': 27,
      'elements/celestrak-45018.kvn': 1,
      'elements/spacetrack-sample.json': 1,
      'elements/spacetrack-sample.kvn': 1,
      'elements/spacetrack-sample.xml': 1,
      'elements/vanguard-omm.xml': 1,
      'measurements/aqua-madison/elements.tle': 18,
      'measurements/fox1d-doppler/elements.tle': 1,
      'measurements/orbcomm-mwa/elements.tle': 1,
    };
    for (const name of ['celestrak-analyst-2026-04', 'celestrak-decaying-2026-04', 'stations-2024-05']) {
      counts[`elements/${name}.json`] = JSON.parse(referenceBytes(`elements/${name}.json`)).length;
    }
    for (const [path, count] of Object.entries(counts)) {
      const { sets, problems } = readReference(path);
      expect([sets.length, problems], path).toEqual([count, []]);
    }
  });

  itWithReferenceData('reads the same objects from TLE, CSV and JSON', () => {
    const [fromTle, fromCsv, fromJson] = ['tle', 'csv', 'json'].map(
      (ext) => readReference(`elements/stations-2024-05.${ext}`).sets,
    );
    expect(fromJson).toEqual(fromCsv);
    for (const [i, set] of fromTle.entries()) {
      expect(set).toMatchObject({ noradId: fromCsv[i].noradId, meanAnomalyDeg: fromCsv[i].meanAnomalyDeg });
      expectWithin(set.epochMs, fromCsv[i].epochMs, 0.01);
    }
  });
});

describe('TLE', () => {
  it('reads two lines or three', () => {
    expect(read(`ISS\n${tle()}\n${tle()}\n0 ISS\n${tle()}`).sets).toEqual([ISS, { ...ISS, name: '' }, ISS]);
  });

  it('decodes Alpha-5, which has no I or O', () => {
    const { sets, problems } = read(
      ['A0000', 'E8493', 'J2931', 'Z9999', 'I0001', 'O0001'].map(tle).join('\n'),
    );
    expect(sets.map((set) => set.noradId)).toEqual([100_000, 148_493, 182_931, 339_999]);
    expect(problems.map((problem) => problem.line)).toEqual([9, 11]);
  });

  it('reports an altered, a cut and an unpaired line, and keeps the rest', () => {
    const text = [
      tle().replace('51.6381', '51.6382'),
      tle().slice(0, -20),
      tle().split('\n')[0],
      tle('00005'),
    ];
    const { sets, problems } = read(text.join('\n'));
    expect(sets).toMatchObject([{ noradId: 5, name: '' }]);
    expect(problems.map((problem) => problem.message)).toEqual([
      expect.stringMatching(/line 2: the checksum/),
      expect.stringMatching(/line 4: a TLE line has 69/),
      expect.stringMatching(/line 5: .*no line 2/),
    ]);
  });
});

describe.each(Object.entries(SPELLINGS))('OMM as %s', (_, spell) => {
  it('reads the epoch as UTC to the microsecond, with or without Z', () => {
    expect(read(spell([OMM, { ...OMM, EPOCH: `${OMM.EPOCH}Z` }])).sets).toEqual([ISS, ISS]);
  });

  it('takes a nine-digit number', () => {
    expect(read(spell([{ ...OMM, NORAD_CAT_ID: '799500001' }])).sets[0].noradId).toBe(799_500_001);
  });

  it('reports a bad record by its first line and loads the others', () => {
    const text = spell([OMM, { ...OMM, OBJECT_NAME: 'BAD', MEAN_MOTION: 'fast' }, OMM]);
    const { sets, problems } = read(text);
    expect(sets).toEqual([ISS, ISS]);
    expect(problems[0].message).toMatch(/MEAN_MOTION is "fast"/);
    expect(
      text
        .split('\n')
        .slice(problems[0].line - 1, problems[0].line + 1)
        .join(),
    ).toContain('BAD');
  });

  it('refuses a date that does not exist, and an epoch that lost its seconds', () => {
    for (const EPOCH of ['2024-02-30T00:00:00', '2024-05-09 08:48']) {
      expect(() => read(spell([{ ...OMM, EPOCH }]))).toThrow(/EPOCH/);
    }
  });

  it('gives the same from Windows encodings', () => {
    const text = spell([{ ...OMM, OBJECT_NAME: 'TÜRKSAT' }]).replaceAll('\n', '\r\n');
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const bytes of [
      Buffer.from(`\ufeff${text}`),
      utf16,
      Buffer.from(utf16).swap16(),
      Buffer.from(text, 'latin1'),
    ]) {
      expect(readElements({ name: 'x', bytes }).sets).toEqual([{ ...ISS, name: 'TÜRKSAT' }]);
    }
  });
});

it('reads a spreadsheet CSV: a title, semicolons, decimal commas, lower case and blank rows', () => {
  const row = Object.values(OMM).join(';').replaceAll('.', ',');
  expect(read(`My satellites\n\n${Object.keys(OMM).join(';').toLowerCase()}\n;;;\n${row}\n`).sets).toEqual([
    ISS,
  ]);
});

it('refuses SGP4-XP elements', () => {
  expect(() => read(SPELLINGS.json([{ ...OMM, EPHEMERIS_TYPE: 4 }]))).toThrow(/SGP4-XP/);
});

it('refuses XML entities', () => {
  expect(() => read(`<!DOCTYPE a [<!ENTITY b "c">]>${SPELLINGS.xml([OMM])}`)).toThrow(/entities/);
});

it("takes a server's error text for an error, and quotes it", () => {
  expect(() => read('No GP data found')).toThrow(/holds no orbital elements; it begins "No GP data found"/);
  expect(() => read('[]')).toThrow(/no usable element set/);
});

it('answers any damage with finite elements or a message', () => {
  const originals = [`ISS\n${tle()}`, ...Object.values(SPELLINGS).map((spell) => spell([OMM, OMM]))];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(9), fc.string({ maxLength: 3 })), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(fc.constantFrom(...originals), edits, (original, changes) => {
      const text = changes.reduce(
        (t, [at, cut, add]) => t.slice(0, at % t.length) + add + t.slice((at % t.length) + cut),
        original,
      );
      let sets = [];
      try {
        sets = read(text).sets;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      expect(sets.flatMap(Object.values).filter((v) => typeof v !== 'string' && !Number.isFinite(v))).toEqual(
        [],
      );
    }),
    { numRuns: 3000 },
  );
});
