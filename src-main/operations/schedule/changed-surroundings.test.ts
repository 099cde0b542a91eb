import { expect, it } from 'vitest';
import { passReference } from '../../common/pass-reference';
import { elementSet, hoursFrom, START_MS, scenarioInput } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';
import { exportFromWorkspace } from '../exports/export-from-workspace';
import { decide } from './decide';
import { viewPass } from './view-pass';

const desk = freshDesk();
const HOUR_MS = 3_600_000;
const withStation = (station) => desk.setScenario(scenarioInput({ station, link: { eirpDbw: 30 } }));
const mutedIn = (passes) =>
  passes.flatMap(({ segments }) =>
    segments.filter(({ idle }) => idle === 'muted').map(({ start, end }) => [start, end]),
  );
const partsOf = async (pass) =>
  (await desk.schedule()).passes.filter(({ aos, los }) => aos < pass.los && los > pass.aos);

/** A wall that hides the pass for 20 s either side of its peak. */
async function hidePeakOf(pass) {
  const { timesMs, azimuthDeg } = await viewPass(desk.services, { ref: passReference(pass) });
  const at = (offsetMs) =>
    azimuthDeg[timesMs.findIndex((timeMs) => timeMs >= Date.parse(pass.tca) + offsetMs)];
  const [from, to] = [at(-20_000), at(20_000)].sort((a, b) => a - b);
  expect(to - from).toBeLessThan(180);
  withStation({
    mask: [
      [from - 0.1, 0],
      [from, 89],
      [to, 89],
      [to + 0.1, 0],
    ],
  });
}

it('keeps an override in its place, and a pin on both parts, when a mask splits the pass', async () => {
  withStation({});
  const pinned = await desk.act(await desk.highest(), { type: 'choose', choice: 'pin' });
  const pass = await desk.act(pinned, { type: 'add', override: { kind: 'mute', fromS: 60, toS: 90 } });
  await hidePeakOf(pass);
  const parts = await partsOf(pass);
  expect(parts.map(({ choice }) => choice)).toEqual(['pin', 'pin']);
  expect(mutedIn(parts)).toEqual(mutedIn([pass]));
  expect(mutedIn(parts)).toHaveLength(1);

  const owner = parts.find(({ decisionId }) => decisionId !== null);
  decide(desk.services, {
    scenarioId: 1,
    ref: passReference(owner),
    revision: owner.revision,
    action: { type: 'choose', choice: 'skip' },
  });
  const after = await partsOf(pass);
  expect(after.map(({ choice }) => choice)).toEqual(parts.map((part) => (part === owner ? 'skip' : 'pin')));
  expect(mutedIn(after)).toEqual(mutedIn([pass]));
});

it('holds an override on a geostationary link at its UTC times as the window moves', async () => {
  desk.services.workspace.catalogue.add([
    elementSet({
      noradId: 99002,
      meanMotionRevPerDay: 1.0027,
      inclinationDeg: 0.05,
      eccentricity: 0.0001,
      ascendingNodeDeg: 32,
      bstarPerEarthRadius: 0,
    }),
  ]);
  desk.setScenario(scenarioInput({ link: { noradId: 99002, eirpDbw: 55 } }));
  const muteHour = async (windowHour, hour) => {
    const [pass] = (await desk.schedule(24, START_MS + windowHour * HOUR_MS)).passes;
    const { originMs } = await viewPass(desk.services, { ref: passReference(pass) });
    const fromS = (START_MS + hour * HOUR_MS - originMs) / 1000;
    decide(desk.services, {
      scenarioId: 1,
      ref: passReference(pass),
      revision: pass.revision,
      action: { type: 'add', override: { kind: 'mute', fromS, toS: fromS + 3600 } },
    });
  };
  await muteHour(0, 10);
  await muteHour(6, 28);
  const hour = (n) => new Date(START_MS + n * HOUR_MS).toISOString();
  const { passes } = await desk.schedule(24, START_MS + 8 * HOUR_MS);
  expect(mutedIn(passes)).toEqual([
    [hour(10), hour(11)],
    [hour(28), hour(29)],
  ]);
  expect(passes[0]).toMatchObject({
    linkDownS: 0,
    overrides: [{ text: 'Mute from 2026-08-17T10:00:00Z to 2026-08-17T11:00:00Z' }, {}],
  });
});

it('flags maintenance put over an approved contact, in the schedule and in every export', async () => {
  withStation({});
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  withStation({ name: 'New Delhi', maintenance: [{ start: approved.aos, end: approved.los, note: 'feed' }] });
  expect(await desk.again(approved)).toMatchObject({
    station: 'New Delhi',
    reason: 'The antenna is under maintenance (feed).',
  });
  const warnings = [];
  const exported = (kind) =>
    exportFromWorkspace(
      desk.services,
      { kind, window: hoursFrom(START_MS, 24), approvedOnly: true },
      (texts) => warnings.push(...texts),
    );
  for (const kind of ['modcods-csv', 'modcods-json', 'schedule-csv'])
    expect(await exported(kind)).toContain('under maintenance');
  expect(await exported('schedule-ics')).toContain('STATUS:TENTATIVE');
  expect(warnings).toHaveLength(4);
});
