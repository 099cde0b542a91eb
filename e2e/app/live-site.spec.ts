import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { computeTrack, observerAt } from '../../src-main/engine/orbit/look-angles';
import { loadTrajectory } from '../../src-main/engine/orbit/orbit-sources';
import { readElements } from '../../src-main/formats/elements/read-elements';
import { DELHI, ommJson, scenarioInput } from '../../src-main/testing/fixtures';
import { dummyDaemon, hasHamlib, NO_HAMLIB } from '../../src-main/testing/hamlib';
import {
  button,
  chooseFile,
  expectAccessible,
  figure,
  goTo,
  region,
  rowsOf,
  setClock,
  test,
  textUpload,
} from '../support/app';
import { ROOT } from '../support/processes';
import { expectReadable } from '../support/readable';

const SAMPLE = readElements({
  name: 'sample.json',
  bytes: readFileSync(join(ROOT, 'resources/sample-elements.json')),
}).sets;
const AQUA = SAMPLE.find(({ name }) => name === 'AQUA');
const X_BAND = { name: 'X band', noradId: AQUA.noradId, frequencyGhz: 8.16, eirpDbw: 20 };
const LIGHT_KM_PER_S = 299_792.458;

const clockText = (timeMs) => new Date(timeMs).toISOString().slice(0, 19).replace('T', ' ');

/** Antennas that lie far enough apart for each to have passes of its own. */
async function openAntennas(app, count, links = [], address = '127.0.0.1:9') {
  const scenario = scenarioInput({ link: X_BAND });
  const stations = Array.from({ length: count }, (_, i) => ({
    ...scenario.stations[0],
    name: `Dish ${'ABCDEF'[i]}`,
    longitudeDeg: DELHI.longitudeDeg - 50 * i,
    rotator: { address },
    receivers: 1 + links.length,
  }));
  const allLinks = [...scenario.links, ...links.map((link) => ({ ...scenario.links[0], ...link }))];
  const page = await app.start();
  const file = textUpload('site.json', JSON.stringify({ ...scenario, stations, links: allLinks }));
  await chooseFile(page, 'Open scenario', file);
  await expect(rowsOf(page, 'Passes').filter({ hasText: 'Dish B' }).first()).toBeVisible();
  return page;
}

async function shownNumber(scope, label) {
  return Number.parseFloat((await figure(scope, label).textContent()).replace('−', '-'));
}

test('points by the newest elements, and keeps the approved MODCOD times', async ({ app }) => {
  const page = await openAntennas(app, 2);
  const reply = page.waitForResponse(/api\/pass$/);
  await rowsOf(page, 'Passes').filter({ hasText: 'Dish A' }).first().dblclick();
  const { plan } = await (await reply).json();
  await button(page, 'Approve…').click();
  await button(page.getByRole('dialog'), 'Approve').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await goTo(page, 'Schedule');
  const delayed = { ...AQUA, epochMs: AQUA.epochMs + 90_000 };
  await chooseFile(page, 'Import elements', textUpload('newer.json', ommJson(delayed)));
  await goTo(page, 'Live');
  const card = region(page, 'Dish A');
  await expect(card).toContainText(/AOS is 1m [23]\ds later/);

  // The computer's clock is stopped, so that the figures can be compared with those of one instant.
  await page.clock.setFixedTime(Date.now());
  const atMs = 1000 * Math.round(Date.parse(plan.tca) / 1000);
  await setClock(page, clockText(atMs));
  const look = computeTrack(loadTrajectory({ set: delayed }), observerAt(DELHI), Float64Array.of(atMs));
  await expect(figure(card, 'Azimuth')).toHaveText(`${look.azimuthDeg[0].toFixed(1)}°`);
  await expect(figure(card, 'Elevation')).toHaveText(`${look.elevationDeg[0].toFixed(1)}°`);
  await expect(figure(card, 'Range')).toHaveText(`${look.rangeKm[0].toFixed(0)} km`);
  const dopplerKhz = (-look.rangeRateKmPerS[0] * 8.16e6) / LIGHT_KM_PER_S;
  // At its approved peak the frozen orbit has no Doppler shift at all.
  expect(dopplerKhz).toBeGreaterThan(20);
  expect(await shownNumber(card, 'Doppler')).toBeCloseTo(dopplerKhz, 1);
  await expect(figure(card, 'MODCOD')).toHaveText(
    plan.segments.find(({ end }) => Date.parse(end) > atMs).modcod,
  );
  await expect(region(page, 'Dish B')).toContainText('AOS in');
  await expectReadable(page);
  await expectAccessible(page);

  await setClock(page, clockText(Date.parse(plan.los) + 30_000));
  await expect(card).toContainText(/LOS in (5\d s|1m 0\ds)/);
  await expect(figure(card, 'MODCOD')).toHaveText('Plan ended');
});

