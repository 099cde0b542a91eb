import { expect } from '@playwright/test';
import { scenarioInput } from '../../src-main/testing/fixtures';
import { chooseFile, expectAccessible, goTo, region, test, textUpload } from '../support/app';

for (const theme of ['Dark', 'Light']) {
  test(`has no serious accessibility fault in the ${theme} theme`, async ({ app }) => {
    const page = await app.start();
    const expectShown = async (text) => {
      await expect(page.getByRole('main')).toContainText(text);
      await expectAccessible(page);
    };
    await page.getByRole('button', { name: 'Display' }).click();
    await page.getByRole('radio', { name: theme }).click();
    await page.keyboard.press('Escape');
    await expectShown('29 passes');
    await page.getByRole('group', { name: 'Passes' }).press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect(region(page, 'Pass')).toContainText('NOAA 21');
    await expect(page.getByRole('main')).toBeFocused();
    await expectAccessible(page);
    for (const [screen, text] of [
      ['Live', 'Next change'],
      ['Measurements', 'Something blocks azimuths'],
      ['Policies', 'Compare the policies'],
      ['Studies', 'gives Margin'],
    ]) {
      await goTo(page, screen);
      await expectShown(text);
    }
    await goTo(page, 'Setup');
    for (const section of ['Weilheim', 'AQUA', 'Satellites']) {
      await page.getByRole('navigation', { name: 'Setup' }).getByRole('button', { name: section }).click();
      await expectAccessible(page);
    }
  });
}

test('says what to do on each screen of an empty scenario, and when the engine has gone', async ({ app }) => {
  const page = await app.start();
  await chooseFile(
    page,
    'Open scenario',
    textUpload('empty.json', JSON.stringify({ ...scenarioInput(), links: [] })),
  );
  for (const [screen, text] of [
    ['Schedule', 'no link yet'],
    ['Pass', 'no pass in the window'],
    ['Live', 'no scheduled contact'],
    ['Measurements', "Drop a receiver's logs"],
    ['Studies', 'needs a link'],
  ]) {
    await goTo(page, screen);
    await expect(page.getByRole('main')).toContainText(text);
  }
  if (test.info().project.name === 'electron') return;
  await app.stopEngine();
  await expect(page.getByRole('main')).toContainText('Skymargin is not answering');
  await expectAccessible(page);
});
