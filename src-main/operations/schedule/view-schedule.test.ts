import { beforeEach, expect, it } from 'vitest';
import { lookAngles, observerAt } from '../../engine/orbit/look-angles';
import { Sgp4Trajectory } from '../../engine/orbit/sgp4';
import { DELHI, elementSet, START_MS, scenarioInput } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';

const desk = freshDesk();
// CHASER follows TEST by four minutes, so their passes overlap.
beforeEach(
  () =>
    void desk.services.workspace.catalogue.add([
      elementSet({ noradId: 99002, name: 'CHASER', meanAnomalyDeg: -15 }),
    ]),
);

function pair({ station = {}, chaser = {}, ...rest } = {}) {
  const scenario = scenarioInput({ station, link: { eirpDbw: 30 } });
  desk.setScenario({
    ...scenario,
    links: [scenario.links[0], { ...scenario.links[0], noradId: 99002, symbolRateMbaud: 5, ...chaser }],
    ...rest,
  });
}
function single(changes, station = {}) {
  desk.setScenario({
    ...scenarioInput({ station, link: { eirpDbw: 30 } }),
    satellites: [{ noradId: 99001, ...changes }],
  });
}
const highestPair = async () => {
  const first = (await desk.schedule()).passes
    .filter(({ name }) => name === 'TEST')
    .sort((a, b) => b.volumeBits - a.volumeBits)[0];
  return [first, await desk.again({ ...first, linkId: 'link-2' })];
};
const seconds = (from, to) => (Date.parse(to) - Date.parse(from)) / 1000;

it('takes the fuller of two passes, and says by how much', async () => {
  pair();
  const [test, chaser] = await highestPair();
  expect([test.scheduled, chaser.scheduled]).toEqual([true, false]);
  expect(chaser.reason).toBe(
    `Overlaps TEST, which carries ${(test.volumeBits / chaser.volumeBits).toFixed(1)} times more.`,
  );
  pair({ chaser: { priority: 20 } });
  expect((await highestPair())[0].reason).toMatch(/^Overlaps CHASER, which is worth [\d.]+ times more/);
});

it('honours a pin and a skip, and explains a pin that cannot be met', async () => {
  pair();
  await desk.act((await highestPair())[1], { type: 'choose', choice: 'pin' });
  const [test] = await highestPair();
  expect(test).toMatchObject({ scheduled: false, reason: 'Overlaps CHASER, which is pinned.' });
  await desk.act(test, { type: 'choose', choice: 'pin' });
  expect((await highestPair())[1]).toMatchObject({
    choice: 'pin',
    scheduled: false,
    reason: 'Overlaps TEST, which is pinned.',
  });
  expect(await desk.act((await highestPair())[0], { type: 'choose', choice: 'skip' })).toMatchObject({
    reason: 'Skipped by the operator.',
  });
});

it('gains from partial passes, with set-up and slew between the parts', async () => {
  const station = { setupS: 30, slew: { azimuthDegPerS: 3, elevationDegPerS: 3 } };
  pair({ station, chaser: { symbolRateMbaud: 25 } });
  const whole = (await desk.schedule()).byStation[0].volumeBits;
  pair({ station, chaser: { symbolRateMbaud: 25 }, schedule: { allowPartial: true } });
  const [test, chaser] = await highestPair();
  expect([test.scheduled, chaser.scheduled]).toEqual([true, true]);
  const look = (meanAnomalyDeg, time) =>
    lookAngles(
      observerAt(DELHI),
      new Sgp4Trajectory(elementSet({ meanAnomalyDeg })).stateAt(Date.parse(time)),
    );
  const [from, to] = [look(0, test.contactEnd), look(-15, chaser.contactStart)];
  const turnDeg = Math.abs(((to.azimuthDeg - from.azimuthDeg + 540) % 360) - 180);
  const neededS = 30 + Math.max(turnDeg, Math.abs(to.elevationDeg - from.elevationDeg)) / 3;
  expect(seconds(test.contactEnd, chaser.contactStart)).toBeGreaterThanOrEqual(neededS);
  expect(seconds(test.contactEnd, chaser.contactStart)).toBeLessThan(neededS + 2);
  expect((await desk.schedule()).byStation[0].volumeBits).toBeGreaterThan(1.1 * whole);
  for (const { segments, contactStart, contactEnd } of [test, chaser]) {
    expect(
      segments.filter(({ modcod, start, end }) => modcod && (start < contactStart || end > contactEnd)),
    ).toEqual([]);
  }
  const approved = [await desk.act(test, { type: 'approve' }), await desk.act(chaser, { type: 'approve' })];
  expect(approved).toMatchObject(
    [test, chaser].map(({ contactStart, contactEnd }) => ({
      contactStart,
      contactEnd,
      drift: null,
      reason: null,
    })),
  );
});

