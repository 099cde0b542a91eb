import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { _electron, test as base, expect } from '@playwright/test';
import { hasReferenceData, NO_REFERENCE_DATA } from '../../src-main/testing/reference-data';
import { environment, newFolder, ROOT, removeFolder, startServer } from './processes';

const SAVED = join(tmpdir(), `skymargin-saved-${process.pid}`);

/** The same specs run in Chromium through `serve`, and in Electron wherever its binary is present. */
export const test = base.extend({
  app: async ({ browser, viewport }, use, { project }) => {
    const home = newFolder();
    const faults = [];
    let stop = async () => {};
    let stopEngine = async () => {};
    const launch = async (overrides) => {
      if (project.name === 'electron') {
        const electron = await _electron.launch({ args: [ROOT], env: environment(home, overrides) });
        // The native save dialog cannot be driven, so it is answered here.
        await electron.evaluate(({ dialog }, filePath) => {
          dialog.showSaveDialog = async () => ({ canceled: false, filePath });
        }, SAVED);
        stop = () => electron.close();
        return electron.firstWindow();
      }
      const server = await startServer(home, overrides);
      const context = await browser.newContext({ viewport });
      stop = () => context.close().then(() => server.stop());
      stopEngine = server.stop;
      const page = await context.newPage();
      await page.goto(server.link.href);
      return page;
    };
    await use({
      home,
      /** Ends the engine under the open page. */
      stopEngine: () => stopEngine(),
      /** Starts the app, or restarts it on the same workspace. */
      start: async (overrides = {}) => {
        await stop();
        const page = await launch(overrides);
        page.setDefaultTimeout(20_000);
        page.on('pageerror', (error) => faults.push(error.message));
        page.on(
          'console',
          (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
        );
        return page;
      },
    });
    await stop();
    removeFolder(home);
    expect(faults).toEqual([]);
  },
});

export const needsReferenceData = () => test.skip(!hasReferenceData, NO_REFERENCE_DATA);

export async function chooseFile(page, button: string, files) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: button }).click();
  await (await chooser).setFiles(files);
}

export const textUpload = (name: string, text: string) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

export const rowsOf = (page, table: string) =>
  page.getByRole('table', { name: table, exact: true }).locator('tbody tr');
export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const region = (page, name: string) => page.getByRole('region', { name, exact: true });
export const figure = (scope, label: string) =>
  scope.locator(`.figure:has(dt:text-is("${label}")) dd:not(.note)`);

export async function goTo(page, screen: string) {
  const link = page.getByRole('link', { name: screen, exact: true });
  await link.click();
  await expect(link).toHaveAttribute('aria-current', 'page');
}

export async function save(page) {
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('All saved')).toBeVisible();
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
}

export async function setClock(page, utc: string) {
  await page.getByTitle('Set the clock').click();
  await page.getByLabel('Set the clock to').fill(utc);
  await page.getByLabel('Set the clock to').press('Enter');
  await page.keyboard.press('Escape');
}

/** The text of the file that `act` saves. */
export async function savedBy(page, act) {
  const isDesktop = page.url().startsWith('skymargin:');
  const saved = isDesktop ? page.waitForResponse(/api\/save/) : page.waitForEvent('download');
  await act();
  const result = await saved;
  return readFileSync(isDesktop ? SAVED : await result.path(), 'utf8');
}
