import { expect } from '@playwright/test';
import { forecastReply } from '../../src-main/testing/forecast-reply';
import { dummyDaemon, hasHamlib, NO_HAMLIB } from '../../src-main/testing/hamlib';
import { loopbackServer } from '../../src-main/testing/loopback';
import { expectAccessible, figure, goTo, region, save, setClock, test } from '../support/app';

test('rehearses a pass, and moves the hardware only when told to', async ({ app }) => {
  test.skip(!hasHamlib, NO_HAMLIB);
  const [rotator, radio] = await Promise.all([dummyDaemon('rotctld'), dummyDaemon('rigctld')]);
  try {
    const page = await app.start();
    const button = (name) => page.getByRole('button', { name, exact: true });
    await goTo(page, 'Live');
    await page.getByLabel('Notification').selectOption('300');
    await setClock(page, '2026-08-17 02:29');
    await expect(region(page, 'Messages')).toContainText(/Rehearsal: AQUA at Weilheim, AOS in 3m/);
    await button('Dismiss').click();
    await button('Set up a rotator or a radio…').click();
    await page.getByLabel('rotctld address').fill(rotator.address);
    await page.getByLabel('rigctld address').fill(radio.address);
    await save(page);
    await goTo(page, 'Live');
    await setClock(page, '2026-08-17 02:34');
    await expect(region(page, 'Contact')).toContainText(/LOS in.*AQUA/);
    await expect(figure(page, 'MODCOD')).toContainText('PSK');
    await expect(button('Arm')).toBeDisabled();
    expect([...rotator.sent, ...radio.sent]).toEqual([]);

    await page.getByLabel('Move the hardware on the replay clock').check();
    await button('Arm').click();
    await expect(region(page, 'Level')).toContainText('Measured (relative)');
    await expect(region(page, 'Devices')).toContainText(/Radio on 8160\.1/);
    await expectAccessible(page);
    await radio.kill();
    await goTo(page, 'Schedule');
    await expect(page.getByRole('banner')).toContainText('Fault');
    await button('Export…').click();
    await page.locator('button.stop').click();
    await expect.poll(() => rotator.sent.at(-1)).toBe('S');
    await expect(page.locator('button.stop')).toBeHidden();

    if (test.info().project.name === 'electron') return;
    await page.keyboard.press('Escape');
    await goTo(page, 'Live');
    await page.getByLabel('Radio at').uncheck();
    await page.getByLabel('Move the hardware on the replay clock').check();
    await button('Arm').click();
    await expect(region(page, 'Devices')).toContainText('Rotator at');
    await app.stopEngine();
    await expect(region(page, 'Devices')).toContainText('the state of the hardware is not known');
    await expect(page.getByRole('banner')).toContainText('Fault');
  } finally {
    await Promise.all([rotator.close(), radio.close()]);
  }
});

test('plans for the forecast once it may be fetched, and credits it', async ({ app }) => {
  const server = await loopbackServer((_, reply) =>
    reply.end(forecastReply({ latitudeDeg: 47.88, longitudeDeg: 11.08 }, { rain: () => 2 })),
  );
  try {
    const page = await app.start({ SKYMARGIN_WEATHER_URL: server.url });
    await goTo(page, 'Setup');
    await page.getByLabel('Weather case').selectOption('forecast');
    await save(page);
    await expect(page.getByText('Weilheim: no forecast, so its climate is used')).toBeVisible();
    expect(server.requests).toEqual([]);
    await page.getByLabel(/Fetch it every three hours/).click();
    await expect(page.getByText(/Weilheim: forecast of/)).toBeVisible();
    await goTo(page, 'Pass');
    await expect(page.getByText(/forecast rain of 2 mm\/h, taken as 6 mm\/h/)).toBeVisible();
    await expect(page.getByText('Heavy shower')).toBeVisible();
    await expect(page.getByRole('link', { name: 'Weather data by Open-Meteo.com' })).toBeVisible();
  } finally {
    await server.close();
  }
});
