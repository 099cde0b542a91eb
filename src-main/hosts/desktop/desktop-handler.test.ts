import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createHandler } from '../../api/handler';
import { ControlRoom } from '../../operations/tracking/control-room';
import { freshDesk } from '../../testing/services';
import { desktopHandler } from './desktop-handler';

const desk = freshDesk();

function call(path, { initiatorOrigin, askWhere, ...init } = {}) {
  const services = { ...desk.services, urls: { tiles: '' } };
  const handler = desktopHandler(
    createHandler(services, new ControlRoom(services), services.homeFolder),
    askWhere,
  );
  return handler(Object.assign(new Request(`skymargin://${path}`, init), { initiatorOrigin }));
}

it('routes the private scheme, for its own page only', async () => {
  expect((await (await call('app/api/state?')).json()).open.id).toBe(1);
  const statuses = ['skymargin://app', 'https://station.example', 'null'].map(
    async (initiatorOrigin) => (await call('app/api/state', { initiatorOrigin })).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 403, 403]);
  expect((await call('other/api/state')).status).toBe(403);
});

it('saves where the dialog says, and nowhere if it is cancelled', async () => {
  const { homeFolder } = desk.services;
  const suggested = [];
  const save = async (path) => {
    const askWhere = async (name) => suggested.push(name) && path;
    return (await call('app/api/save?name=../week.csv', { method: 'POST', body: 'a,b', askWhere })).json();
  };
  const before = readdirSync(homeFolder);
  expect(await save(undefined)).toEqual({ isSaved: false });
  expect(readdirSync(homeFolder)).toEqual(before);
  expect(await save(join(homeFolder, 'chosen.csv'))).toEqual({ isSaved: true });
  expect(readFileSync(join(homeFolder, 'chosen.csv'), 'utf8')).toBe('a,b');
  expect((await save(join(homeFolder, 'missing', 'x.csv'))).message).toMatch(
    /cannot be written \(no such file or directory\)/,
  );
  expect(suggested[0]).toBe('--week.csv');
});