it('gives a transmitter to one station at a time', async () => {
  const scenario = scenarioInput({ link: { eirpDbw: 12 } });
  desk.setScenario({
    ...scenario,
    stations: [
      scenario.stations[0],
      { ...scenario.stations[0], name: 'Big dish', antenna: { diameterM: 3 } },
    ],
  });
  const { passes, gapPercent } = await desk.schedule();
  expect(passes.filter(({ scheduled }) => scheduled).map(({ station }) => station)).toEqual(
    Array(passes.length / 2).fill('Big dish'),
  );
  expect(passes.findLast(({ station, volumeBits }) => station === 'Delhi' && volumeBits > 0).reason).toMatch(
    /^Overlaps its contact with Big dish/,
  );
  expect(gapPercent).toBe(0);
});

it.each([
  [{ maxContactsPerDay: 1 }, /limit of 1 a day/],
  [{ dailyDataGbit: 1 }, /already carry the day's 1 Gbit/],
  [{ dailyTransmitS: 600 }, /past its 10 min a day/],
  [{ minDurationS: 500 }, /shorter than the satellite's least duration/],
])('keeps to %j and says so', async (limit, reason) => {
  single(limit);
  const { passes, bySatellite } = await desk.schedule();
  const leftOut = passes.filter(({ scheduled }) => !scheduled);
  expect(leftOut.length).toBeGreaterThan(0);
  for (const pass of leftOut) expect(pass.reason).toMatch(reason);
  if (limit.dailyDataGbit) expect(bySatellite).toMatchObject([{ contacts: 1, volumeBits: 1e9 }]);
});

it('counts a daily limit over the whole UTC day, wherever the window starts', async () => {
  single({ maxContactsPerDay: 1 });
  const { passes } = await desk.schedule();
  for (const { aos } of passes) {
    const later = await desk.schedule((START_MS + 86_400_000 - Date.parse(aos)) / 3_600_000, Date.parse(aos));
    expect(later.passes.map(({ scheduled }) => scheduled)).toEqual(
      passes.filter((pass) => pass.aos >= aos).map(({ scheduled }) => scheduled),
    );
  }
});

it('leaves out maintenance, and links that no band covers', async () => {
  const { tca, los } = await desk.highest();
  single({}, { maintenance: [{ start: tca, end: los, note: 'greasing' }] });
  const blocked = await desk.highest();
  expect(blocked).toMatchObject({ scheduled: false, reason: 'The antenna is under maintenance (greasing).' });
  await expect(desk.act(blocked, { type: 'approve' })).rejects.toThrow(/under maintenance/);
  single({}, { bands: [{ fromGhz: 2, toGhz: 2.3 }] });
  expect(await desk.schedule()).toMatchObject({
    passes: [],
    skipped: [{ reason: expect.stringMatching(/No station's bands cover/) }],
  });
});

it('values a beacon by its time', async () => {
  const beacon = { modcods: undefined, symbolRateMbaud: undefined };
  const scenario = scenarioInput({ link: beacon });
  desk.setScenario({ ...scenario, links: [scenario.links[0], { ...scenario.links[0], noradId: 99002 }] });
  const { passes } = await desk.schedule();
  const loser = passes.find(({ scheduled }) => !scheduled);
  const winner = passes.find(({ scheduled, aos, los }) => scheduled && aos < loser.los && los > loser.aos);
  expect(seconds(winner.aos, winner.los)).toBeGreaterThan(seconds(loser.aos, loser.los));
});

it('takes a fixed waveform only where it keeps its margin', async () => {
  const fixedRate = (eirpDbw) =>
    desk.setScenario(
      scenarioInput({ link: { eirpDbw, modcods: undefined, bitRateMbps: 1, requiredEbN0Db: 10 } }),
    );
  fixedRate(30);
  const strong = await desk.highest();
  expect([strong.scheduled, strong.closedS]).toEqual([true, seconds(strong.aos, strong.los)]);
  fixedRate(30 - strong.bestMarginDb + 1);
  expect(await desk.highest()).toMatchObject({
    scheduled: false,
    closedS: 0,
    reason: 'Its margin is at best 1.0 dB, and 1.5 dB are required.',
  });
});

it('flags interferers that it cannot place', async () => {
  const interference = [
    { kind: 'satellites', noradIds: [99002, 5], eirpDensityDbwPerHz: -90 },
    { kind: 'terrestrial', latitudeDeg: 20, longitudeDeg: 77, eirpDbw: 0 },
  ];
  desk.setScenario(scenarioInput({ link: { interference } }));
  expect((await desk.highest()).flags).toMatchObject([
    { code: 'beyond-horizon' },
    { message: 'Interferers with no elements are left out: 5.' },
  ]);
});

it('refuses more work than it can hold', async () => {
  const scenario = scenarioInput();
  desk.setScenario({ ...scenario, links: Array(100).fill(scenario.links[0]) });
  await expect(desk.schedule(24 * 201)).rejects.toThrow(/more than 20,000 link-days/);
});
