import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { MAP_FILES } from '../../clients/climate-maps/manifest';
import { fetchBytes } from '../../clients/http';
import { figuresFromMaps } from '../../engine/climate/from-maps';
import { runTask } from '../../jobs/tasks';
import { climateAt, hasMaps, mapPackPath } from '../../queries/sources/climate';
import { loopbackServer, mapBytes, serveMaps } from '../../testing/loopback';
import { referenceBytes } from '../../testing/reference-data';
import { referenceMaps } from '../../testing/reference-maps';
import { itWithReferenceData } from '../../testing/vitest';
import { installClimate, receiveMapFile } from './install-climate';

const LIMA = { latitudeDeg: -12.05, longitudeDeg: -77.04, altitudeM: 150 };
let home = '';
let server: Awaited<ReturnType<typeof loopbackServer>>;
beforeEach(async () => {
  home = mkdtempSync(join(tmpdir(), 'skymargin-'));
  server = await loopbackServer(serveMaps);
});
afterEach(async () => {
  await server.close();
  rmSync(home, { recursive: true });
});

const install = (signal = new AbortController().signal, onProgress = () => {}) =>
  installClimate(home, server.url, (name, input, control) => runTask(name, input, control.onProgress), {
    signal,
    onProgress,
  });

itWithReferenceData('lists the files of the manifest', () => {
  expect(MAP_FILES).toEqual(JSON.parse(referenceBytes('itu/maps/manifest.json')).files);
});

itWithReferenceData('installs nothing from a bad reply or a cancel, then resumes and finishes', async () => {
  const faulty = MAP_FILES[5].path;
  const cut = (request, reply) =>
    reply
      .writeHead(200, { 'Content-Length': MAP_FILES[5].bytes })
      .write(mapBytes(request).subarray(0, 999), () => reply.destroy());
  for (const [fault, message] of [
    [cut, /Nothing was installed/],
    [(request, reply) => reply.end(mapBytes(request).fill(7, 5000, 5001)), /SHA-256/],
    [(_, reply) => reply.end('<html>Please log in</html>'), /SHA-256/],
    [(_, reply) => reply.writeHead(404).end(), /answered 404/],
  ]) {
    server.answer = (request, reply) => (request.url.endsWith(faulty) ? fault : serveMaps)(request, reply);
    await expect(install()).rejects.toThrow(message);
    expect([hasMaps(home), climateAt(home, LIMA).base]).toEqual([false, 'standard']);
  }
  server.answer = serveMaps;
  const stop = new AbortController();
  await expect(install(stop.signal, (share) => share > 0.3 && stop.abort())).rejects.toThrow();
  expect(hasMaps(home)).toBe(false);

  const shares = [];
  await install(undefined, (share) => shares.push(share));
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(server.requests.filter((url) => url.endsWith(MAP_FILES[0].path))).toHaveLength(1);
  expect(readdirSync(join(home, 'climate'))).toEqual(['itu-maps-1.pack']);
  expect(climateAt(home, LIMA)).toMatchObject({ base: 'maps', ...figuresFromMaps(referenceMaps, LIMA) });

  writeFileSync(mapPackPath(home), readFileSync(mapPackPath(home)).fill(1, 0, 20e6));
  expect(() => climateAt(home, { ...LIMA, altitudeM: 0 })).toThrow(/maps are damaged.*Install them again/);
});

it('takes only the listed files, intact, as uploads', async () => {
  const bytes = new Uint8Array(10);
  await expect(receiveMapFile(home, { name: '../workspace.sqlite', bytes })).rejects.toThrow(
    /not one of the climate maps/,
  );
  await expect(receiveMapFile(home, { name: 'v1_t_annual.npz', bytes })).rejects.toThrow(/SHA-256/);
  expect(existsSync(join(home, 'climate'))).toBe(false);
});

it('gives up on a silent server and on an endless reply', async () => {
  server.answer = () => {};
  await expect(fetchBytes(server.url, { maxBytes: 10, silenceMs: 50 })).rejects.toThrow(
    'the server stopped answering',
  );
  server.answer = (_, reply) => reply.write(Buffer.alloc(100));
  await expect(fetchBytes(server.url, { maxBytes: 10 })).rejects.toThrow(/larger/);
});
