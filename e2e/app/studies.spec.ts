import { expect } from '@playwright/test';
import { loopbackServer, serveMaps } from '../../src-main/testing/loopback';
import { referencePath } from '../../src-main/testing/reference-data';
import {
  chooseFile,
  expectAccessible,
  figure,
  goTo,
  needsReferenceData,
  region,
  rowsOf,
  save,
  savedBy,
  test,
} from '../support/app';

const term = (page, name) =>
  region(page, 'Budget')
    .locator('.term', { has: page.getByText(name, { exact: true }) })
    .first();

test('creates a station anywhere, installs the maps and solves for a dish', async ({ app }) => {
  needsReferenceData();
  const maps = await loopbackServer(() => {});
  const page = await app.start({ SKYMARGIN_MAPS_URL: maps.url });
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: 'Add station' }).click();
  await page.getByLabel('Name', { exact: true }).fill('Louvain');
  await page.getByLabel('Latitude').fill('50° 40′ 12″ N');
  await page.getByLabel('Longitude').fill('4.61');
  await page.getByLabel('Altitude', { exact: true }).fill('160');
  await save(page);
  await goTo(page, 'Schedule');
  await expect(region(page, 'Passes').getByRole('alert')).toContainText('Louvain has no rain climate');

  await page.getByRole('button', { name: 'Install the ITU maps' }).click();
  await page.getByRole('main').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Installing the maps was cancelled')).toBeVisible();
  maps.answer = serveMaps;
  await page.getByRole('button', { name: 'Install the ITU maps' }).click();
  await expect(rowsOf(page, 'Passes').filter({ hasText: 'Louvain' }).first()).toBeVisible({
    timeout: 60_000,
  });
  await maps.close();
  await page.getByRole('button', { name: 'Dismiss' }).first().click();
  await goTo(page, 'Setup');
  await expect(page.getByLabel('Rain rate at 0.01 %')).toHaveAttribute('placeholder', '29.00');
  await expect(page.getByLabel('Rain rate at 0.01 %')).toHaveAccessibleDescription('P.837-7');

  await goTo(page, 'Studies');
  await page.getByLabel('Station').selectOption('Louvain');
  await page.getByLabel('Weather case').selectOption('rain');
  await page.getByLabel('Rain rate').fill('25');
  await expect(term(page, 'Scintillation')).toContainText('none in steady rain');
  await expect(page.getByRole('status', { name: 'Solution' })).toContainText(
    /Dish diameter = [\d.]+ m gives Margin = 3 dB/,
  );
  await expect(page.getByRole('figure', { name: 'Margin against Dish diameter' })).toBeVisible();
  await page.getByRole('button', { name: 'Hold it' }).click();
  await expect(term(page, 'Margin')).toContainText('3.00');
  await page.getByLabel('Equals').fill('90');
  await page.getByLabel('Solve for').selectOption('efficiency');
  await expect(page.getByRole('status', { name: 'Solution' })).toContainText('No solution');
  await expectAccessible(page);
});

test('installs the maps from a folder', async ({ app }) => {
  needsReferenceData();
  const page = await app.start();
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: 'Climate maps' }).click();
  await chooseFile(page, 'Install from a folder', referencePath('itu/maps'));
  await expect(page.getByText('Installed', { exact: true })).toBeVisible({ timeout: 60_000 });
});

