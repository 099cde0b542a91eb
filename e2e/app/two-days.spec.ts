import { expect } from '@playwright/test';
import Papa from 'papaparse';
import { groupBy } from '../../src-main/engine/base/arrays';
import { busySite, fleetSets } from '../../src-main/testing/busy-site';
import { ommJson } from '../../src-main/testing/fixtures';
import {
  button,
  chooseFile,
  expectAccessible,
  goTo,
  rowsOf,
  save,
  savedBy,
  setClock,
  test,
  textUpload,
} from '../support/app';

const field = (scope, label) => scope.getByLabel(label, { exact: true });
const rows = (page) => rowsOf(page, 'Passes');
const dialog = (page) => page.getByRole('dialog');
const waiting = (page, name) =>
  page.getByRole('navigation', { name: 'Waiting' }).getByRole('button', { name });
const openSection = (page, name) =>
  page.getByRole('navigation', { name: 'Setup' }).getByRole('button', { name }).first().click();

const LATE = 'FLEET 04';
const importElements = (page, lateS) =>
  chooseFile(page, 'Import elements', textUpload('fleet.json', ommJson(...fleetSets(lateS))));

/** One antenna and the fleet come from a file. The second antenna is added in Setup. */
async function setUpSite(page) {
  // A pass of under 100 s would lose over 2 % of its bits to a shift of 2 s.
  const site = busySite({ satellites: fleetSets().map(({ noradId }) => ({ noradId, minDurationS: 150 })) });
  await importElements(page, () => 0);
  await expect(page.getByText('15 element sets')).toBeVisible();
  await chooseFile(
    page,
    'Open scenario',
    textUpload('site.json', JSON.stringify({ ...site, stations: [site.stations[0]] })),
  );
  await expect(rows(page).first()).toContainText('FLEET');
  await goTo(page, 'Setup');
  await openSection(page, 'Dish A');
  await button(page, 'Add an antenna at this site').click();
  await field(page, 'Name').fill('Dish B');
  await field(page, 'Dish diameter').fill('1');
  await save(page);
  await goTo(page, 'Schedule');
  await page.getByRole('radio', { name: '7 d' }).click();
  await expect(page.locator('.tally')).toHaveText(/^\d{3} passes/, { timeout: 60_000 });
}

async function approveAll(page) {
  await button(page, 'Approve all…').click();
  await dialog(page)
    .getByRole('button', { name: /^Approve \d+$/ })
    .click();
  await expect(page.getByText(/^(\d+) of \1 contacts approved/)).toBeVisible({ timeout: 60_000 });
}

test('plays two days at a busy site, and reviews only the satellite that moved', async ({ app }) => {
  test.setTimeout(240_000);
  let page = await app.start();
  await setUpSite(page);

  await page.getByLabel('Filter by satellite').selectOption({ label: LATE });
  await rows(page)
    .filter({ hasText: /08-19.*Scheduled/ })
    .first()
    .dblclick();
  await button(page, 'Override…').click();
  await field(page, 'Action').selectOption('whole');
  await field(dialog(page), 'MODCOD').selectOption('0');
  await button(dialog(page), 'Apply').click();
  await expect(dialog(page)).toBeHidden();
  await goTo(page, 'Schedule');
  await button(page, 'Clear filters').click();
  await expect(page.locator('.tally')).toHaveText(/^\d{3} passes/);
  await approveAll(page);
  await Promise.all([page.waitForResponse(/preferences/), setClock(page, '2026-08-18 00:00')]);

  page = await app.start();
  await expect(rows(page).first()).toContainText(/^08-1(7 23|8).*Approved/, { timeout: 60_000 });
  await importElements(page, (i) => (i === 3 ? 90 : 2));
  await expect(waiting(page, /[1-9]\d* to review/)).toBeVisible({ timeout: 60_000 });

  await waiting(page, /[1-9]\d* to review/).click();
  const listed = rowsOf(page, 'To review');
  await expect(listed.first()).toContainText(/WILL NOT CLOSE.*new elements/);
  const count = await listed.count();
  expect(count).toBeGreaterThan(10);
  await expect(listed.filter({ hasText: LATE })).toHaveCount(count);
  await expectAccessible(page);
  await button(dialog(page), `Approve ${count} new plans`).click();
  await expect(dialog(page)).toContainText(`${count} of ${count} contacts approved again`);
  await expect(dialog(page)).toContainText('No approved contact');
  await button(dialog(page), 'Close').click();

  await page.getByLabel('Filter by satellite').selectOption({ label: LATE });
  const text = await savedBy(page, async () => {
    await button(page, 'Export…').click();
    await page.getByLabel('What').selectOption('modcods-csv');
    await page.getByLabel('Approved contacts only').check();
    await expect(dialog(page)).toContainText('The export follows the filter');
    await button(dialog(page), 'Export').click();
  });
  const segments = Papa.parse(text, { header: true, skipEmptyLines: true }).data;
  expect(new Set(segments.map(({ satellite, warning }) => satellite + warning))).toEqual(new Set([LATE]));
  const contacts = [...groupBy(segments, ({ uid }) => uid).values()];
  expect(contacts).toHaveLength(count);
  const forced = contacts.filter((own) => own.length === 1 && own[0].modcod === 'QPSK 1/4');
  expect(forced.map(([{ start }]) => start.slice(0, 10))).toEqual(['2026-08-19']);
});

test('says what a setting will affect, and settles maintenance in one step', async ({ app }) => {
  test.setTimeout(180_000);
  const page = await app.start();
  await setUpSite(page);
  await page.getByRole('radio', { name: '24 h' }).click();
  await expect(page.locator('.tally')).toHaveText(/^\d\d passes/);
  await approveAll(page);

  await goTo(page, 'Setup');
  await openSection(page, 'Dish A');
  await field(page, 'Dish diameter').fill('0.8');
  await button(page, 'Save').click();
  await expect(dialog(page)).toContainText(
    /This affects \d\d of the \d\d approved contacts.*will no longer close/,
  );
  await button(dialog(page), 'Cancel').click();
  await expect(field(page, 'Dish diameter')).toHaveValue('0.8');
  await button(page, 'Discard edits').click();

  await button(page, 'Add window').click();
  await page.getByLabel('Window 1 starts').fill('2026-08-17 00:00');
  await page.getByLabel('Window 1 ends').fill('2026-08-18 00:00');
  await button(page, 'Save').click();
  await expect(dialog(page).getByLabel(/^Reopen the \d\d contacts/)).toBeChecked();
  await button(dialog(page), 'Save').click();
  await expect(page.getByText(/\d\d contacts reopened for the maintenance/)).toBeVisible();
  await goTo(page, 'Schedule');
  await expect(
    rows(page)
      .filter({ hasText: /Dish B.*Scheduled/ })
      .first(),
  ).toBeVisible();
  await expect(rows(page).filter({ hasText: 'Conflict' })).toHaveCount(0);
});
