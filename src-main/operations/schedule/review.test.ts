import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../engine/base/input-error';
import { computeSchedule } from '../../queries/schedule/schedule-view';
import { nextFlight } from '../../queries/tracking/flight';
import { busySite, fleetSets } from '../../testing/busy-site';
import { hoursFrom, START_MS, scenarioInput } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';
import { expectRelative, expectWithin } from '../../testing/vitest';
import { exportFromWorkspace } from '../exports/export-from-workspace';
import { approveReviewed, previewSave } from './review';
import { workspaceInputs } from './workspace-inputs';

const desk = freshDesk();
const settle = (link = {}, more = {}, station = {}) =>
  desk.setScenario({ ...scenarioInput({ station, link: { eirpDbw: 12, ...link } }), ...more });
const approveHighest = async () => desk.act(await desk.highest(), { type: 'approve' });
const reviews = async () => (await desk.schedule()).reviews;
const approveAll = async () => approveReviewed(desk.services, 1, await reviews());

it('stays quiet when a pass moves by two seconds, and keeps its drift for whoever looks', async () => {
  const approved = await approveHighest();
  desk.delay(2);
  const now = await desk.again(approved);
  expect([now.needsReview, now.review, await reviews()]).toEqual([false, null, []]);
  expectWithin(now.drift.aosShiftS, 2, 0.5);
  const table = await exportFromWorkspace(desk.services, {
    kind: 'schedule-ics',
    window: hoursFrom(START_MS, 24),
    approvedOnly: true,
  });
  expect(table).toContain('STATUS:CONFIRMED');
});

it('counts the seconds that now lie outside the pass as lost, and not towards the margin', async () => {
  settle({ eirpDbw: 60, modcods: ['QPSK 1/2'] });
  const approved = await approveHighest();
  desk.delay(30);
  const { review, drift } = await desk.again(approved);
  const durationS = (Date.parse(approved.los) - Date.parse(approved.aos)) / 1000;
  expect([review.problems, review.causes]).toEqual([['lost-bits'], ['new elements']]);
  expectRelative(review.lostBits, (approved.volumeBits * drift.aosShiftS) / durationS, 1e-6);
  expectWithin(review.minMarginNowDb, approved.segments[0].minMarginDb, 0.1);
});

it.each([
  [-0.45, []],
  [-0.55, ['margin']],
  [-1.6, ['negative-margin', 'lost-bits']],
  [0.3, []],
  [2, ['better-plan']],
])('judges a change of %f dB in EIRP as %j', async (changeDb, problems) => {
  const approved = await approveHighest();
  settle({ eirpDbw: 12 + changeDb });
  const now = await desk.again(approved);
  expect([now.review?.problems ?? [], now.needsReview]).toEqual([problems, problems.length > 0]);
  expect(now.segments).toEqual(approved.segments);
  if (!now.review) return;
  expect(now.review.causes).toEqual([`EIRP (12 dBW to ${12 + changeDb} dBW)`]);
  expectWithin(now.review.minMarginNowDb - now.review.approvedMinMarginDb, changeDb, 1e-9);
});

it('takes its three limits from the scenario', async () => {
  await approveHighest();
  settle({ eirpDbw: 11.7 }, { review: { marginDropDb: 0.2 } });
  expect(await reviews()).toMatchObject([{ problems: ['margin'] }]);
  settle({ eirpDbw: 14 }, { review: { gainPercent: 80 } });
  expect(await reviews()).toEqual([]);
  settle({}, { review: { lostPercent: 0, marginDropDb: 0 } });
  expect(await reviews()).toEqual([]);
  desk.delay(2);
  expect((await reviews())[0].problems).toContain('lost-bits');
});

it.each([
  ['the frequency', { frequencyGhz: 20.001 }, 'radio'],
  ['the symbol rate', { symbolRateMbaud: 24 }, 'radio'],
  ['a standing override', { rules: [{ kind: 'mute', fromS: 0, toS: 1 }] }, 'overrides'],
])('needs review after a change of %s', async (_, link, problem) => {
  await approveHighest();
  settle(link);
  expect((await reviews())[0].problems).toContain(problem);
});

it.each([
  ['with a bit rate', { bitRateMbps: 1, requiredEbN0Db: 5 }],
  ['that is a beacon', {}],
])('reviews a fixed waveform %s', async (_, link) => {
  settle({ modcods: undefined, eirpDbw: 20, ...link });
  await approveHighest();
  desk.delay(2);
  expect(await reviews()).toEqual([]);
  desk.delay(60);
  expect((await reviews())[0].problems).toContain('lost-bits');
});

