import { describe, expect, it } from 'vitest';
import { OMM, SPELLINGS, tle } from '../../testing/element-texts';
import { textFile } from '../../testing/fixtures';
import { referenceBytes } from '../../testing/reference-data';
import { expectWithin, itWithReferenceData } from '../../testing/vitest';
import { readElements } from './read-elements';

const read = (text) => readElements(textFile(text));
const readReference = (path) => readElements({ name: path, bytes: referenceBytes(path) });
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
