import { Hono } from 'hono';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { fileBody, jsonBody, queryParameters, windowQuery } from './requests';

const station = z.object({ stationId: z.string() });
const app = new Hono()
  .get('/query', queryParameters(station), windowQuery, (c) => c.json(c.req.valid('query')))
  .post('/json', jsonBody(station), (c) => c.json(c.req.valid('json')))
  .post('/file', fileBody, (c) => c.json({ name: c.var.file.name, size: c.var.file.bytes.length }))
  .onError(({ message, fields }, c) => c.json({ message, fields }, 400));

const ask = async (path, body) => (await app.request(path, body && { method: 'POST', body })).json();

it('merges the results of two checks of the query string', async () => {
  expect(await ask('/query?stationId=a&fromMs=1000.4&hours=2')).toEqual({
    stationId: 'a',
    fromMs: 1000,
    hours: 2,
  });
});

it('reports only the first check that fails', async () => {
  expect((await ask('/query')).fields.map(({ field }) => field)).toEqual(['stationId']);
});

it('reads a JSON body that is not labelled as JSON, and refuses a malformed one', async () => {
  expect(await ask('/json', '{"stationId":"a"}')).toEqual({ stationId: 'a' });
  expect((await ask('/json', '{')).message).toBe('The request is not valid JSON.');
});

it('reads a file, with or without a name', async () => {
  expect(await ask('/file?name=a.csv', 'abc')).toEqual({ name: 'a.csv', size: 3 });
  expect(await ask('/file', 'abc')).toEqual({ name: 'The file', size: 3 });
});
