import { expect, it } from 'vitest';
import { pointingToUse } from '../../common/pass-pointing';
import { passReference } from '../../common/pass-reference';
import { computeTrack, observerAt } from '../../engine/orbit/look-angles';
import { loadTrajectory } from '../../engine/orbit/orbit-sources';
import { viewGroundTrack, viewMap } from '../../operations/schedule/map-view';
import { viewPass } from '../../operations/schedule/view-pass';
import { DELHI, elementSet, START_MS, scenarioInput } from '../../testing/fixtures';
import { freshDesk } from '../../testing/services';
import { expectWithin } from '../../testing/vitest';
import { passSheet } from '../exports/link-report';

const desk = freshDesk();
const DELAY_S = 90;
const LIGHT_KM_PER_S = 299_792.458;

/** The look angles straight from the delayed elements, with no plan or approval in between. */
function delayedLook(timeMs: number, frequencyHz = 20e9) {
  const orbit = loadTrajectory({ set: elementSet({ epochMs: START_MS + 1000 * DELAY_S }) });
  const track = computeTrack(orbit, observerAt(DELHI), Float64Array.of(timeMs));
  return {
    azimuthDeg: track.azimuthDeg[0],
    elevationDeg: track.elevationDeg[0],
    rangeKm: track.rangeKm[0],
    dopplerHz: (-track.rangeRateKmPerS[0] * frequencyHz) / LIGHT_KM_PER_S,
  };
}

async function approveThenDelay() {
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  const ref = passReference(approved);
  const before = await viewPass(desk.services, { ref });
  desk.delay(DELAY_S);
  return { ref, before, view: await viewPass(desk.services, { ref }) };
}

it('points by the newest elements, and leaves the approved plan as it was', async () => {
  const { before, view } = await approveThenDelay();
  const pointing = pointingToUse(view);
  expect(view.plan.segments).toEqual(before.plan.segments);
  // The Earth turns under the delayed orbit, which moves each end by a few more seconds.
  expectWithin(Date.parse(pointing.aos) - Date.parse(before.plan.aos), 1000 * DELAY_S, 5000);
  expectWithin(Date.parse(pointing.los) - Date.parse(before.plan.los), 1000 * DELAY_S, 5000);
  for (const [i, timeMs] of pointing.timesMs.entries()) {
    const look = delayedLook(timeMs);
    // A view keeps seven digits.
    expectWithin(pointing.azimuthDeg[i], look.azimuthDeg, 1e-3);
    expectWithin(pointing.elevationDeg[i], look.elevationDeg, 1e-3);
    expectWithin(pointing.rangeKm[i], look.rangeKm, 1e-2);
    expectWithin(pointing.dopplerHz[i], look.dopplerHz, 1);
  }
});

it('gives the margin of the approved MODCOD at the level that the newest elements predict', async () => {
  const { ref, view } = await approveThenDelay();
  const present = await viewPass(desk.services, { ref, wantsPresent: true });
  const { timesMs, marginDb } = pointingToUse(view);
  const atMs = 1000 * Math.round(Date.parse(view.plan.tca) / 1000) - 60_000;
  const sent = view.plan.segments.find(({ end }) => Date.parse(end) > atMs);
  const { neededCn0DbHz } = view.modes.find(({ modcod }) => modcod === sent.modcod);
  const cn0DbHz = present.terms.find(({ id }) => id === 'cn0DbHz').value[present.timesMs.indexOf(atMs)];
  expectWithin(marginDb[timesMs.indexOf(atMs)], cn0DbHz - neededCn0DbHz, 0.05);
  // The satellite is still far off when the plan expects it near its peak.
  expect(marginDb[timesMs.indexOf(atMs)]).toBeLessThan(0);
  expect(marginDb.at(-1)).toBeNull();
});

it("shifts the uplink's own carrier in the uplink's view", async () => {
  const uplink = {
    frequencyGhz: 2,
    maxPowerDbw: 10,
    gOverTDbPerK: -20,
    bitRateMbps: 0.01,
    requiredEbN0Db: 10,
  };
  desk.setScenario(scenarioInput({ link: { eirpDbw: 12, uplink } }));
  const { ref } = await approveThenDelay();
  const { timesMs, dopplerHz } = pointingToUse(await viewPass(desk.services, { ref, wantsUplink: true }));
  expectWithin(dopplerHz[100], delayedLook(timesMs[100], 2e9).dopplerHz, 1);
});

it('prints the newest pointing on the pass sheet, and says so', async () => {
  const { view } = await approveThenDelay();
  const sheet = passSheet(view);
  expect(sheet).toMatch(/From the newest elements, of 2026-08-17.00:01:30.*The MODCOD times are as approved/);
  const table = sheet.slice(sheet.indexOf('Pointing and Doppler'), sheet.indexOf('MODCOD plan'));
  const cells = [...table.matchAll(/<td[^>]*>([^<]*)</g)].map(([, text]) => text);
  // The first and last rows are at AOS and LOS, which are not whole seconds.
  const rows = Array.from({ length: cells.length / 6 }, (_, i) => cells.slice(6 * i, 6 * i + 6)).slice(1, -1);
  expect(rows.length).toBeGreaterThan(10);
  for (const [time, azimuth, elevation, , doppler] of rows) {
    const look = delayedLook(Date.parse(`2026-08-17T${time}Z`));
    expectWithin(Number(azimuth), look.azimuthDeg, 0.051);
    expectWithin(Number(elevation), look.elevationDeg, 0.051);
    expectWithin(Number(doppler), look.dopplerHz / 1000, 0.006);
  }
});

it('warns on the sheet of an approved pass that no longer happens', async () => {
  const ref = passReference(await desk.act(await desk.highest(), { type: 'approve' }));
  desk.delay(1, { inclinationDeg: 0 });
  expect(passSheet(await viewPass(desk.services, { ref }))).toContain('DO NOT POINT BY IT');
});

it('draws the map and the ground track of an approved pass from the newest elements', async () => {
  const approved = await desk.act(await desk.highest(), { type: 'approve' });
  const atMs = Date.parse(approved.tca);
  const latitudeThenDeg = viewMap(desk.services, atMs).satellites[0].position[1];
  desk.delay(DELAY_S);
  // The same orbit, delayed, reaches the same latitude that much later.
  const laterMs = atMs + 1000 * DELAY_S;
  expectWithin(viewMap(desk.services, laterMs).satellites[0].position[1], latitudeThenDeg, 0.01);
  const [start] = viewGroundTrack(desk.services, 99001, { fromMs: laterMs, toMs: laterMs + 60_000 });
  expectWithin(start[1], latitudeThenDeg, 0.01);
});
