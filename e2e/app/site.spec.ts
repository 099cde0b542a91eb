import { expect } from '@playwright/test';
import { scenarioInput } from '../../src-main/testing/fixtures';
import {
  button,
  chooseFile,
  expectAccessible,
  figure,
  goTo,
  region,
  rowsOf,
  test,
  textUpload,
} from '../support/app';

/** Two antennas 100 m apart, which both see the sample's Aqua. */
async function openSite(app, link) {
  const scenario = scenarioInput({
    link: { name: 'X band', noradId: 27424, frequencyGhz: 8.16, eirpDbw: 12, ...link },
  });
  const [first] = scenario.stations;
  const stations = [
    { ...first, name: 'Dish A' },
    { ...first, name: 'Dish B', latitudeDeg: first.latitudeDeg + 0.001, antenna: { diameterM: 1 } },
  ];
  const page = await app.start();
  await chooseFile(page, 'Open scenario', textUpload('site.json', JSON.stringify({ ...scenario, stations })));
  await page.getByLabel('A row for each antenna').check();
  await expect(firstAt(page, 'Dish B')).toBeVisible();
  return page;
}

const firstAt = (page, antenna) => rowsOf(page, 'Passes').filter({ hasText: antenna }).first();

async function apply(page) {
  await button(page.getByRole('dialog'), 'Apply').click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('shows an override on the other antenna of the site, after a restart too', async ({ app }) => {
  let page = await openSite(app, {});
  await firstAt(page, 'Dish A').dblclick();
  await button(page, 'Override…').click();
  await page.getByLabel('Action').selectOption('whole');
  await page.getByRole('dialog').getByLabel('MODCOD', { exact: true }).selectOption('0');
  await apply(page);

  page = await app.start();
  await expect(firstAt(page, 'Dish B')).toContainText('edited');
  await firstAt(page, 'Dish B').dblclick();
  await expect(figure(page, 'MODCOD')).toHaveText('QPSK 1/4');
  await page.getByRole('radio', { name: 'Overrides (1)' }).click();
  await expect(page.getByRole('list', { name: 'Overrides' })).toContainText('Set at Dish A');
  await button(page, 'Remove').click();
  await goTo(page, 'Schedule');
  await expect(firstAt(page, 'Dish A')).not.toContainText('edited');
});

test('flags a forced symbol rate that the link does not have', async ({ app }) => {
  const page = await openSite(app, { rules: [{ kind: 'force', modcod: 'QPSK 1/2', symbolRateMbaud: 10 }] });
  await expect(firstAt(page, 'Dish A')).toContainText('Check override');
  await firstAt(page, 'Dish A').dblclick();
  await expect(region(page, 'Pass')).toContainText('NOT APPLIED');
  await page.getByRole('radio', { name: 'Overrides (1)' }).click();
  await expect(page.getByRole('list', { name: 'Overrides' })).toContainText(
    /Not applied.*at this symbol rate/,
  );
  await expectAccessible(page);
});

test('mutes a fixed waveform, and gives its volume and availability', async ({ app }) => {
  const page = await openSite(app, { modcods: undefined, bitRateMbps: 10, requiredEbN0Db: 4 });
  await firstAt(page, 'Dish A').dblclick();
  await expect(figure(region(page, 'Pass'), 'Volume')).toHaveText(/Gbit/);
  await button(page, 'Override…').click();
  await expect(page.getByLabel('Action').locator('option')).toHaveText([
    'Add margin',
    'Mute',
    'Use the computed plan',
  ]);
  const start = await page.getByLabel('From, UTC').inputValue();
  const end = new Date(Date.parse(`2026-08-17T${start}Z`) + 300_000).toISOString().slice(11, 19);
  await page.getByLabel('To, UTC').fill(end);
  await apply(page);
  await expect(region(page, 'MODCOD plan')).toContainText(`It is muted from ${start} to`);
  await expect(region(page, 'Pass')).toContainText(/was [\d.]+ Gbit/);
  await goTo(page, 'Studies');
  await page.getByRole('radio', { name: 'Availability' }).click();
  await expect(rowsOf(page, 'Availability by MODCOD')).toContainText('Fixed waveform');
});
