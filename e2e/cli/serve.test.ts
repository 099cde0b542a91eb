import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { elementSet, ommJson } from '../../src-main/testing/fixtures';
import { ROOT, startServer } from '../support/processes';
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
  expect(page.headers.get('content-security-policy')).not.toMatch(/unsafe|\*/);
  expect(page.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
  for (const path of ['/../main/cli.js', '/assets/..%2f..%2fmain/cli.js'])
    expect(await statusOf(path + server.link.search)).toBe(404);
});

/** Read off the handler's own source, so that a new route is tried too. */
const ROUTES = readdirSync(join(ROOT, 'src-main/api')).flatMap((file) =>
  [
    ...readFileSync(join(ROOT, 'src-main/api', file), 'utf8').matchAll(
      /\.(get|post|put|patch|delete)\('\/([^']+)'/g,
    ),
  ].map(([, method, path]) => [method.toUpperCase(), path]),
);

it('wants the token on every route', async () => {
  expect(ROUTES.length).toBeGreaterThan(55);
  for (const [method, path] of ROUTES)
    expect((await fetch(new URL(`/api/${path}`, server.link), { method })).status, path).toBe(401);
});

it('reads and writes no path that a request names', async () => {
  const folder = join(home.path, 'private');
  mkdirSync(folder);
  const secret = home.write('private/secret.json', ommJson(elementSet({ name: 'CANARY' })));
  const content = readFileSync(secret, 'utf8');
  for (const named of [secret, 'private/secret.json', '../private/new.json', join(folder, 'new.json')]) {
    const fields = Object.fromEntries(
      'name path file from source folder output followPath followHandle stationId linkId key'
        .split(' ')
        .map((key) => [key, named]),
    );
    for (const [method, path] of ROUTES) {
      const reply = await server.api(
        `${path.replace(':id', encodeURIComponent(named))}?${new URLSearchParams(fields)}`,
        {
          method,
          body: method === 'GET' ? undefined : JSON.stringify(fields),
        },
      );
      expect(await reply.text(), `${method} ${path}`).not.toContain('CANARY');
    }
    // An upload that succeeds takes its name as a label only.
    const upload = await server.api(`elements?${new URLSearchParams(fields)}`, {
      method: 'POST',
      body: ommJson(elementSet()),
    });
    expect(upload.status).toBe(200);
  }
  expect([readdirSync(folder), readFileSync(secret, 'utf8')]).toEqual([['secret.json'], content]);
  expect(await (await server.api('workspace')).text()).not.toContain('CANARY');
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
