import { expect } from '@playwright/test';
import { expectAccessible, goTo, region, rowsOf, test } from '../support/app';

test('cancels a training, finishes another, and enters its agent against a log', async ({ app }) => {
  const page = await app.start();
  const button = (name) => page.getByRole('button', { name });
  await goTo(page, 'Policies');
  await page.getByRole('radio', { name: 'Train' }).click();
  await page.getByLabel('Steps', { exact: true }).fill('many');
  await button('Train an agent').click();
  await expect(page.getByLabel('Steps', { exact: true })).toHaveAccessibleDescription(/Enter a number/);
  await page.getByLabel('Steps', { exact: true }).fill('90000000');
  await button('Train an agent').click();
  await button('Cancel training').click();
  await expect(page.getByText('Training was cancelled')).toBeVisible();
  await page.getByLabel('Steps', { exact: true }).fill('8000');
  await button('Train an agent').click();
  await expect(rowsOf(page, 'Agents')).toHaveCount(3, { timeout: 40_000 });
  await expectAccessible(page);

  await page.getByRole('radio', { name: 'Compare' }).click();
  await page.getByLabel('Passes', { exact: true }).selectOption({ label: 'Log of AQUA, Es/N0 (simulated)' });
  await page.getByLabel('Episodes', { exact: true }).fill('6');
  await button('Compare the policies').click();
  await expect(region(page, 'On the same episodes')).toContainText(/Simulated channel, \d+ logged stretches/);
  await rowsOf(page, 'Policies').filter({ hasText: 'agent My agent' }).click();
  await page.getByLabel('Episode', { exact: true }).selectOption('2');
  await expect(region(page, 'Replay')).toContainText(/agent My agent: [\d.]+ Gbit/);
  await expectAccessible(page);
});
