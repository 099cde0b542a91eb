import { expect } from '@playwright/test';
import { button, expectAccessible, goTo, rowsOf, save, savedBy, test } from '../support/app';

const field = (scope, label) => scope.getByLabel(label, { exact: true });
const unitOf = (input) => input.locator('xpath=following-sibling::span');
const sections = (page) => page.getByRole('navigation', { name: 'Setup' }).getByRole('button');
const openSection = (page, name) => sections(page).filter({ hasText: name }).first().click();

async function savedScenario(page) {
  await openSection(page, 'Scenario and weather');
  return JSON.parse(await savedBy(page, () => button(page, 'Export as saved…').click()));
}

/** Goes through the wizard to a UHF station that listens to the ISS at 145.88 MHz. */
async function startWithYagi(app) {
  const page = await app.start();
  await page.getByRole('button', { name: 'Set up your station' }).click();
  const wizard = page.getByRole('dialog');
  await field(wizard, 'Name').fill('Roof');
  await field(wizard, 'Latitude').fill('48.1');
  await field(wizard, 'Longitude').fill('11.3');
  await field(wizard, 'Search satellites').fill('iss zarya');
  await expect(rowsOf(wizard, 'Satellites')).toHaveCount(1);
  await button(wizard, 'Choose').click();
  await field(wizard, 'Radio').selectOption('0');
  await field(wizard, 'Frequency').pressSequentially('145.88');
  await expect(unitOf(field(wizard, 'Frequency'))).toHaveText('MHz');
  await expect(wizard).toContainText('from 139 MHz to 153 MHz');
  await button(wizard, 'Show my first plan').click();
  await expect(page.getByText('Here is your first plan')).toContainText('The clock stays on 2026-08-17.');
  await button(page, 'Dismiss').click();
  await goTo(page, 'Setup');
  return page;
}

test('adds a dish beside a Yagi, which shares its place but not its gain', async ({ app }) => {
  const page = await startWithYagi(app);
  await openSection(page, 'Roof');
  await button(page, 'Add an antenna at this site').click();
  await expect(field(page, 'Latitude')).toHaveValue('48.1');
  await field(page, 'Name').fill('Dish');
  await field(page, "Site's name").fill('Campus');
  await field(page, 'Altitude').fill('540');
  await field(page, 'Rain height').fill('3');
  await button(page, 'Add band').click();
  await field(page, 'Band 2 from').pressSequentially('2200');
  await field(page, 'Band 2 to').pressSequentially('2290');
  await expect(field(page, 'Band 2 from')).toHaveAccessibleDescription(/Read as 2.2 GHz/);

  await field(page, 'Kind of antenna').selectOption('dish');
  await expect(field(page, 'Stated gain')).toBeHidden();
  await field(page, 'Kind of antenna').selectOption('gain');
  await expect(field(page, 'Stated gain')).toHaveValue('15');
  await expect(field(page, 'Ground noise')).toHaveValue('300');
  await field(page, 'Kind of antenna').selectOption('dish');
  await field(page, 'Dish diameter').fill('3');
  await field(page, 'Receivers').fill('1.5');
  await button(page, 'Save').click();
  await expect(field(page, 'Receivers')).toHaveAccessibleDescription('Enter a whole number.');
  await field(page, 'Receivers').fill('2');
  await save(page);
  await expectAccessible(page);

  const [yagi, dish] = (await savedScenario(page)).stations;
  const shared = { site: 'Campus', latitudeDeg: 48.1, altitudeM: 540, climate: { rainHeightKm: 3 } };
  const vhf = { fromGhz: 0.139, toGhz: 0.153 };
  expect(yagi).toMatchObject({ ...shared, antenna: { gainDbi: 15 }, bands: [vhf] });
  expect(dish).toMatchObject({ ...shared, receivers: 2, bands: [vhf, { fromGhz: 2.2, toGhz: 2.29 }] });
  expect(dish.antenna).toEqual({ diameterM: 3 });
  expect(dish.receiver.groundNoiseK ?? 0).toBe(0);
  await goTo(page, 'Schedule');
  await expect(page.locator('.world-map .map-label.strong')).toHaveText(['Campus']);
});

test('lets an antenna join and leave a site, and does not merge two sites by their names', async ({
  app,
}) => {
  const page = await startWithYagi(app);
  await button(page, 'Add station').click();
  await field(page, 'Site').selectOption('With Roof');
  await expect(field(page, 'Longitude')).toHaveValue('11.3');
  await field(page, 'Start from a typical antenna').selectOption('2');
  await field(page, 'Site').selectOption('');
  await field(page, 'Latitude').fill('60');
  await button(page, 'Add an antenna at this site').click();
  await field(page, "Site's name").fill('Roof');
  await expect(field(page, "Site's name")).toHaveAccessibleDescription(/Another site has this name/);
  await save(page);
  const { stations } = await savedScenario(page);
  expect(stations.map(({ site, latitudeDeg, antenna }) => [site, latitudeDeg, antenna.gainDbi])).toEqual([
    ['Roof', 48.1, 15],
    ['Station 2', 60, undefined],
    ['Station 2', 60, undefined],
  ]);
});

