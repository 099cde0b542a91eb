import { expect } from '@playwright/test';
import { scenarioInput } from '../../src-main/testing/fixtures';
import { chooseFile, expectAccessible, figure, goTo, region, rowsOf, test, textUpload } from '../support/app';
import { expectReadable } from '../support/readable';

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
      ['Live', 'Doppler'],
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

const choose = (page, name) => page.getByRole('radio', { name }).click();

async function openScenario(page, changes) {
  const link = { noradId: 27424, ...changes.link };
  await chooseFile(
    page,
    'Open scenario',
    textUpload('s.json', JSON.stringify(scenarioInput({ ...changes, link }))),
  );
  await expect(page.getByRole('main')).toContainText('Delhi');
  await rowsOf(page, 'Passes').first().dblclick();
  await expect(region(page, 'Pass')).toContainText('Delhi');
}

test('clips no text of the sample at 1280 × 720', async ({ app }) => {
  const page = await app.start();
  const expectShown = async (text) => {
    await expect(page.getByRole('main')).toContainText(text);
    await expectReadable(page);
  };
  await rowsOf(page, 'Passes').nth(1).dblclick();
  await expectShown('ACM gain');
  await choose(page, 'All terms');
  await expectShown('Doppler shift');
  await goTo(page, 'Live');
  await expectShown('Doppler');
  await goTo(page, 'Studies');
  await choose(page, 'All terms');
  await expectShown('gives Margin');
  await choose(page, 'Long-term availability');
  await expectShown('Passes a day');
  await goTo(page, 'Measurements');
  await expectShown('Something blocks azimuths');
  await choose(page, 'Calibration');
  await expectShown('Offset only');
  await goTo(page, 'Policies');
  await page.getByLabel('Episodes', { exact: true }).fill('4');
  await page.getByRole('button', { name: 'Compare the policies' }).click();
  await expectShown('s of outage');
  await choose(page, 'Train');
  await expectShown('(shipped)');
});

test('clips no text of a crowded pass', async ({ app }) => {
  const page = await app.start();
  const uplink = {
    frequencyGhz: 2,
    maxPowerDbw: 10,
    gOverTDbPerK: -20,
    bitRateMbps: 0.01,
    requiredEbN0Db: 10,
  };
  await openScenario(page, {
    station: { climate: { rainRateMmPerH: 60, rainHeightKm: 5 } },
    link: {
      name: 'Ka band playback of the stored mission data',
      fluxLimit: { referenceKhz: 1000, points: [[0, -115]] },
      modcods: 'dvb-s2x',
      symbolRateMbaud: undefined,
      symbolRatesMbaud: [25, 200],
      uplink,
    },
  });
  await expect(region(page, 'Budget')).toContainText('Flux density at the station');
  await expectReadable(page);
  await page.getByRole('button', { name: 'Override…' }).click();
  await page.getByLabel('Action').selectOption('whole');
  const modcod = page.getByRole('dialog').getByLabel('MODCOD', { exact: true });
  await modcod.selectOption({ index: (await modcod.locator('option').count()) - 1 });
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(region(page, 'Pass')).toContainText('was');
  await expectReadable(page);
  await goTo(page, 'Live');
  await expectReadable(page);
});

test('clips no text of the cross-link and beam-hopping examples', async ({ app }) => {
  const page = await app.start();
  for (const [example, study, text] of [
    ['a cross-link', 'Cross-links', 'Free-space loss'],
    ['beam hopping', 'Beam hopping', 'Worst-served cell'],
  ]) {
    await goTo(page, 'Setup');
    await page.getByRole('button', { name: 'Open an example' }).click();
    await page.getByRole('button', { name: `Example: ${example}` }).click();
    await expect(page.getByLabel('Name', { exact: true })).toHaveValue(`Example: ${example}`);
    await goTo(page, 'Studies');
    await choose(page, study);
    await expect(page.getByRole('main')).toContainText(text);
    await expectReadable(page);
  }
});

test("shows a CubeSat's link in MHz and kbit/s", async ({ app }) => {
  const page = await app.start();
  await openScenario(page, {
    station: { antenna: { gainDbi: 15 } },
    link: {
      frequencyGhz: 0.4375,
      eirpDbw: 0,
      modcods: undefined,
      symbolRateMbaud: undefined,
      bitRateMbps: 0.0096,
      requiredEbN0Db: 10,
    },
  });
  await expect(figure(page, 'Rate')).toHaveText('9.60 kbit/s');
  await choose(page, 'All terms');
  const line = (name) => region(page, 'Budget').getByRole('button', { name: new RegExp(`^${name}`) });
  await expect(line('Frequency')).toContainText(/437\.5\s*MHz/);
  await expect(line('Bit rate')).toContainText(/9\.600\s*kbit\/s/);
  const marginDb = async () => Number.parseFloat(await figure(page, 'Margin').textContent());
  const beforeDb = await marginDb();
  await line('Bit rate').click();
  await page.getByLabel('Hold at').fill('0.96');
  await page.getByRole('button', { name: 'Hold', exact: true }).click();
  // A tenth of the rate is 10 dB more energy in each bit.
  await expect.poll(marginDb).toBeCloseTo(beforeDb + 10, 1);
  await expectReadable(page);
  await goTo(page, 'Live');
  await expect(figure(page, 'Rate')).toHaveText('9.60 kbit/s');
  await expect(figure(page, 'Frequency')).toHaveText(/^437\.5\d+ MHz$/);
  await expect(figure(page, 'Margin')).toHaveText(/\d dB$/);
  await expectReadable(page);
});
