import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { loopbackServer } from '../../src-main/testing/loopback';
import { referencePath } from '../../src-main/testing/reference-data';
import {
  button,
  chooseFile,
  expectAccessible,
  figure,
  goTo,
  needsReferenceData,
  region,
  rowsOf,
  save,
  savedBy,
  setClock,
  test,
  textUpload,
} from '../support/app';
import { ROOT, skymargin } from '../support/processes';

const passAt = (page, time) => rowsOf(page, 'Passes').filter({ hasText: `08-17 ${time}` });
const settled = (page) => expect(page.locator('.screen.pass')).toHaveAttribute('aria-busy', 'false');

async function dragOnChart(page, [fromShare, toShare], isOnStrip = false) {
  const box = await page.locator('.drag-layer').boundingBox();
  const y = isOnStrip ? box.y + box.height - 6 : box.y + 30;
  await page.mouse.move(box.x + box.width * fromShare, y);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * toShare, y, { steps: 3 });
  await page.mouse.up();
}

async function submit(page, label) {
  await button(page.getByRole('dialog'), label).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

const exported = (page, kind) =>
  savedBy(page, async () => {
    await button(page, 'Export…').click();
    await page.getByLabel('What').selectOption(kind);
    await submit(page, 'Export');
  });

/** The sample's Aqua, 45 s behind where it was expected. */
function newerAqua() {
  const aqua = JSON.parse(readFileSync(join(ROOT, 'resources/sample-elements.json'), 'utf8')).find(
    (set) => set.OBJECT_NAME === 'AQUA',
  );
  return { ...aqua, EPOCH: new Date(Date.parse(`${aqua.EPOCH}Z`) + 45_000).toISOString() };
}

test('goes from a new workspace to an approved, overridden, exported plan, and keeps it through new elements', async ({
  app,
}) => {
  let page = await app.start();
  await page.getByRole('button', { name: 'Where is your antenna?' }).click();
  await page.getByLabel('Name', { exact: true }).fill('Rooftop');
  await page.getByLabel('Search satellites').fill('aqua');
  await button(rowsOf(page, 'Satellites').filter({ hasText: 'AQUA' }), 'Choose').click();
  await button(page, 'Show my first plan').click();
  await expect(page.getByLabel('Latitude')).toHaveAccessibleDescription(/missing/);
  await page
    .getByRole('dialog')
    .locator('.world-map')
    .click({ position: { x: 180, y: 40 } });
  await expect(page.getByLabel('Latitude')).toHaveValue(/^4\d/);
  await page.getByLabel('Latitude').fill(`47°52'48"N`);
  await page.getByLabel('Longitude').fill('11.08');
  await expectAccessible(page);
  await submit(page, 'Show my first plan');
  await button(page, 'Dismiss').click();

  await passAt(page, '13:').click();
  await page.getByRole('radio', { name: 'Skip' }).click();
  await expect(passAt(page, '13:')).toContainText('Skipped');

  // By keyboard: a cap on a draft that stays a draft.
  await passAt(page, '04:09').dblclick();
  await settled(page);
  await page.getByRole('group', { name: 'Segments' }).press('Enter');
  await page.getByLabel('Action').selectOption('mute');
  await page.getByLabel('Reason').press('Enter');
  await expect(figure(page, 'MODCOD')).toHaveText('Muted');
  await expect(page.getByRole('group', { name: 'Segments' })).toBeFocused();

  // By dragging: a MODCOD that cannot hold, on a pass that is then approved.
  await button(page, 'Previous pass').click();
  await expect(region(page, 'Pass')).toContainText('02:32');
  await dragOnChart(page, [0.1, 0.2]);
  await page.getByRole('dialog').getByLabel('MODCOD').selectOption({ label: '32APSK 9/10, 436 Mbit/s' });
  await expect(page.getByRole('dialog')).toContainText('needs a reason before approval');
  await expectAccessible(page);
  await submit(page, 'Apply');
  await expect(region(page, 'Pass')).toContainText(/Will not close/);
  await expect(region(page, 'Pass')).toContainText(/was \d+ Gbit/);
  await button(page, 'Approve…').click();
  await button(page, 'Approve').click();
  await expect(page.getByLabel('Reason')).toHaveAccessibleDescription(/Give a reason/);
  await page.getByLabel('Reason').fill('Finding the real threshold');
  await submit(page, 'Approve');
  await expect(region(page, 'Pass')).toContainText('Approved');
  const table = await exported(page, 'modcods-csv');
  expect(table).toMatch(/Rooftop,AQUA,27424,X band,approved,.*32APSK 9\/10,normal,true,113/);

  page = await app.start();
  await chooseFile(page, 'Import elements', textUpload('newer.json', JSON.stringify([newerAqua()])));
  await expect(passAt(page, '02:32')).toContainText('Will not close');
  await expect(passAt(page, '13:')).toContainText('Skipped');
  await passAt(page, '04:10').dblclick();
  await expect(figure(page, 'MODCOD')).toHaveText('Muted');
  await button(page, 'Previous pass').click();
  await expect(region(page, 'Pass')).toContainText(/With the new elements, AOS is 4\d s later/);
  const flagged = await exported(page, 'modcods-csv');
  expect(flagged).toContain('With the new elements');
  expect(flagged.replace(/"With the new elements[^"]*"/g, '')).toBe(table);
  await page.getByRole('radio', { name: 'History' }).click();
  await expect(page.getByRole('list', { name: 'History' })).toContainText(
    /Approved.*Finding the real threshold.*Force 32APSK 9\/10/,
  );

  await page.getByRole('radio', { name: 'As it would be now' }).click();
  await button(page, 'Approve again…').click();
  await submit(page, 'Approve');
  await expect(region(page, 'Pass')).toContainText(/02:33:0\d.*Approved/);
  await expect(button(page, 'Mark as flown')).toBeDisabled();
  await setClock(page, '2026-08-17 02:50');
  await button(page, 'Mark as flown').click();
  await expect(region(page, 'Pass')).toContainText('Flown');
});

test('moves a boundary by dragging, undoes and redoes it, and saves a rule', async ({ app }) => {
  const page = await app.start();
  await passAt(page, '02:32').dblclick();
  await expect(figure(page, 'Volume')).toHaveText('254 Gbit');
  await dragOnChart(page, [0.4, 0.46], true);
  await expect(figure(page, 'Volume')).not.toHaveText('254 Gbit');
  await settled(page);
  await page.keyboard.press('Control+z');
  await expect(figure(page, 'Volume')).toHaveText('254 Gbit');
  await button(page, 'Redo').click();
  await page.getByRole('radio', { name: 'Overrides (1)' }).click();
  await expect(page.getByRole('list', { name: 'Overrides' })).toContainText('Force 16APSK 5/6');
  await page.getByRole('button', { name: 'Save as a standing override' }).click();
  await expect(page.getByText('It is now a standing override')).toBeVisible();
  await button(page, 'Revert').click();
  await expect(figure(page, 'Volume')).toHaveText('254 Gbit');
  await goTo(page, 'Schedule');
  await expect(passAt(page, '04:09')).toContainText('edited');
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: 'AQUA' }).click();
  await expect(page.getByRole('list', { name: 'Standing overrides' })).toContainText('Force 16APSK 5/6');
});