test('shows the risk of a pass, holds and releases a term, and saves a report', async ({ app }) => {
  const page = await app.start();
  await rowsOf(page, 'Passes').nth(1).dblclick();
  await expect(page.getByRole('figure', { name: 'Es/N0' })).toContainText(/Clear sky.*1 %.*0\.1 %.*0\.01 %/);
  await expect(rowsOf(page, 'Segments').filter({ hasText: '64APSK 5/6' })).toContainText(/99\.\d+ %/);
  await expect(figure(page, 'Volume at 95 %')).toHaveText('644 Gbit');

  await term(page, 'EIRP').click();
  await page.getByLabel('Hold at').fill('100 W');
  await region(page, 'Budget').getByRole('button', { name: 'Hold', exact: true }).click();
  await expect(term(page, 'EIRP')).toContainText('20.00');
  await expect(figure(page, 'Volume')).not.toHaveText('644 Gbit');
  await page.getByRole('button', { name: 'Export…' }).click();
  await page.getByLabel('What').selectOption('report-html');
  const report = await savedBy(page, () => page.getByRole('button', { name: 'Export', exact: true }).click());
  expect(report).toContain('<dt>Held terms</dt><dd>EIRP: this is a what-if');
  expect(report).not.toMatch(/pinned/i);
  await expect(region(page, 'Budget')).toContainText('1 term held');
  await expect(region(page, 'Budget')).not.toContainText(/pinned/i);
  await page.getByRole('button', { name: 'Release', exact: true }).click();
  await expect(figure(page, 'Volume')).toHaveText('644 Gbit');

  await expect(term(page, 'Margin')).toContainText('1.56');
  await page.getByRole('button', { name: 'Solve or sweep' }).click();
  await expect(page.getByRole('status', { name: 'Solution' })).toContainText('now 3.7 m and 1.56 dB');
  await page.getByRole('radio', { name: 'Long-term availability' }).click();
  await expect(rowsOf(page, 'Daily volume').filter({ hasText: '99.9 %' })).toContainText('Gbit');
  await expectAccessible(page);
});

test('takes a receive chain, a transmitter and a real modem from the forms', async ({ app }) => {
  const page = await app.start();
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: 'Weilheim' }).click();
  await page.getByLabel('Described by').selectOption('gOverT');
  await page.getByLabel('Described by').selectOption('stages');
  await expect(page.getByLabel('Feed loss')).toHaveValue('0.5');
  await page.getByLabel('Stage 1 gain').fill('40');
  await page.getByLabel('Stage 1 noise figure').fill('1');
  await page.getByRole('button', { name: 'AQUA' }).click();
  await page.getByLabel('Described by').selectOption('parts');
  await page.getByLabel('Transmit power').fill('10 W');
  await page.getByLabel('Antenna gain').fill('7');
  await page.getByLabel('Rate', { exact: true }).selectOption('list');
  await page.getByLabel('Symbol rate 1').fill('50');
  await page.getByLabel('Symbol rate 2').fill('200');
  await page.getByLabel('Plan for').selectOption('expected-volume');
  await page.getByText('Amplifier back-off').click();
  await page.getByLabel('32APSK', { exact: true }).fill('2.5');
  await save(page);

  await goTo(page, 'Schedule');
  await rowsOf(page, 'Passes').filter({ hasText: '02:32' }).dblclick();
  await page.getByRole('radio', { name: 'All terms' }).click();
  await expect(term(page, 'EIRP')).toContainText('17.00');
  await expect(term(page, 'Receiver noise')).toContainText('75.09');
  await expect(term(page, 'Amplifier back-off')).toBeVisible();
  await expect(page.getByRole('figure', { name: 'C/N0' })).toBeVisible();
  await expect(region(page, 'Budget')).toContainText('the greatest expected volume');
});

test('holds the MODCOD that was solved for, while the worksheet still shows the last one', async ({
  app,
}) => {
  const page = await app.start();
  await goTo(page, 'Studies');
  const solution = page.getByRole('status', { name: 'Solution' });
  await expect(solution).toContainText('gives Margin = 3 dB');
  const before = await solution.textContent();
  // The worksheet's reply for the new elevation never comes.
  await page.route('**/api/budget*', (route) => {
    const { solve, sweep, modcod } = route.request().postDataJSON();
    if (solve || sweep || modcod) return route.continue();
  });
  await page.getByLabel('Elevation', { exact: true }).fill('60');
  await expect(solution).not.toHaveText(before);
  await page.getByRole('button', { name: 'Hold it' }).click();
  await expect(term(page, 'Margin')).toContainText('3.00');
});
