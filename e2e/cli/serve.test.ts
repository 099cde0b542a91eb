import { get } from 'node:http';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { startServer } from '../support/processes';
import { freshHome } from './home';

const home = freshHome();
let server: Awaited<ReturnType<typeof startServer>>;
beforeEach(async () => {
  server = await startServer(home.path);
});
afterEach(() => server.stop());

/** Sends the path and the headers as they are, which `fetch` would not. */
const statusOf = (path, headers = {}) =>
  new Promise((resolve) =>
    get({ host: '127.0.0.1', port: server.link.port, path, headers }, (reply) =>
      resolve(reply.resume().statusCode),
    ),
  );

it('wants the token, its own host and its own origin', async () => {
  const path = `/api/state${server.link.search}`;
  expect(await statusOf(path)).toBe(200);
  expect(await statusOf(path, { Host: 'localhost:9000', Origin: 'http://localhost:9000' })).toBe(200);
  expect([
    await statusOf('/'),
    await statusOf('/api/state'),
    await statusOf('/api/state?token=wrong'),
  ]).toEqual([401, 401, 401]);
  expect(await statusOf(path, { Host: 'station.example' })).toBe(403);
  expect(await statusOf(path, { Origin: 'http://station.example' })).toBe(403);
});

it('serves the page under a content policy, and no file beside it', async () => {
  const page = await fetch(server.link);
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(page.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
  for (const path of ['/../main/cli.js', '/assets/..%2f..%2fmain/cli.js'])
    expect(await statusOf(path + server.link.search)).toBe(404);
});

it('refuses a stale edit', async () => {
  const { open } = await (await server.api('state')).json();
  const put = (name) =>
    server.api(`scenarios/${open.id}`, {
      method: 'PUT',
      body: JSON.stringify({ ...open, scenario: { ...open.scenario, name } }),
    });
  expect([(await put('First')).status, (await put('Second')).status]).toEqual([200, 409]);
  expect((await (await server.api('state')).json()).open.scenario.name).toBe('First');
});

it('answers while a long job runs, and cancels it', async () => {
  const long = server.api(`schedule?fromMs=${Date.UTC(2026, 7, 17)}&hours=8000`);
  const [job] = await vi.waitUntil(async () => {
    const jobs = await (await server.api('jobs')).json();
    return jobs.length > 0 && jobs;
  }, 10_000);
  await server.api(`jobs/${job.id}/cancel`, { method: 'POST' });
  expect(await (await long).json()).toMatchObject({ message: 'Planning was cancelled.' });
  expect((await server.api(`schedule?fromMs=${Date.UTC(2026, 7, 17)}&hours=2`)).status).toBe(200);
});
