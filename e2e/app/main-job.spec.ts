import { expect } from '@playwright/test';
import { loopbackServer } from '../../src-main/testing/loopback';
import { referencePath } from '../../src-main/testing/reference-data';
import {
  chooseFile,
  figure,
  goTo,
  needsReferenceData,
  region,
  rowsOf,
  save,
  setClock,
  test,
  textUpload,
} from '../support/app';
import { skymargin } from '../support/processes';

test('imports a catalogue, opens the Delhi case and reads the ISS pass', async ({ app }) => {
  needsReferenceData();
  const page = await app.start();
  await chooseFile(page, 'Import elements', referencePath('elements/catalog-2026-08.tle'));
  await expect(page.getByText('649 element sets for 649 satellites')).toBeVisible();
  await chooseFile(page, 'Open scenario', referencePath('scenarios/delhi-iss.json'));
  await rowsOf(page, 'Passes').filter({ hasText: '08-17 07:10' }).dblclick();

  await expect(figure(region(page, 'Pass'), 'Peak')).toHaveText('84.4°');
  await expect(figure(page, 'MODCOD')).toHaveText('32APSK 9/10');
  await page.getByRole('slider', { name: 'Cursor' }).press('Home');
  await expect(figure(page, 'MODCOD')).toHaveText('Link down');
  await expect(rowsOf(page, 'Segments').first()).toContainText(/07:10:35.*Link down/);
});

test('opens on the sample, says so, and draws the map offline', async ({ app }) => {
  const page = await app.start();
  await expect(page.getByText('so the clock is set to 2026-08-17')).toBeVisible();
  await expect(page.getByRole('banner')).toContainText(/day 229.*2026-08-17 00:00/);
  for (const [layer, count] of [
    ['land', 1],
    ['night', 1],
    ['track', 5],
    ['footprint', 5],
  ]) {
    await expect(page.locator(`.world-map path.${layer}`)).toHaveCount(count);
  }
  await page
    .getByRole('button', { name: /^AQUA, 08-17 02:32/ })
    .first()
    .click();
  await expect(rowsOf(page, 'Passes').and(page.locator('[aria-current=true]'))).toContainText('02:32');
});

test('moves the charts, the sky plot and the budget with one cursor', async ({ app }) => {
  const page = await app.start();
  await rowsOf(page, 'Passes').nth(1).dblclick();
  const dot = page.locator('.sky-plot .dot');
  const peakY = await dot.getAttribute('cy');
  await page
    .getByRole('figure', { name: 'Margin' })
    .locator('.plot')
    .hover({ position: { x: 150, y: 20 } });
  await expect(dot).not.toHaveAttribute('cy', peakY);

  const { passes } = (
    await skymargin(app.home, 'plan --from 2026-08-17 --hours 1 --samples --step-s 1 --json'.split(' '))
  ).json();
  const time = await figure(page, 'UTC').textContent();
  const sample = passes[1].samples.find((candidate) => candidate.time.includes(time));
  await expect(region(page, 'Budget').getByRole('button', { name: /^C\/N0/ })).toContainText(
    sample.cn0DbHz.toFixed(2),
  );
  await page.getByRole('radio', { name: 'By elevation' }).click();
  await expect(page.getByRole('figure', { name: 'Loss' })).toContainText(`Rain${sample.rainDb.toFixed(1)}`);
});

test('explains a refused edit, and keeps a saved one and an import over a restart', async ({ app }) => {
  let page = await app.start();
  const volume = () => figure(region(page, 'Selected pass'), 'Volume');
  await rowsOf(page, 'Passes').nth(1).click();
  await expect(volume()).toHaveText('644 Gbit');
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: 'Weilheim' }).click();
  await page.getByLabel('Dish diameter').fill('-2');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByLabel('Dish diameter')).toHaveAccessibleDescription(
    'Enter a number from 0.01 to 500 m.',
  );
  await page.getByLabel('Dish diameter').fill('240 cm');
  await goTo(page, 'Schedule');
  await expect(page.getByText('Your edits in Setup are not saved')).toBeVisible();
  await goTo(page, 'Setup');
  await save(page);
  await goTo(page, 'Schedule');
  await expect(volume()).not.toHaveText('644 Gbit');
  const smaller = await volume().textContent();

  const header =
    'OBJECT_NAME,NORAD_CAT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,BSTAR';
  const rows = [
    '<b>CUBE</b>,123456,2026-08-16T00:00:00,15.2,0.001,97.5,40,10,0,0',
    'BROKEN,2,yesterday,15,0,0,0,0,0,0',
  ];
  await chooseFile(page, 'Import elements', textUpload('mine.csv', [header, ...rows].join('\n')));
  await expect(page.getByLabel('Details')).toHaveValue(/mine\.csv, line 3: EPOCH is "yesterday"/);

  page = await app.start();
  await rowsOf(page, 'Passes').nth(1).click();
  await expect(volume()).toHaveText(smaller);
  await page.getByRole('radio', { name: 'Whole catalogue' }).click();
  await page.getByLabel('Filter passes').fill('123456');
  await rowsOf(page, 'Passes of the catalogue').filter({ hasText: '<b>CUBE</b>' }).first().dblclick();
  await save(page);
  await goTo(page, 'Schedule');
  await page.getByLabel('Filter passes').fill('cube');
  await expect(rowsOf(page, 'Passes').first()).toContainText('<b>CUBE</b>');
});

test('refuses a bad scenario and keeps the open one', async ({ app }) => {
  const page = await app.start();
  await chooseFile(page, 'Open scenario', textUpload('typo.json', '{ "station": [] }'));
  await expect(page.getByRole('alert')).toContainText('Did you mean "stations"?');
  await expect(rowsOf(page, 'Passes').first()).toContainText('NOAA 20');
});

test('follows the clock, and shows times in a chosen zone', async ({ app }) => {
  const page = await app.start();
  await setClock(page, '2026-08-24T10:00');
  await expect(rowsOf(page, 'Passes').first()).toContainText(/08-24 (09|10):/);
  await expect(page.getByRole('banner')).toContainText('ageing');
  await page.getByRole('button', { name: 'Display' }).click();
  await page.getByLabel('Show pass times in').selectOption('America/Phoenix');
  await expect(rowsOf(page, 'Passes').first()).toContainText(/08-24 0[23]:/);
});

test('fetches street tiles only when asked to', async ({ app }) => {
  const tiles = await loopbackServer((_, reply) => reply.writeHead(404).end());
  const { requests } = tiles;
  const page = await app.start({ SKYMARGIN_TILE_URL: `${tiles.url}/{z}/{x}/{y}.png` });
  await expect(page.locator('.world-map path.night')).toHaveCount(1);
  expect(requests).toEqual([]);
  await page.getByLabel('Street map').click();
  await expect.poll(() => requests[0]).toMatch(/^\/\d+\/\d+\/\d+\.png$/);
  await tiles.close();
});
