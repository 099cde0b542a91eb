import { expect, it } from 'vitest';
import { ControlRoom } from '../operations/tracking/control-room';
import { freshDesk } from '../testing/services';
import { createHandler } from './handler';

const desk = freshDesk();

function setPreferences(values) {
  const services = { ...desk.services, urls: { tiles: '' } };
  const handler = createHandler(services, new ControlRoom(services), services.homeFolder);
  return handler(
    new Request('http://127.0.0.1/api/preferences', { method: 'PATCH', body: JSON.stringify(values) }),
  );
}

it("keeps the Schedule's layout without counting it as a change of the workspace", async () => {
  const { workspace } = desk.services;
  const version = workspace.version();
  const scheduleLayout = { filter: { status: 'lost', day: '2026-08-18' }, scrollPx: 260 };
  await setPreferences({ scheduleLayout: { scrollPx: 0 } });
  await setPreferences({ scheduleLayout });
  expect(workspace.settings.read().scheduleLayout).toEqual(scheduleLayout);
  expect(workspace.version()).toBe(version);
  await setPreferences({ scheduleLayout, theme: 'light' });
  expect(workspace.version()).not.toBe(version);
});

it.each(['2026-02-30', '0002-08-17', 'Monday'])('refuses %s as the start day', async (startDay) => {
  expect((await setPreferences({ scheduleLayout: { startDay } })).status).toBe(400);
  expect(desk.services.workspace.settings.read().scheduleLayout).toEqual({});
});