test("shows a CubeSat's link in MHz and kbit/s, and takes its required margin", async ({ app }) => {
  const page = await startWithYagi(app);
  await openSection(page, '145.88 MHz');
  const frequency = field(page, 'Frequency');
  await expect(field(page, 'Bit rate')).toHaveValue('9.6');
  await expect(unitOf(field(page, 'Bit rate'))).toHaveText('kbit/s');
  for (const [typed, shown, unit] of [
    ['26.25', '26.25', 'GHz'],
    ['145 GHz', '145', 'GHz'],
    ['145.9', '145.9', 'MHz'],
  ]) {
    await frequency.fill(typed);
    await frequency.blur();
    await expect(frequency).toHaveValue(shown);
    await expect(unitOf(frequency)).toHaveText(unit);
  }
  await expect(frequency).toHaveAccessibleDescription(/Read as 145.9 MHz/);
  await field(page, 'Bit rate').clear();
  await field(page, 'Bit rate').pressSequentially('1.2');
  await field(page, 'Required margin').fill('6');
  await save(page);
  const [link] = (await savedScenario(page)).links;
  expect(link).toMatchObject({ frequencyGhz: 0.1459, bitRateMbps: 0.0012, marginDb: 6 });
});

test('copies a link to many satellites, and edits them together', async ({ app }) => {
  const page = await startWithYagi(app);
  await openSection(page, '145.88 MHz');
  await button(page, 'Copy to other satellites…').click();
  const dialog = page.getByRole('dialog');
  for (const [typed, name] of [
    ['noaa20', 'NOAA 20'],
    ['noaa-21', 'NOAA 21'],
    ['aqua', 'AQUA'],
  ]) {
    await field(dialog, 'Search satellites').fill(typed);
    await expect(rowsOf(dialog, 'Satellites')).toHaveText([new RegExp(name)]);
    await button(dialog, 'Add').click();
  }
  await expectAccessible(page);
  await button(dialog, 'Copy to 3 satellites').click();
  await expect(rowsOf(page, 'Fleet')).toHaveCount(4);
  await expect(rowsOf(page, 'Fleet').last()).toContainText(/AQUA.*UHF, 145.88 MHz, 9.60 kbit\/s.*\d\.\d d/);

  await field(page, 'Select all').check();
  await field(page, 'Filter the fleet').fill('noaa2');
  await button(page, 'Edit selected…').click();
  await field(dialog, 'Priority').fill('-1');
  await expect(button(dialog, 'Apply to 2 links')).toBeDisabled();
  await field(dialog, 'Priority').fill('5');
  await button(dialog, 'Apply to 2 links').click();
  await field(page, 'Filter the fleet').clear();
  await field(page, 'Priority of AQUA').fill('3');
  await save(page);
  await expectAccessible(page);
  const { links } = await savedScenario(page);
  expect(links.map(({ noradId, priority = 1 }) => [noradId, priority])).toEqual([
    [25544, 1],
    [43013, 5],
    [54234, 5],
    [27424, 3],
  ]);
});

/** The labels, buttons, placeholders and options of Setup that are wider than the room they have. */
function findClippedTexts() {
  const context = document.createElement('canvas').getContext('2d');
  const arrowPx = 16;
  const clipped = [];
  for (const element of document.querySelectorAll('.setup :is(label, button, th, select, input)')) {
    if (element.clientWidth === 0 || element.type === 'checkbox') continue;
    const style = getComputedStyle(element);
    context.font = `${style.fontSize} ${style.fontFamily}`;
    const innerPx =
      element.clientWidth - Number.parseFloat(style.paddingLeft) - Number.parseFloat(style.paddingRight);
    const widerThan = (roomPx, texts) => texts.filter((text) => context.measureText(text).width > roomPx);
    if (element.tagName === 'SELECT') {
      clipped.push(
        ...widerThan(
          innerPx - arrowPx,
          [...element.options].map(({ text }) => text),
        ),
      );
    } else if (element.tagName === 'INPUT') {
      const unitPx = element.nextElementSibling?.matches('.quantity > span')
        ? element.nextElementSibling.offsetWidth
        : 0;
      clipped.push(...widerThan(innerPx - unitPx, [element.placeholder]));
    } else if (element.scrollWidth > element.clientWidth + 1) {
      clipped.push(element.textContent);
    }
  }
  return clipped;
}

test('clips no label in Setup at 1280 × 720', async ({ app }) => {
  const page = await app.start();
  await goTo(page, 'Setup');
  await openSection(page, 'Weilheim');
  await button(page, 'Add an antenna at this site').click();
  await field(page, 'Name').fill('The 7.3 m dish on the roof of the old main building');
  const clipped = [];
  for (const name of [
    'Scenario',
    'Satellites',
    'Fleet',
    'Climate',
    'Cross-links',
    'Operator',
    'Weilheim',
    'AQUA',
  ]) {
    await openSection(page, name);
    for (const summary of await page.locator('.setup details:not([open]) > summary').elementHandles())
      await summary.click();
    for (const tick of await page.getByLabel(/^(The station transmits|Study beam|Check the flux)/).all())
      await tick.check();
    for (const add of await page.getByRole('button', { name: /^Add (source|cross-link|window)$/ }).all())
      await add.click();
    clipped.push(...(await page.evaluate(findClippedTexts)));
  }
  expect([...new Set(clipped)]).toEqual([]);
});
