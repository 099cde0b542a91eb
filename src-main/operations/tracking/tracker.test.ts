import { appendFileSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { computeSchedule } from '../../queries/schedule/schedule-view';
import { START_MS, scenarioInput } from '../../testing/fixtures';
import { dummyDaemon, hasHamlib, NO_HAMLIB, tcpServer, until } from '../../testing/hamlib';
import { freshDesk } from '../../testing/services';
import { expectWithin } from '../../testing/vitest';
import { listRecords } from '../measurements/records';
import { workspaceInputs } from '../schedule/workspace-inputs';
import { ControlRoom } from './control-room';
import { recoverRecordings } from './recordings';

const desk = freshDesk();
const cleanUps = [];
const started = async (making) => {
  const thing = await making;
  cleanUps.push(thing.close);
  return thing;
};
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  vi.useRealTimers();
});
const itWithHamlib = (name, body) =>
  it(name, ({ skip }) => {
    skip(!hasHamlib, NO_HAMLIB);
    return body();
  });

/** The test sets the clock and gives each tick, so a pass takes no longer than its replies do. */
function arm(station, atMs, followPath) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  desk.setScenario(scenarioInput({ station }));
  desk.clockMs = atMs;
  const room = new ControlRoom(desk.services);
  room.arm({
    stationId: 'station-1',
    usesRotator: true,
    usesRadio: true,
    followHandle: followPath && room.offerFile(followPath),
  });
  cleanUps.push(() => room.stop());
  const status = () => room.view().stations[0];
  const tickUntil = (test) =>
    until(() => {
      vi.advanceTimersByTime(1000);
      return test();
    });
  const moveAt = async (rotator, timeMs) => {
    desk.clockMs = timeMs;
    for (
      const count = rotator.moves().length;
      rotator.moves().length < count + 2;
      await new Promise((resolve) => setTimeout(resolve, 1))
    )
      vi.advanceTimersByTime(1000);
    return rotator.moves().at(-1);
  };
  return {
    room,
    status,
    tickUntil,
    moveAt,
    said: () =>
      status()
        .events.map(({ text }) => text)
        .join('\n'),
  };
}

async function passesWithSamples(hours) {
  const window = { fromMs: START_MS, toMs: START_MS + hours * 3_600_000 };
  return (
    await computeSchedule({ inputs: workspaceInputs(desk.services, window), window, sampleStepMs: 20_000 })
  ).passes;
}

function apartDeg([azimuthDeg, elevationDeg], sample) {
  const unit = (az, el) => [Math.cos(el) * Math.sin(az), Math.cos(el) * Math.cos(az), Math.sin(el)];
  const [a, b] = [
    [azimuthDeg, elevationDeg],
    [sample.azimuthDeg, sample.apparentElevationDeg],
  ].map((angles) => unit(...angles.map((deg) => (deg * Math.PI) / 180)));
  return (Math.hypot(...a.map((value, i) => value - b[i])) * 180) / Math.PI;
}

async function flyWhole(rotator, pass, station) {
  const flying = arm(
    { ...station, rotator: { address: rotator.address, ...station?.rotator } },
    Date.parse(pass.aos) - 200_000,
  );
  await flying.tickUntil(() => rotator.moves().length > 0);
  const moves = [];
  // Through the seconds between, so that no step looks like a sleep.
  for (const sample of pass.samples) {
    for (let timeMs = desk.clockMs + 4900; timeMs < Date.parse(sample.time) - 500; timeMs += 4900)
      await flying.moveAt(rotator, timeMs);
    moves.push(await flying.moveAt(rotator, Date.parse(sample.time) - 500));
  }
  expect(rotator.answered.filter((line) => line.includes('RPRT -'))).toEqual([]);
  return { ...flying, moves, errorsDeg: moves.map((move, i) => apartDeg(move, pass.samples[i])) };
}

itWithHamlib('follows a pass across north with no full turn, then parks and marks it flown', async () => {
  const pass = (await passesWithSamples(240)).find(
    ({ samples, maxElevationDeg }) =>
      maxElevationDeg < 70 &&
      samples.some(
        ({ azimuthDeg }, i) =>
          i > 1 && i < samples.length - 1 && Math.abs(azimuthDeg - samples[i - 1].azimuthDeg) > 180,
      ),
  );
  const rotator = await started(dummyDaemon('rotctld'));
  const { moves, errorsDeg, tickUntil, said } = await flyWhole(rotator, pass, {
    rotator: { parkAzimuthDeg: 10, parkElevationDeg: 80 },
  });
  expect(Math.max(...errorsDeg)).toBeLessThan(0.03);
  expect(
    Math.max(...moves.slice(1).map(([azimuthDeg], i) => Math.abs(azimuthDeg - moves[i][0]))),
  ).toBeLessThan(40);
  desk.clockMs = Date.parse(pass.los) + 1;
  await tickUntil(() => rotator.sent.includes('P 10 80') && said().includes('Marked as flown'));
  expect((await desk.schedule(1, Date.parse(pass.aos))).passes[0].state).toBe('flown');
});

itWithHamlib('takes an overhead pass over the top on a mount that flips', async () => {
  const [pass] = (await passesWithSamples(240)).toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
  const rotator = await started(dummyDaemon('rotctld', '-C', 'min_az=0,max_az=360,max_el=180'));
  const { moves, errorsDeg, status } = await flyWhole(rotator, pass, {
    slew: { azimuthDegPerS: 1, elevationDegPerS: 2 },
    antenna: { gainDbi: 15 },
  });
  expect(status().rotator.path.style).toBe('over the top');
  expect(Math.abs(moves.at(-1)[1] - moves[0][1])).toBeGreaterThan(150);
  expect(Math.max(...errorsDeg)).toBeLessThan(90.1 - pass.maxElevationDeg);
});

