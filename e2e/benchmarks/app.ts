import { execFileSync } from 'node:child_process';
import { chromium } from '@playwright/test';
import { systemChromium } from '../../.tooling/browser.mjs';
import { elementSet, hoursFrom, ommJson, START_MS, scenarioInput } from '../../src-main/testing/fixtures';
import { syntheticLog } from '../../src-main/testing/synthetic-log';
import { newFolder, removeFolder, startServer } from '../support/processes';
import { cli, home, median, s, timed } from './measure';

async function inBrowser(work) {
  const browser = await chromium.launch({
    executablePath: systemChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  try {
    return await work(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
  } finally {
    await browser.close();
  }
}

/** A first start: the workspace is made and filled too. */
async function withNewApp(page, work) {
  const folder = newFolder();
  const startMs = performance.now();
  const server = await startServer(folder);
  try {
    await page.goto(server.link.href);
    await page.waitForFunction(
      () =>
        document.querySelector('table[aria-label="Passes"] tbody tr') &&
        document.querySelector('.world-map path, .world-map canvas'),
    );
    return await work((performance.now() - startMs) / 1000);
  } finally {
    await server.stop();
    removeFolder(folder);
  }
}

/** In the page: from the next click until the first chart has been made anew, and that frame painted. */
function watchRedraw() {
  const chart = () => document.querySelector('figure.chart canvas');
  const before = chart();
  let clickMs = 0;
  addEventListener(
    'click',
    ({ timeStamp }) => {
      clickMs = timeStamp;
    },
    { once: true, capture: true },
  );
  window.redrawn = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (chart() === before) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - clickMs) / 1000)));
    });
    observer.observe(document.querySelector('figure.chart'), { childList: true, subtree: true });
  });
}

async function overrideSeconds(page) {
  await page.getByRole('button', { name: 'Override…' }).click();
  await page.getByLabel('Action').selectOption('margin');
  await page.getByLabel('Margin to add').fill('2');
  await page.getByRole('button', { name: 'Apply' }).focus();
  await page.evaluate(watchRedraw);
  await page.waitForTimeout(500);
  // By key, since the driver's own checks before a click would run in the page.
  await page.keyboard.press('Enter');
  const seconds = await page.evaluate(() => window.redrawn);
  await page.waitForTimeout(1000);
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.waitForTimeout(500);
  return seconds;
}

async function idleRequestSeconds() {
  const startMs = performance.now();
  await (await fetch('/api/jobs')).json();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return (performance.now() - startMs) / 1000;
}

async function repeated(runs, measure) {
  const values = [];
  for (let run = 0; run < runs; run++) values.push(await measure());
  return values;
}

const bareNode = async () => s((await timed(() => execFileSync(process.execPath, ['-e', '']), 9)).seconds);

export const APP_ROWS = {
  'An override, from the click to the redrawn chart': () =>
    inBrowser((page) =>
      withNewApp(page, async () => {
        await page.getByRole('link', { name: 'Pass', exact: true }).click();
        const seconds = await repeated(9, () => overrideSeconds(page));
        return [
          `${s(median(seconds))}, the median of 9; the slowest took ${s(Math.max(...seconds))}`,
          `an empty request and a frame: ${s(median(await repeated(9, () => page.evaluate(idleRequestSeconds))))}`,
        ];
      }),
    ),

  'First launch of serve to a drawn schedule, in an open browser': async () => [
    s(median(await repeated(3, () => inBrowser((page) => withNewApp(page, (seconds) => seconds))))),
    `Node alone: ${await bareNode()}`,
  ],

  'skymargin --version': async () => [
    s((await timed(() => cli('--version'), 9)).seconds),
    `Node alone: ${await bareNode()}`,
  ],

  'A log of a million rows': async () => {
    const set = elementSet({
      meanMotionRevPerDay: 1.0027,
      inclinationDeg: 0.05,
      eccentricity: 0.0001,
      ascendingNodeDeg: 32,
      bstarPerEarthRadius: 0,
    });
    const file = syntheticLog({ set, days: 1e6 / 86_400, stepS: 1, changes: {} });
    const server = await startServer(home);
    const post = async (path, body) =>
      (
        await server.api(path, { method: 'POST', body: body instanceof Buffer ? body : JSON.stringify(body) })
      ).json();
    await post('elements', Buffer.from(ommJson(set)));
    let key = '';
    const { seconds, result } = await timed(async () => {
      await post('scenarios', scenarioInput({ link: { modcods: undefined } }));
      key = (await post('logs', file.bytes)).recordKey;
      return post('comparison', { key });
    });
    const pan = await timed((run) =>
      post('comparison/trace', { key, span: hoursFrom(START_MS + run * 3_600_000, 240) }),
    );
    await server.stop();
    return [
      `${s(seconds)} to import, store and compare ${result.samples} readings`,
      `a new view of ten days: ${s(pan.seconds)}`,
    ];
  },
};
