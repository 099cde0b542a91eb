import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scenarioInput } from '../../src-main/testing/fixtures';
import { referencePath, referenceTable } from '../../src-main/testing/reference-data';
import { expectRelative, expectWithin, itWithReferenceData } from '../../src-main/testing/vitest';
import { DELHI_SCENARIO, freshHome, SAMPLE_DAY, SAMPLE_ELEMENTS } from './home';

const home = freshHome();
const DELHI = '--lat 28.61 --lon 77.23 --alt-m 216'.split(' ');
const PATH = '--frequency-ghz 20 --percent 0.01 --diameter-m 1.2'.split(' ');

for (const [name, hours] of [
  ['delhi-iss', '24'],
  ['svalbard-ka', '6'],
]) {
  itWithReferenceData(`plan matches ${name}.expected.csv`, async () => {
    const scenario = referencePath(`scenarios/${name}.json`);
    const [link] = JSON.parse(readFileSync(scenario, 'utf8')).links;
    const elements = referencePath('elements/catalog-2026-08.tle');
    const result = await home.run(
      'plan',
      scenario,
      '--elements',
      elements,
      SAMPLE_DAY,
      '--hours',
      hours,
      '--samples',
      '--json',
    );
    const samples = result.json().passes.flatMap((pass) => pass.samples);
    const rows = referenceTable(`scenarios/${name}.expected.csv`);
    const switchesDb = referenceTable('modcods/modcods.csv').map((row) => row.ideal_esn0_db + link.marginDb);
    expect(samples.map(({ time }) => Date.parse(time))).toEqual(rows.map(({ time }) => Date.parse(time)));
    for (const [i, row] of rows.entries()) {
      const fadeDb = Math.max(0.1, 0.005 * row.atmosphereDb);
      const tolerances = {
        elevationDeg: 0.02,
        rangeKm: 0.2,
        dopplerHz: link.frequencyGhz * 100,
        fsplDb: 0.1,
        atmosphereDb: fadeDb,
        systemNoiseK: 1,
        cn0DbHz: fadeDb,
        esn0Db: fadeDb,
      };
      for (const [key, tolerance] of Object.entries(tolerances))
        expectWithin(samples[i][key], row[key], tolerance, `${key} at ${row.time}`);
      const turnDeg = ((samples[i].azimuthDeg - row.azimuthDeg + 540) % 360) - 180;
      expectWithin(turnDeg * Math.cos((row.elevationDeg * Math.PI) / 180), 0, 0.02);
      if (switchesDb.every((levelDb) => Math.abs(row.esn0Db - levelDb) > 0.2))
        expect(samples[i].modcod).toBe(row.modcod || null);
      expect(samples[i].marginDb === null).toBe(samples[i].modcod === null);
    }
    const summed = (list) => list.reduce((sum, { rateMbps }) => sum + rateMbps, 0);
    expectRelative(summed(samples), summed(rows), 0.02);
  });
}

it('gives the same numbers from passes, attenuation and plan, and writes nothing', async () => {
  const elements = ['--elements', SAMPLE_ELEMENTS, ...SAMPLE_DAY, '--json'];
  const planned = (await home.run('plan', DELHI_SCENARIO, elements, '--samples')).json().passes;
  const listed = (
    await home.run('passes', DELHI, elements, '--min-elevation', '5', '--satellite', '25544')
  ).json().passes;
  expect(planned).toMatchObject(listed);
  expect(listed.find(({ aos }) => aos.includes('T07:10')).maxElevationDeg).toBeCloseTo(84.4, 1);
  const sample = planned[0].samples[3];
  const path = (
    await home.run('attenuation', DELHI, PATH, '--elevation', String(sample.elevationDeg), '--json')
  ).json();
  expect(path).toMatchObject({ gasDb: sample.gasDb, rainDb: sample.rainDb, totalDb: sample.atmosphereDb });
  expect(readdirSync(home.path)).toEqual([]);
});

it('prints tables without --json', async () => {
  expect((await home.run('plan', DELHI_SCENARIO, '--elements', SAMPLE_ELEMENTS, SAMPLE_DAY)).stdout).toMatch(
    /07:13:40Z +142\.0 +32APSK 9\/10/,
  );
  expect(
    (await home.run('passes', DELHI, '--elements', SAMPLE_ELEMENTS, SAMPLE_DAY, '--satellite', 'zarya'))
      .stdout,
  ).toMatch(/25544 +ISS \(ZARYA\) +2026-08-17T07:10:35Z .* 84\.4/);
});

it('works on the workspace when it is given no files', async () => {
  await home.run('import', '--scenario', DELHI_SCENARIO);
  const { passes } = (await home.run('plan', SAMPLE_DAY, '--json')).json();
  expect(new Set(passes.map(({ station, noradId }) => `${station} ${noradId}`))).toEqual(
    new Set(['Delhi 25544']),
  );
});

it('gives a beacon a budget and no plan', async () => {
  const scenario = home.write(
    's.json',
    scenarioInput({ link: { noradId: 25544, modcods: undefined, symbolRateMbaud: undefined } }),
  );
  const [pass] = (
    await home.run('plan', scenario, '--elements', SAMPLE_ELEMENTS, SAMPLE_DAY, '--samples', '--json')
  ).json().passes;
  expect(pass).toMatchObject({ segments: [], volumeBits: 0, scheduled: true });
  expect(pass.samples[0]).toMatchObject({
    cn0DbHz: expect.any(Number),
    esn0Db: null,
    modcod: null,
    marginDb: null,
  });
});

it('warns on standard error of a bad record, old elements and a low elevation', async () => {
  const records = JSON.parse(readFileSync(SAMPLE_ELEMENTS, 'utf8'));
  const elements = home.write('e.json', [...records, { NORAD_CAT_ID: 1 }]);
  const result = await home.run('passes', DELHI, '--elements', elements, '--from', '2026-09-17', '--json');
  expect(result.json().passes.length).toBeGreaterThan(10);
  expect(result.stderr).toMatch(/record 7: EPOCH is missing[\s\S]*days from their epoch/);
  expect((await home.run('attenuation', DELHI, PATH, '--elevation', '2')).stderr).toMatch(/Below 5°/);
});

describe('bad input', () => {
  it.each([
    [
      () => ['passes', DELHI, '--elements', 'absent.tle'],
      /absent\.tle cannot be read: there is no such file/,
    ],
    [
      () => ['passes', DELHI, '--elements', home.write('a.tle', 'Invalid query')],
      /a\.tle holds no orbital elements/,
    ],
    [() => ['passes', '--lat', '95', '--lon', '0'], /--lat.*from -90 to 90/],
    [() => ['passes', DELHI, '--from', '17/08/2026'], /--from.*such as 2026-08-17T00:00:00Z/],
    [
      () => ['passes', DELHI, '--elements', SAMPLE_ELEMENTS, '--satellite', '1'],
      /--satellite "1" matches nothing/,
    ],
    [() => ['plan', DELHI_SCENARIO], /--elements/],
    [
      () => ['plan', home.write('s.json', scenarioInput({ link: { eirp: 3 } }))],
      /s\.json, line 1, links\[0\]\.eirp:.*"eirpDbw"/,
    ],
    [
      () => ['plan', home.write('s.json', scenarioInput()), '--elements', SAMPLE_ELEMENTS],
      /no elements for any link \(noradId 99001\)/,
    ],
    [() => ['attenuation', '--lat', '0', '--lon', '0', PATH, '--elevation', '30'], /no rain climate/],
  ])('exits with a remedy and no stack trace (%#)', async (args, message) => {
    const { code, stdout, stderr } = await home.run(...args(), '--json');
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
