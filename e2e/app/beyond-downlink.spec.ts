import { expect } from '@playwright/test';
import {
  chooseFile,
  expectAccessible,
  figure,
  goTo,
  region,
  rowsOf,
  save,
  test,
  textUpload,
} from '../support/app';

const line = (page, name: string) =>
  region(page, 'Budget').getByRole('button', { name: new RegExp(`^${name}`) });

test('takes a pattern, a flux limit, interference and an uplink from the forms into the pass', async ({
  app,
}) => {
  const page = await app.start();
  const button = (name) => page.getByRole('button', { name, exact: true });
  await goTo(page, 'Setup');
  await page.getByRole('button', { name: /^AQUA/ }).click();
  await page.getByText("Satellite's beam and flux limit").click();
  await chooseFile(
    page,
    'Import a measured pattern',
    textUpload('bad.csv', 'angle,gain\n0,6\n30,high\n60,2'),
  );
  await expect(page.getByRole('alert')).toContainText('bad.csv, line 3');
  await button('Dismiss').click();
  await chooseFile(page, 'Import a measured pattern', textUpload('cut.csv', 'angle,gain\n0,6\n90,3'));
  await expect(page.getByRole('figure', { name: 'Pattern' })).toBeVisible();
  await page.getByLabel('Check the flux density').check();
  await page.getByLabel('Limit 2', { exact: true }).fill('-170');
  await page.getByText('Interference', { exact: true }).click();
  await button('Add source').click();
  await page.getByLabel('C/I', { exact: true }).fill('15');
  await page.getByText('Uplink', { exact: true }).click();
  await page.getByLabel('The station transmits').check();
  await page.getByLabel("Amplifier's limit").fill('20 W');
  await save(page);

  await goTo(page, 'Schedule');
  const aqua = rowsOf(page, 'Passes').filter({ hasText: '02:32:' });
  await expect(aqua).toContainText('over PFD');
  await aqua.dblclick();
  await expect(line(page, 'C/I')).toContainText('15.00');
  await expect(line(page, "Satellite's pattern")).toContainText(/[01]\.\d\d/);
  await expect(region(page, 'Charts')).toContainText('The flux density is over its limit');
  await expectAccessible(page);
  await page.getByRole('radio', { name: 'Uplink' }).click();
  await expect(line(page, 'Transmit power')).toContainText('13.01');
  await expect(figure(page, 'Uplink usable')).toHaveText(/^1\dm/);
});

test('opens the cross-link and beam-hopping examples', async ({ app }) => {
  const page = await app.start();
  const open = async (example, study) => {
    await goTo(page, 'Setup');
    await page.getByRole('button', { name: 'Open an example' }).click();
    await page.getByRole('button', { name: `Example: ${example}` }).click();
    await expect(page.getByLabel('Name', { exact: true })).toHaveValue(`Example: ${example}`);
    await goTo(page, 'Studies');
    await page.getByRole('radio', { name: study }).click();
  };
  await open('a cross-link', 'Cross-links');
  await rowsOf(page, 'Windows').nth(1).click();
  await expect(line(page, 'Free-space loss')).toContainText(/1[789]\d\.\d\d/);
  await open('beam hopping', 'Beam hopping');
  await expect(rowsOf(page, 'Cells')).toHaveCount(8);
  await expect(page.getByRole('img', { name: /^Munich is lit in [1-9]\d* of 24 slots/ })).toBeVisible();
  await expect(page.locator('.world-map .cell')).toHaveCount(8);
  await expectAccessible(page);
});
