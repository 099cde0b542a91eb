import { expect } from '@playwright/test';
import { elementSet, ommJson, START_MS, scenarioInput } from '../../src-main/testing/fixtures';
import {
  button,
  chooseFile,
  expectAccessible,
  goTo,
  region,
  rowsOf,
  savedBy,
  test,
  textUpload,
} from '../support/app';

const MS_PER_DAY = 86_400_000;

const rows = (page) => rowsOf(page, 'Passes');
const table = (page) => page.getByRole('group', { name: 'Passes', exact: true });
const heading = (page, name) => button(page.getByRole('columnheader'), name);
const tally = (page) => page.locator('.tally');
const waiting = (page, name) =>
  page.getByRole('navigation', { name: 'Waiting' }).getByRole('button', { name });
const filterBy = (page, what, label) => page.getByLabel(`Filter by ${what}`).selectOption({ label });
const aosOf = async (row) => (await row.locator('td').first().textContent()).slice(6);
const rowCount = async (page) =>
  Number(await table(page).getByRole('table').getAttribute('aria-rowcount')) - 1;
const layoutSaved = (page, text) =>
  page.waitForResponse(
    (response) => response.url().endsWith('/preferences') && response.request().postData().includes(text),
  );

/** Fifteen satellites on two antennas. The first three fly together, so one of them is always lost. The last has old elements. */
async function openWeek(app) {
  const sets = Array.from({ length: 15 }, (_, index) =>
    elementSet({
      noradId: 99001 + index,
      name: `SURVEYOR-${index + 1}`,
      ascendingNodeDeg: index < 3 ? 40 : 23 * index,
      meanAnomalyDeg: index < 3 ? 2 * index : (97 * index) % 360,
      epochMs: index === 14 ? START_MS - 8 * MS_PER_DAY : START_MS,
    }),
  );
  const scenario = scenarioInput({ link: { name: 'X band', frequencyGhz: 8.2, eirpDbw: 5 } });
  const [station] = scenario.stations;
  const stations = [
    { ...station, name: 'Dish A' },
    { ...station, name: 'Dish B', latitudeDeg: station.latitudeDeg + 0.001, antenna: { diameterM: 1 } },
  ];
  const links = sets.map(({ noradId }) => ({ ...scenario.links[0], noradId }));
  const page = await app.start();
  await chooseFile(page, 'Import elements', textUpload('fleet.json', ommJson(...sets)));
  await expect(page.getByText('15 element sets')).toBeVisible();
  await chooseFile(
    page,
    'Open scenario',
    textUpload('site.json', JSON.stringify({ ...scenario, stations, links })),
  );
  await expect(rows(page).first()).toContainText('SURVEYOR');
  await page.getByRole('radio', { name: '7 d' }).click();
  await expect(tally(page)).toHaveText(/^\d{3} passes/, { timeout: 60_000 });
  return page;
}

const clippedCells = (page) =>
  table(page).evaluate((scroller) =>
    [...scroller.querySelectorAll('th, td')]
      .filter((cell) => cell.scrollWidth > cell.clientWidth)
      .map((cell) => cell.textContent),
  );