it('lists the worst first, approves the new plans with their overrides, and leaves what clashes or has gone', async () => {
  const scheduled = (await desk.schedule()).passes.filter((pass) => pass.scheduled);
  const [high, middle, ...lower] = scheduled.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
  const low = lower.at(-1);
  const muted = await desk.act(high, { type: 'add', override: { kind: 'mute', fromS: 0, toS: 30 } });
  for (const pass of [muted, middle, low]) await desk.act(pass, { type: 'approve' });
  const maintenance = [{ start: middle.tca, end: middle.los }];
  settle({}, {}, { maintenance, minElevationDeg: low.maxElevationDeg + 0.5 });
  desk.delay(90);

  const rows = await reviews();
  const rowFor = ({ aos }) => rows.find((row) => row.aos === aos);
  expect(rows[0].problems[0]).toBe('negative-margin');
  expect([rowFor(high).blockedBy, rowFor(middle).blockedBy, rowFor(low).problems]).toEqual([
    null,
    expect.stringMatching(/maintenance/),
    ['gone'],
  ]);
  expect(rowFor(low).causes.join()).toMatch(/minimum elevation/);
  expect((await approveAll()).filter(Boolean)).toHaveLength(2);
  expect((await reviews()).map(({ aos }) => aos).sort()).toEqual([middle.aos, low.aos].sort());
  expect(await desk.again(high)).toMatchObject({
    state: 'approved',
    drift: null,
    overrides: [{ kind: 'mute' }],
  });
});

it('refuses a new plan that has changed since the list was read', async () => {
  await approveHighest();
  desk.delay(60);
  const seen = await reviews();
  desk.delay(90);
  expect(approveReviewed(desk.services, 1, seen)).toEqual([
    expect.stringMatching(/changed since you last saw it/),
  ]);
});

it('says what a setting would do to the approved contacts, and saves nothing', async () => {
  const contacts = (await desk.schedule()).passes.filter(({ scheduled }) => scheduled);
  for (const pass of contacts) await desk.act(pass, { type: 'approve' });
  const count = contacts.length;
  const impact = (changes, fromMs = START_MS) =>
    previewSave(
      desk.services,
      1,
      scenarioInput({ ...changes, link: { eirpDbw: 12, ...changes.link } }),
      fromMs,
    );
  expect(await impact({ station: { name: 'Renamed' } })).toMatchObject({ approved: count, affected: 0 });
  expect(await impact({ link: { eirpDbw: 11.8 } })).toMatchObject({ affected: count, toReview: 0 });
  expect(await impact({ link: { eirpDbw: 9 } })).toMatchObject({ toReview: count, willNotClose: count });
  expect(await impact({ link: { eirpDbw: 9 } }, Date.parse(contacts[0].los) + 1)).toMatchObject({
    approved: count - 1,
  });
  const maintenance = [{ start: contacts[0].aos, end: contacts[1].tca }];
  expect((await impact({ station: { maintenance } })).inMaintenance.map(({ ref }) => ref.aosMs)).toEqual(
    contacts.slice(0, 2).map(({ aos }) => Date.parse(aos)),
  );
  expect(await reviews()).toEqual([]);
});

it('gives the schedule that planning afresh gives, after any series of changes', async () => {
  const sets = (lateS) => fleetSets(() => lateS).slice(0, 3);
  const site = (link = {}, station = {}) => {
    const scenario = busySite();
    return {
      ...scenario,
      stations: scenario.stations.map((each) => ({ ...each, ...station })),
      links: scenario.links.slice(0, 3).map((each) => ({ ...each, ...link })),
    };
  };
  desk.services.workspace.catalogue.add(sets(0));
  desk.setScenario(site());
  const actions = [
    { type: 'approve' },
    { type: 'approve' },
    { type: 'reopen' },
    { type: 'undo' },
    { type: 'choose', choice: 'pin' },
    { type: 'add', override: { kind: 'cap', modcod: 'QPSK 1/2' } },
  ];
  const changes = [
    (n) => desk.services.workspace.catalogue.add(sets(n)),
    (n) => desk.setScenario(site({ eirpDbw: 19 + (n % 3) })),
    (n) =>
      desk.setScenario(
        site(
          {},
          {
            setupS: 100 * n,
            maintenance: [{ start: '2026-08-17T00:00:00Z', end: `2026-08-17T1${n % 10}:00:00Z` }],
          },
        ),
      ),
    (n) => desk.setScenario({ ...site(), review: { marginDropDb: n / 100 } }),
    ...actions.map((action) => async (n) => {
      const { passes } = await desk.schedule();
      await desk.act(passes[n % 6], action).catch((error) => expect(error).toBeInstanceOf(InputError));
    }),
  ];
  const window = hoursFrom(START_MS, 24);
  for (const [change, n] of fc.sample(fc.tuple(fc.constantFrom(...changes), fc.nat(60)), 30)) {
    await change(n);
    const fresh = await computeSchedule({ inputs: workspaceInputs(desk.services, window), window });
    expect(await desk.schedule()).toEqual({ ...JSON.parse(JSON.stringify(fresh)), scenarioId: 1 });
  }
});

it('turns the rotator for the whole of a pass that has moved', async () => {
  const approved = await approveHighest();
  desk.delay(90);
  const window = hoursFrom(START_MS, 24);
  const question = { inputs: workspaceInputs(desk.services, window), window, stationId: 'station-1' };
  const flight = await nextFlight({ ...question, afterMs: Date.parse(approved.aos) });
  expectWithin(flight.toMs - Date.parse(approved.los), 90_000, 5000);
  // Refraction lifts the minimum elevation of 5° by 0.2°.
  for (const elevationDeg of [flight.elevationDeg[0], flight.elevationDeg.at(-1)])
    expectWithin(elevationDeg, 5.2, 0.05);
});