test('explains, pins, totals, approves and exports the schedule, and notices the command line', async ({
  app,
}) => {
  const page = await app.start();
  await passAt(page, '07:46').click();
  await expect(region(page, 'Selected pass')).toContainText('Overlaps TERRA, which carries 1.6 times more.');
  await page.getByRole('radio', { name: 'Pin' }).click();
  await expect(passAt(page, '07:38')).toContainText('Lost');
  await skymargin(app.home, ['contact', 'skip', '--at', '2026-08-17T02:35Z']);
  await expect(passAt(page, '02:32')).toContainText('Skipped');

  await page.getByLabel('Filter passes').fill('sentinel');
  await button(page.getByRole('columnheader'), 'Volume').click();
  await expect(rowsOf(page, 'Passes').first()).toContainText('07:46');
  await button(page, 'Approve all…').click();
  await submit(page, 'Approve 6');
  await expect(rowsOf(page, 'Passes').filter({ hasText: 'Approved' })).toHaveCount(6);
  expect((await exported(page, 'schedule-ics')).match(/STATUS:CONFIRMED/g)).toHaveLength(6);
  await page.getByRole('radio', { name: 'Totals' }).click();
  await expect(rowsOf(page, 'By satellite').filter({ hasText: 'SENTINEL-3A' })).toContainText('6 of 6');
  await expect(rowsOf(page, 'By antenna')).toContainText(/Weilheim.*%/);
  await expectAccessible(page);
});