test('keeps the columns, filter, sort and scroll over a visit to a pass and a restart', async ({ app }) => {
  let page = await openWeek(app);
  expect(await table(page).evaluate((scroller) => scroller.scrollWidth - scroller.clientWidth)).toBe(0);
  const asked = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname));

  await filterBy(page, 'antenna', 'Dish A');
  await filterBy(page, 'status', 'Drafts');
  await heading(page, 'Spare margin').click();
  const marginsDb = (await rows(page).locator('td:nth-child(7)').allTextContents()).map((text) =>
    Number.parseFloat(text.replace('−', '-')),
  );
  expect(marginsDb).toEqual(marginsDb.toSorted((a, b) => a - b));
  expect(marginsDb[0]).toBeLessThan(marginsDb.at(-1));
  const saved = layoutSaved(page, '"scrollPx":1300');
  await table(page).evaluate((scroller) => scroller.scrollTo(0, 1300));
  await saved;

  const rowAt = (index) => table(page).locator(`tr[aria-rowindex="${index}"]`);
  const followingAos = await aosOf(rowAt(56));
  await rowAt(55).dblclick();
  await button(page, 'Next pass').click();
  await expect(region(page, 'Pass')).toContainText(followingAos);
  await goTo(page, 'Schedule');
  await expect(rowAt(56)).toHaveAttribute('aria-current', 'true');
  await expect(table(page)).toHaveJSProperty('scrollTop', 1300);
  expect(asked.filter((path) => path.startsWith('/api/schedule'))).toEqual([]);

  await button(page, 'Columns').click();
  const columnsSaved = layoutSaved(page, 'availability');
  await page.getByRole('checkbox', { name: 'Availability' }).check();
  await columnsSaved;

  page = await app.start();
  await expect(rowAt(56)).toContainText(followingAos, { timeout: 60_000 });
  await expect(table(page)).toHaveJSProperty('scrollTop', 1300);
  await expect(page.getByLabel('Filter by status')).toHaveValue('draft');
  await expect(rowAt(56)).toContainText(/\d %/, { timeout: 60_000 });
  expect(await clippedCells(page)).toEqual([]);
});

test('decides on many rows, and approves and exports what the filter leaves', async ({ app }) => {
  const page = await openWeek(app);
  const dialog = page.getByRole('dialog');
  await filterBy(page, 'satellite', 'SURVEYOR-7');
  await rows(page).nth(1).click();
  await rows(page)
    .nth(4)
    .click({ modifiers: ['Shift'] });
  await rows(page)
    .nth(2)
    .click({ modifiers: ['ControlOrMeta'] });
  await expect(tally(page)).toHaveText('3 selected');
  await expectAccessible(page);
  await button(page, 'Pin').click();
  await expect(rows(page).filter({ hasText: 'Pinned' })).toHaveCount(3);
  await page.keyboard.press('a');
  await button(dialog, 'Approve 3').click();
  await expect(rows(page).filter({ hasText: 'Approved' })).toHaveCount(3);
  await table(page).press('ControlOrMeta+a');
  await expect(tally(page)).toHaveText(`${await rowCount(page)} selected`);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Shift+ArrowDown');
  await expect(tally(page)).toHaveText('2 selected');
  await button(page, 'Clear selection').click();

  // The week's last passes are six days from their elements, which are fresh today.
  await button(page, 'Approve all…').click();
  await expect(dialog).toContainText('follows the filter (SURVEYOR-7)');
  await expect(dialog).not.toContainText('days old');
  await dialog.getByRole('button', { name: /^Approve \d+/ }).click();
  await expect(button(page, 'Approve all…')).toBeDisabled();
  await filterBy(page, 'status', 'Approved');
  const approvedCount = await rowCount(page);
  const calendar = await savedBy(page, async () => {
    await button(page, 'Export…').click();
    await expect(dialog).toContainText(`(SURVEYOR-7, Approved): ${approvedCount} of`);
    await button(dialog, 'Export').click();
  });
  expect(calendar.match(/BEGIN:VEVENT/g)).toHaveLength(approvedCount);
  const sheet = await savedBy(page, async () => {
    await button(page, 'Export…').click();
    await page.getByLabel('What').selectOption('day-sheet-html');
    await button(dialog, 'Export').click();
  });
  expect(new Set(sheet.match(/SURVEYOR-\d+/g))).toEqual(new Set(['SURVEYOR-7']));

  await waiting(page, '1 with old elements').click();
  await expect(rows(page).first()).toContainText('SURVEYOR-15');
  await expect(rows(page).filter({ hasNotText: 'SURVEYOR-15' })).toHaveCount(0);
  await button(page, 'Approve all…').click();
  await expect(dialog.getByText('The elements of SURVEYOR-15 are 8 days old.')).toHaveCount(1);
});

