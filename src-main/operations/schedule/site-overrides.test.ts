import Papa from 'papaparse';
import { beforeEach, expect, it } from 'vitest';
import { passReference } from '../../common/pass-reference';
import { DELHI, hoursFrom, START_MS, scenarioInput } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';
import { expectWithin } from '../../testing/vitest';
import { exportFromWorkspace } from '../exports/export-from-workspace';
import { decide } from './decide';
import { viewPass } from './view-pass';

const desk = freshDesk();
const FORCE = { kind: 'force', modcod: 'QPSK 1/4' };
const CAP = { kind: 'cap', modcod: 'QPSK 1/2' };

/** A degree of latitude is 110.8 km at Delhi. */
function twoAntennas({ apartKm = 0.1, link = {}, without = '' } = {}) {
  const scenario = scenarioInput({ link: { eirpDbw: 20, ...link } });
  const [first] = scenario.stations;
  const stations = [
    { ...first, id: 'a', name: 'Dish A' },
    {
      ...first,
      id: 'b',
      name: 'Dish B',
      latitudeDeg: DELHI.latitudeDeg + apartKm / 110.8,
      antenna: { diameterM: 1 },
    },
  ];
  desk.setScenario({ ...scenario, stations: stations.filter(({ id }) => id !== without) });
}
beforeEach(() => twoAntennas());

/** The day's highest pass, by antenna. */
async function copies() {
  const { passes } = await desk.schedule();
  const [top] = passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
  const same = passes.filter(({ tca }) => Math.abs(Date.parse(tca) - Date.parse(top.tca)) < 600_000);
  return Object.fromEntries(same.map((pass) => [pass.stationId, pass]));
}
const actAt = async (id, action) => {
  await desk.act((await copies())[id], action);
  return copies();
};
const add = (override) => ({ type: 'add', override });
const texts = (pass) => pass.overrides.map(({ text }) => text);
const modcods = (pass) => [...new Set(pass.segments.map(({ modcod }) => modcod))];
const exportedFor = async (pass) => {
  const text = await exportFromWorkspace(desk.services, {
    kind: 'modcods-csv',
    window: hoursFrom(START_MS, 24),
  });
  const rows = Papa.parse(text, { header: true, skipEmptyLines: true }).data;
  return rows.filter(({ start }) => Math.abs(Date.parse(start) - Date.parse(pass.tca)) < 900_000);
};

/** As a release that kept overrides apart would have stored them. */
async function storeApart(id, overrides) {
  twoAntennas({ apartKm: 50 });
  for (const override of overrides) await actAt(id, add(override));
  twoAntennas();
}

it('flies a forced MODCOD on whichever antenna takes the pass, after new elements too', async () => {
  await actAt('a', add(FORCE));
  await actAt('a', { type: 'choose', choice: 'skip' });
  desk.delay(40);
  const { a, b } = await copies();
  expect([a.scheduled, b.scheduled, b.overrides[0].setAt, modcods(b)]).toEqual([
    false,
    true,
    'Dish A',
    ['QPSK 1/4'],
  ]);
  expect((await exportedFor(b)).map(({ station, modcod }) => [station, modcod])).toEqual([
    ['Dish B', 'QPSK 1/4'],
  ]);
  const view = await viewPass(desk.services, { ref: passReference(b) });
  expect(view.plan.fingerprint).toBe(b.fingerprint);
});

it('takes a muted pass on neither antenna', async () => {
  const { a, b } = await actAt('a', add({ kind: 'mute' }));
  expect([a.scheduled, b.scheduled, b.reason]).toEqual([
    false,
    false,
    'With its overrides it carries nothing.',
  ]);
  expect(await exportedFor(a)).toEqual([]);
});

it.each([
  [0.99, 1],
  [1.01, 0],
])('shares with an antenna %f km away %i overrides', async (apartKm, count) => {
  twoAntennas({ apartKm });
  expect((await actAt('a', add(FORCE))).b.overrides).toHaveLength(count);
});

it('edits one list from either antenna, undo and redo included', async () => {
  await actAt('a', add(CAP));
  const both = ({ a, b }) => {
    expect(texts(a)).toEqual(texts(b));
    expect([...a.overrides, ...b.overrides].filter(({ problem }) => problem)).toEqual([]);
    return a.overrides.map(({ kind }) => kind);
  };
  expect(both(await actAt('b', add({ kind: 'mute', toS: 0 })))).toEqual(['cap', 'mute']);
  expect(both(await actAt('a', { type: 'remove', index: 0 }))).toEqual(['mute']);
  expect(both(await actAt('b', { type: 'revert' }))).toEqual([]);
  expect(both(await actAt('b', { type: 'undo' }))).toEqual(['mute']);
  expect(both(await actAt('b', { type: 'redo' }))).toEqual([]);
});