test('shows an override whose pass a mask has removed', async ({ app }) => {
  const page = await app.start();
  await passAt(page, '02:32').dblclick();
  await button(page, 'Override…').click();
  await page.getByLabel('Action').selectOption('whole');
  await submit(page, 'Apply');
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: 'Weilheim' }).click();
  await chooseFile(
    page,
    'Import a mask',
    textUpload(
      'hill.aem',
      'stk.v.11.0\nBEGIN AzElMask\nNumberOfPoints 2\nBEGIN AzElMaskData\n0 35\n180 35\nEND AzElMask',
    ),
  );
  await expect(rowsOf(page, 'Mask points')).toHaveCount(2);
  await page.getByRole('img', { name: 'Horizon mask' }).click({ position: { x: 180, y: 120 } });
  await expect(rowsOf(page, 'Mask points').nth(1)).toContainText(/90\.0°3[78]\.0°/);
  await save(page);
  await goTo(page, 'Schedule');
  await expect(page.getByRole('list', { name: 'Decisions without a pass' })).toContainText(
    /AQUA.*02:32.*Force 16APSK 2\/3 for the whole pass/,
  );
});

test('adds a design orbit with a preset radio and a limit', async ({ app }) => {
  const page = await app.start();
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: 'Satellites' }).click();
  await button(page, 'Add a design orbit').click();
  await page.getByLabel('Start from a typical radio').selectOption('S band, DVB-S2');
  await page.getByLabel('Frequency').fill('2245.5 MHz');
  await page.getByLabel('Local time').fill('13:30');
  await page.getByText("The satellite's limits").click();
  await page.getByLabel('Most contacts a day').fill('1');
  await page.getByLabel('Priority').fill('1000');
  await save(page);
  await expect(page.getByLabel('Frequency')).toHaveValue('2.2455');
  await goTo(page, 'Schedule');
  await page.getByLabel('Filter passes').fill('design 1 scheduled');
  await expect(rowsOf(page, 'Passes')).toHaveCount(1);
});

test('updates from CelesTrak, searches its 16,400 objects and takes a frequency from SatNOGS', async ({
  app,
}) => {
  needsReferenceData();
  const files = {
    NORAD: 'elements/active-2026-08.csv',
    api: 'services/replies/satnogs-transmitters-active-2026-08-08.json',
  };
  const server = await loopbackServer(({ url }, reply) =>
    reply.end(readFileSync(referencePath(files[url.split('/')[1]]))),
  );
  const page = await app.start({ SKYMARGIN_CELESTRAK_URL: server.url, SKYMARGIN_SATNOGS_URL: server.url });
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: 'Satellites' }).click();
  await page.getByLabel('active').click();
  await expect(page.getByLabel('active')).toBeChecked();
  await button(page, 'Update from CelesTrak').click();
  await expect(page.getByText('16,400 new element sets')).toBeVisible();
  await button(page, 'Dismiss').click();
  await page.getByLabel('Search satellites').fill('zarya');
  await button(rowsOf(page, 'Satellites').filter({ hasText: 'ZARYA' }), 'Add link').click();
  await page.getByRole('button', { name: 'Look up in SatNOGS' }).click();
  await button(rowsOf(page, 'Downlinks').filter({ hasText: '145.8250' }).first(), 'Use').click();
  await expect(page.getByLabel('Frequency')).toHaveValue('145.825');
  await save(page);
  await server.close();
  expect(server.requests).toHaveLength(2);
});

test('undoes an edit from the instant that it shows', async ({ app }) => {
  const page = await app.start();
  await passAt(page, '02:32').dblclick();
  await expect(figure(page, 'Volume')).toHaveText('254 Gbit');
  await figure(page, 'Volume').evaluate((volume) =>
    new MutationObserver((_, observer) => {
      observer.disconnect();
      volume.dispatchEvent(new KeyboardEvent('keydown', { key: 'z', ctrlKey: true, bubbles: true }));
    }).observe(volume, { characterData: true, childList: true, subtree: true }),
  );
  await dragOnChart(page, [0.4, 0.46], true);
  await expect(button(page, 'Redo')).toBeEnabled();
  await expect(figure(page, 'Volume')).toHaveText('254 Gbit');
});
