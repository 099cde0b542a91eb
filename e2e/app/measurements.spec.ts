import { expect } from '@playwright/test';
import { chooseFile, expectAccessible, figure, goTo, region, rowsOf, test } from '../support/app';

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, text] of all) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

/** The sample's readings as a German receiver would write them: in local time, 2 dB lower, in two files. */
async function germanLogs(page) {
  const text = await page.evaluate(async () => (await fetch('/api/logs/1/file')).text());
  const rows = text
    .trim()
    .split('\n')
    .slice(2)
    .map((line) => {
      const [time, level, lock] = line.split(',');
      const local = new Date(Date.parse(time) + 7_200_000).toISOString();
      return [
        `${local.slice(8, 10)}.${local.slice(5, 7)}.2026`,
        local.slice(11, 19),
        level && (level - 2).toFixed(2).replace('.', ','),
        lock,
      ].join(';');
    });
  const file = (part) => ['Datum;Zeit;MER;Lock', ...part].join('\r\n');
  return { 'late.csv': file(rows.slice(2000)), 'early.csv': file(rows.slice(0, 2000)) };
}

test('goes from dropped logs to an accepted calibration and a changed plan', async ({ app }) => {
  const page = await app.start();
  const aqua = rowsOf(page, 'Passes').filter({ hasText: '02:32:' });
  const before = await aqua.innerText();
  const files = await germanLogs(page);
  await drop(page, files);
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('Took "MER" as Es/N0');
  await expect(dialog).toContainText('read as UTC');
  await dialog.getByLabel('Time zone').selectOption('Europe/Berlin');
  await expect(dialog).toContainText('100 % of the readings lie in a pass');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Import 2 files' }).click();

  await expect(figure(page, 'Bias')).toHaveText(/^−3\.[23]\d dB/);
  await expect(page.getByRole('combobox', { name: 'Record' }).locator('option:checked')).toHaveText(
    'AQUA at Weilheim, Es/N0',
  );
  await expect(page.getByRole('list', { name: 'Findings' })).toContainText(
    'Something blocks azimuths 335° to 355°',
  );
  await expectAccessible(page);
  await page.getByRole('button', { name: 'See the calibration' }).click();
  await page.getByRole('button', { name: 'Accept as version 1' }).click();
  await expect(page.getByText('Version 1, in use')).toBeVisible();
  await expect(figure(page, 'Bias')).toHaveText(/^[+−]?0\.0\d dB/);

  await goTo(page, 'Schedule');
  await expect(aqua).not.toHaveText(before, { useInnerText: true });
  await aqua.dblclick();
  await expect(page.getByRole('button', { name: /^Calibration/ })).toContainText('−3.');
  await goTo(page, 'Measurements');
  await page.getByRole('button', { name: 'Withdraw' }).click();
  await chooseFile(page, 'Import logs', {
    name: 'again.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(files['late.csv']),
  });
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(region(page, 'Messages')).toContainText('1 file was already there');
  await goTo(page, 'Schedule');
  await expect(aqua).toHaveText(before, { useInnerText: true });
});

test('labels the sample log as simulated, and pans its chart', async ({ app }) => {
  const page = await app.start();
  await goTo(page, 'Measurements');
  await expect(region(page, 'Record')).toContainText('Simulated');
  const inView = page.getByLabel('In view');
  const before = await inView.innerText();
  const chart = page.getByRole('application', { name: /^Es\/N0/ });
  await chart.press('ArrowLeft');
  await expect(inView).not.toHaveText(before);
  await chart.press('ArrowRight');
  await expect(inView).toHaveText(before);
  await chart.dragTo(chart, { sourcePosition: { x: 200, y: 50 }, targetPosition: { x: 400, y: 50 } });
  await expect(inView).not.toHaveText(before);
});