it('flags an approved plan when the other antenna is overridden, and leaves it as it was', async () => {
  const approved = (await actAt('a', { type: 'approve' })).a;
  const { a } = await actAt('b', add(FORCE));
  expect([a.segments, a.overrides]).toEqual([approved.segments, []]);
  expect(a.drift.text).toMatch(/another antenna of this site has set "Force QPSK 1\/4/);
  expect((await exportedFor(a))[0].warning).toMatch(/Force QPSK 1\/4/);

  const present = await viewPass(desk.services, { ref: passReference(a), wantsPresent: true });
  const again = (await actAt('a', { type: 'approve', fingerprint: present.plan.fingerprint })).a;
  expect([modcods(again), again.drift]).toEqual([['QPSK 1/4'], null]);

  const after = await actAt('b', { type: 'revert' });
  expect([modcods(after.a), after.b.overrides]).toEqual([['QPSK 1/4'], []]);
  expect(after.a.drift.text).toMatch(/removed on another antenna/);
});

it('keeps stored overrides that disagree with their own antenna, and flags both until one list is removed', async () => {
  await storeApart('a', [FORCE]);
  await storeApart('b', [CAP]);
  const { a, b } = await copies();
  expect([a.overrides, b.overrides]).toMatchObject([
    [{ kind: 'force', isApplied: true, problem: expect.stringMatching(/other overrides at Dish B/) }],
    [{ kind: 'cap', isApplied: true, problem: expect.stringMatching(/other overrides at Dish A/) }],
  ]);
  expect((await exportedFor(a))[0].warning).toMatch(/other overrides at Dish/);
  expect((await actAt('b', { type: 'revert' })).b.overrides).toMatchObject([
    { kind: 'force', problem: null },
  ]);
  const undone = await actAt('b', { type: 'undo' });
  expect([undone.a.overrides[0].kind, undone.b.overrides[0].kind]).toEqual(['force', 'cap']);
});

it('keeps an override for the site when its antenna is removed', async () => {
  await actAt('a', add(FORCE));
  twoAntennas({ without: 'a' });
  expect(modcods((await copies()).b)).toEqual(['QPSK 1/4']);
  expect((await actAt('b', { type: 'revert' })).b.overrides).toEqual([]);
});

it('keeps the UTC times of a shared mute on a satellite that never sets', async () => {
  twoAntennas({ link: { eirpDbw: 55 } });
  desk.delay(1, { meanMotionRevPerDay: 1.0027, inclinationDeg: 3, bstarPerEarthRadius: 0 });
  const at = async (id, fromMs) =>
    (await desk.schedule(2, fromMs)).passes.find(({ stationId }) => stationId === id);
  const first = await at('a', START_MS);
  const fromS = Math.round((START_MS + 5_400_000 - Date.parse(first.tca)) / 1000);
  const action = add({ kind: 'mute', fromS, toS: fromS + 60 });
  decide(desk.services, { scenarioId: 1, ref: passReference(first), revision: 0, action });
  const later = await at('b', START_MS + 3_600_000);
  expect(later.segments.filter(({ idle }) => idle).map(({ start }) => start)).toEqual([
    '2026-08-17T01:30:00.000Z',
  ]);
});

it('mutes a fixed waveform on both antennas, and refuses to force it', async () => {
  twoAntennas({ link: { modcods: undefined, bitRateMbps: 2, requiredEbN0Db: -10 } });
  const before = (await copies()).b;
  expect(before.volumeBits).toBe(2000 * (Date.parse(before.los) - Date.parse(before.aos)));
  const { b } = await actAt('a', add({ kind: 'mute', fromS: -50, toS: 50 }));
  expect([b.segments, before.volumeBits - b.volumeBits]).toEqual([[], 100 * 2e6]);
  expectWithin(before.closedS - b.closedS, 100, 1e-9);
  expect((await exportedFor(b)).map(({ transmit }) => transmit)).toEqual(['true', 'false', 'true']);
  await expect(actAt('a', add(FORCE))).rejects.toThrow(/no MODCODs to force or cap/);
});
