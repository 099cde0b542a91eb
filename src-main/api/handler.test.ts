import { expect, it } from 'vitest';
import { passReference } from '../common/pass-reference';
import { ControlRoom } from '../operations/tracking/control-room';
import { freshDesk } from '../testing/services';
import { createHandler } from './handler';

const desk = freshDesk();

it('says that the disk is full, and takes the same edit once there is room', async () => {
  const services = { ...desk.services, urls: { tiles: '' } };
  const handler = createHandler(services, new ControlRoom(services), services.homeFolder);
  const { database } = services.workspace;
  const pass = await desk.highest();
  const override = { kind: 'mute', reason: 'x'.repeat(400) };
  const edit = async (revision) => {
    const body = JSON.stringify({
      scenarioId: 1,
      ref: passReference(pass),
      revision,
      action: { type: 'add', override },
    });
    return (await handler(new Request('http://127.0.0.1/api/decisions', { method: 'POST', body }))).json();
  };
  database.script('PRAGMA max_page_count = 1');
  let saved = 0;
  let reply = await edit(0);
  while (reply.revision) reply = await edit(++saved);
  expect(reply.message).toMatch(/^The disk of the data folder is full/);
  expect((await desk.again(pass)).overrides).toHaveLength(saved);
  database.script('PRAGMA max_page_count = 1000000');
  expect((await edit(saved)).revision).toBe(saved + 1);
});