test('shows four antennas at once, each with its figures and its hardware', async ({ app }) => {
  const page = await openAntennas(app, 4);
  await goTo(page, 'Live');
  for (const name of ['Dish A', 'Dish B', 'Dish C', 'Dish D']) {
    const card = region(page, name);
    for (const label of ['Azimuth at AOS', 'Doppler', 'First MODCOD', 'Margin'])
      await expect(figure(card, label)).toBeInViewport({ ratio: 1 });
    await expect(button(card, 'Arm')).toBeInViewport({ ratio: 1 });
  }
  await expectReadable(page);
  await expectAccessible(page);
  await button(region(page, 'Dish C'), 'Enlarge').click();
  await expect(region(region(page, 'Dish C'), 'Level')).toBeVisible();
  await button(page, 'Show every antenna').click();
  await expect(button(page, 'Arm')).toHaveCount(4);
});

test('shows both links that an antenna takes at once', async ({ app }) => {
  test.skip(
    test.info().project.name === 'electron',
    "Replies on the desktop's private scheme cannot be edited.",
  );
  const page = await openAntennas(app, 2, [{ name: 'S band', frequencyGhz: 2.2, symbolRateMbaud: 0.1 }]);
  await goTo(page, 'Live');
  const xBand = region(region(page, 'Dish A'), 'X band');
  const sBand = region(region(page, 'Dish A'), 'S band');
  await expect(figure(sBand, 'Rate')).toHaveText(/kbit\/s$/);
  await expect(figure(xBand, 'Frequency')).toHaveText(/^8160\./);
  expect((await shownNumber(xBand, 'Doppler')) / (await shownNumber(sBand, 'Doppler'))).toBeCloseTo(
    8.16 / 2.2,
    2,
  );
  await expect(button(region(page, 'Dish A'), 'Arm')).toBeInViewport({ ratio: 1 });
  await expectReadable(page);
});

test('arms and stops one antenna from its own card', async ({ app }) => {
  test.skip(!hasHamlib, NO_HAMLIB);
  const rotator = await dummyDaemon('rotctld');
  try {
    const page = await openAntennas(app, 4, [], rotator.address);
    await goTo(page, 'Live');
    await setClock(page, '2026-08-17 01:03');
    const card = region(page, 'Dish B');
    await card.getByLabel('Move the hardware on the replay clock').check();
    await button(card, 'Arm').click();
    await expect(card).toContainText('Rehearsal, in contact');
    await expect(region(card, 'Devices')).toContainText('Rotator at');
    await expect(page.getByText('Not armed')).toHaveCount(3);
    await expectReadable(page);
    await button(card, 'Stop and disarm').click();
    await expect.poll(() => rotator.sent.at(-1)).toBe('S');
    await expect(page.getByText('Not armed')).toHaveCount(4);

    await card.getByLabel('Move the hardware on the replay clock').check();
    await button(card, 'Arm').click();
    await expect(card).toContainText('Rehearsal, in contact');
    await setClock(page, '2026-08-17 03:00');
    await expect(page.getByText('Not armed')).toHaveCount(4);
  } finally {
    await rotator.close();
  }
});