test('lists a lost pass once, reaches its copies, and counts what waits', async ({ app }) => {
  const page = await openWeek(app);
  const draftCount = Number.parseInt(await waiting(page, 'drafts in 24 h').textContent(), 10);
  await waiting(page, 'drafts in 24 h').click();
  expect(await rowCount(page)).toBe(draftCount);
  await button(page, 'Clear filters').click();

  const passCount = await rowCount(page);
  await page.getByLabel('A row for each antenna').check();
  expect(await rowCount(page)).toBe(2 * passCount);
  await page.getByLabel('A row for each antenna').uncheck();
  await filterBy(page, 'status', 'Lost');
  await expect(page.locator('.lane.lost .block')).toHaveCount(await rowCount(page));

  await filterBy(page, 'status', 'Any status');
  await filterBy(page, 'day', 'Tue 08-18');
  await page.getByLabel('Filter passes').fill('surveyor-7');
  await expect(rows(page).filter({ hasNotText: '08-18' })).toHaveCount(0);
  const aos = await aosOf(rows(page).filter({ hasText: 'Dish A' }).first());
  const chosen = rows(page).filter({ hasText: aos.slice(0, 5) });
  await chosen.click();
  await button(region(page, 'Selected pass'), 'Dish B').click();
  await page.getByRole('radio', { name: 'Pin' }).click();
  await expect(chosen).toHaveText([/Dish B.*Pinned/]);
});

test('shows chosen dates while the countdown follows the clock, and zooms and pans', async ({ app }) => {
  let page = await app.start();
  const saved = layoutSaved(page, '2026-08-19');
  await page.getByLabel('Start day').fill('2026-08-19');
  await saved;
  page = await app.start();
  await expect(rows(page).nth(1)).toContainText('08-19');
  await expect(page.getByRole('banner')).toContainText(/NOAA 20.*LOS in/);

  const lanes = page.getByRole('group', { name: 'Lanes of the timeline' });
  const firstTick = lanes.locator('time').first();
  await expect(firstTick).toHaveText('08-19');
  await button(page, 'Zoom the timeline in').click();
  await expect(firstTick).toHaveText('06:00');
  await lanes.press('ArrowRight');
  await expect(firstTick).toHaveText('09:00');
  const box = await lanes.boundingBox();
  await page.mouse.move(box.x + 300, box.y + 30);
  await page.mouse.down();
  await page.mouse.move(box.x + 1200, box.y + 30, { steps: 4 });
  await page.mouse.up();
  await expect(firstTick).toHaveText('08-19');
  await rows(page).filter({ hasText: '08-19 2' }).first().click();
  await expect(lanes.getByRole('button', { pressed: true }).first()).toBeVisible();
  await lanes.hover();
  await page.mouse.wheel(0, 600);
  await expect(button(page, 'Fit the whole range')).toBeDisabled();

  await goTo(page, 'Live');
  await expect(page.getByRole('main')).toContainText('LOS in');
  await goTo(page, 'Schedule');
  await page.getByLabel('Follow the clock').check();
  await expect(rows(page).nth(1)).toContainText('08-17');
});

test('steps and approves by key, but not while the operator types', async ({ app }) => {
  const page = await app.start();
  const dialog = page.getByRole('dialog');
  await filterBy(page, 'status', 'Drafts');
  await page.getByLabel('Filter passes').pressSequentially('aqua');
  await expect(dialog).toBeHidden();
  await rows(page).first().click();
  await page.keyboard.press('j');
  await expect(region(page, 'Selected pass')).toContainText('04:09');
  await page.keyboard.press('?');
  await expect(dialog).toContainText('Go to the next pass');
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await button(page, 'Open pass').click();
  await expect(button(page, 'Approve…')).toBeEnabled();
  await page.keyboard.press('a');
  await expect(page.getByLabel('Reason')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();
  await expect(region(page, 'Pass')).toContainText('Approved');
  // The approved pass has left the list of drafts, and the keys still step from its place.
  await page.keyboard.press('k');
  await expect(region(page, 'Pass')).toContainText('02:32');
  await page.keyboard.press('j');
  await expect(region(page, 'Pass')).toContainText('05:51');
});