itWithHamlib('points by the newest elements in a contact that was approved with older ones', async () => {
  const delayS = 40;
  const [pass] = (await passesWithSamples(24)).toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
  expect((await desk.act(await desk.highest(), { type: 'approve' })).state).toBe('approved');
  desk.delay(delayS);
  const rotator = await started(dummyDaemon('rotctld'));
  const sample = pass.samples.find(({ elevationDeg }) => elevationDeg > 20);
  const delayedMs = Date.parse(sample.time) + 1000 * delayS;
  const { tickUntil, moveAt } = arm({ rotator: { address: rotator.address } }, delayedMs - 2000);
  await tickUntil(() => rotator.moves().length > 0);
  // The satellite now reaches the sample's place 40 s later. The Earth carries the station 16 km in that time,
  // which is under 1° at a range of over 1,000 km. By the old elements the satellite would be 300 km further on.
  expect(sample.rangeKm).toBeGreaterThan(1000);
  expect(apartDeg(await moveAt(rotator, delayedMs - 500), sample)).toBeLessThan(1);
});

itWithHamlib('tunes, survives daemons killed in mid-pass and a sleep, and keeps every sample', async () => {
  const [pass] = (await passesWithSamples(24)).toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
  const [rotator, radio] = await Promise.all([
    started(dummyDaemon('rotctld')),
    started(dummyDaemon('rigctld', '--vfo')),
  ]);
  const [early, late] = [pass.samples[3], pass.samples[12]];
  const station = {
    rotator: { address: rotator.address, minElevationDeg: 12 },
    radio: { address: radio.address, converterMhz: 19_000 },
  };
  const { room, status, tickUntil, moveAt, said } = arm(station, Date.parse(pass.aos) - 3_000_000);
  await tickUntil(() => status().contact && status().rotator.isWorking);
  expect(rotator.moves()).toEqual([]);
  expect((await moveAt(rotator, Date.parse(pass.aos) - 60_000))[1]).toBe(12);

  await moveAt(rotator, Date.parse(early.time));
  expect(said()).toMatch(/Joined in mid-pass/);
  await tickUntil(() => radio.sent.some((line) => line.includes('STRENGTH')) && status().radio.frequencyHz);
  expectWithin(status().radio.frequencyHz, 1e9 + early.dopplerHz, 1);
  await Promise.all([rotator.kill(), radio.kill()]);
  await tickUntil(() => status().rotator.fault && status().radio.fault);
  const levels = () => radio.answered.filter((line) => /^-\d+$/.test(line)).length;
  const before = levels();
  await Promise.all([rotator.start(), radio.start()]);
  expect(apartDeg(await moveAt(rotator, Date.parse(late.time) - 500), late)).toBeLessThan(0.03);
  await tickUntil(() => levels() > before && !status().rotator.fault);

  await room.stop();
  expect([rotator.sent.at(-1), status().phase]).toEqual(['S', 'stopped']);
  expect(listRecords(desk.services)).toMatchObject([
    { label: 'Uncalibrated level', logs: [{ rows: levels() }] },
  ]);
  expect((await desk.again(pass)).state).toBe('draft');
});

it.each([
  ['silent', () => '', /did not answer "p"/],
  [
    'refusing',
    (line) => ({ '\\dump_state': '0\n1\n0\n360\n0\n90\n', p: '0\n0\n' })[line] ?? 'RPRT -21\n',
    /refused "P .*beyond a limit/,
  ],
  ['babbling', () => 'HTTP/1.1 400\ndone\n', /not that of a rotator/],
])('shows a %s daemon as a fault', async (_, answer, expected) => {
  const { address } = await started(
    tcpServer((socket) =>
      socket.on('data', (text) =>
        socket.write(String(text) === 'S\n' ? 'RPRT 0\n' : answer(String(text).trim())),
      ),
    ),
  );
  const { status, tickUntil } = arm({ rotator: { address } }, Date.parse((await desk.highest()).tca));
  await tickUntil(() => status().rotator.fault);
  expect(status().rotator.fault).toMatch(expected);
});

it('records what a receiver appends, compares it at LOS, and recovers it after a crash', async () => {
  const [pass] = (await passesWithSamples(24)).toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
  const path = join(desk.services.homeFolder, 'receiver.csv');
  writeFileSync(path, 'time;C/N0\n2026-08-16T00:00:00Z;1\n');
  const { room, status, tickUntil, said } = arm({}, Date.parse(pass.aos) + 1000, path);
  let ticks = 0;
  await tickUntil(() => status().phase === 'in contact' && ++ticks > 2);
  // The samples were worked out for an EIRP of 12 dBW, and the link now has 25.
  appendFileSync(
    path,
    `${pass.samples.map(({ time, cn0DbHz }) => `${time};${(cn0DbHz + 11).toFixed(3)}`).join('\n')}\n2026-08`,
  );
  await tickUntil(async () => (await room.levels('station-1')).residualDb.length > 0);
  expectWithin((await room.levels('station-1')).residualDb[5], -2, 0.002);

  const folder = join(desk.services.homeFolder, 'recordings');
  utimesSync(join(folder, readdirSync(folder)[0]), 0, 0);
  await recoverRecordings(desk.services);
  expect(listRecords(desk.services)).toMatchObject([
    { label: 'C/N0', logs: [{ rows: pass.samples.length }] },
  ]);
  desk.clockMs = Date.parse(pass.los);
  await tickUntil(() => said().includes('from the prediction'));
  expect(said()).toMatch(/Marked as flown.*-2\.0 dB from the prediction/);
  expect([listRecords(desk.services)[0].logs.length, readdirSync(folder)]).toEqual([1, []]);
});
