import { readdirSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { hoursFrom, START_MS } from '../../testing/fixtures';
import { loopbackServer } from '../../testing/loopback';
import { referenceBytes, referencePath } from '../../testing/reference-data';
import { freshDesk } from '../../testing/services';
import { itWithReferenceData } from '../../testing/vitest';
import { findTransmitters } from './find-transmitters';
import { updateElements, updateIfDue } from './update-elements';

const desk = freshDesk();
const HOUR_MS = 3_600_000;
const CSV =
  'OBJECT_NAME,NORAD_CAT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,BSTAR\r\nNEW,100001,2026-08-17T01:00:00,15.2,.001,97.5,40,10,0,0\r\n';
let server: Awaited<ReturnType<typeof loopbackServer>>;
beforeEach(async () => {
  server = await loopbackServer((_, reply) => reply.end(CSV));
  desk.services.urls = { celestrak: server.url, satnogs: server.url };
});
afterEach(() => server.close());

const update = async (...queries) =>
  (await updateElements(desk.services, queries)).map(({ outcome }) => outcome);
const stored = () => desk.services.workspace.catalogue.satellites(hoursFrom(START_MS, 1));

describe('CelesTrak', () => {
  it('asks for OMM, and not again within two hours', async () => {
    expect(await update('GROUP=active')).toEqual(['updated']);
    desk.clockMs += 1.9 * HOUR_MS;
    expect(await update('GROUP=active')).toEqual(['too-soon']);
    expect(server.requests).toEqual(['/NORAD/elements/gp.php?GROUP=active&FORMAT=CSV']);
    desk.clockMs += 0.2 * HOUR_MS;
    expect(await update('GROUP=active')).toEqual(['updated']);
    expect(stored().map(({ noradId }) => noradId)).toEqual([99001, 100001]);
  });

  itWithReferenceData(
    'keeps good data, stops, and does not retry after each of its real refusals',
    async () => {
      const replies = {
        'celestrak-403-not-updated.txt': [[403], 'unchanged', /nothing newer/],
        'celestrak-invalid-group.txt': [[200], 'refused', /GROUP=noaa not found/],
        'celestrak-no-data.txt': [[404, 200], 'refused', /No GP data found/],
      };
      expect(Object.keys(replies)).toEqual(
        readdirSync(referencePath('services/replies')).filter((name) => name.startsWith('celestrak-')),
      );
      const before = stored();
      for (const [name, [statuses, outcome, message]] of Object.entries(replies)) {
        for (const status of statuses) {
          server.answer = (_, reply) =>
            reply.writeHead(status).end(referenceBytes(`services/replies/${name}`));
          server.requests.length = 0;
          desk.clockMs += 3 * HOUR_MS;
          expect(await updateElements(desk.services, ['GROUP=noaa', 'CATNR=5'])).toMatchObject([
            { outcome, message: expect.stringMatching(message) },
            { outcome: 'not-tried' },
          ]);
          expect(await update('GROUP=noaa')).toEqual(['too-soon']);
          expect([server.requests.length, stored()]).toEqual([1, before]);
        }
      }
    },
  );

  it('follows no redirect, takes no web page or cut reply for data, and survives a dead server', async () => {
    for (const [answer, outcome] of [
      [(_, reply) => reply.writeHead(301, { Location: '/elsewhere' }).end(), 'refused'],
      [(_, reply) => reply.end('<html>Hotel Wi-Fi</html>'), 'refused'],
      [
        (_, reply) => reply.writeHead(200, { 'Content-Length': 9999 }).write(CSV, () => reply.destroy()),
        'unreachable',
      ],
    ]) {
      server.answer = answer;
      desk.clockMs += 3 * HOUR_MS;
      expect(await update('CATNR=5')).toEqual([outcome]);
    }
    expect([server.requests.length, stored().length]).toEqual([3, 1]);
  });

  it('updates daily only after opting in, and waits for a person after a refusal', async () => {
    const requestsAfter = async (hours) => {
      desk.clockMs += hours * HOUR_MS;
      await updateIfDue(desk.services);
      return server.requests.length;
    };
    expect(await requestsAfter(0)).toBe(0);
    desk.services.workspace.settings.change({ dailyUpdate: true });
    expect([await requestsAfter(0), await requestsAfter(23), await requestsAfter(2)]).toEqual([1, 1, 2]);
    server.answer = (_, reply) => reply.writeHead(404).end('No GP data found');
    expect([await requestsAfter(25), await requestsAfter(25)]).toEqual([3, 3]);
    expect(server.requests[0]).toContain('CATNR=99001');
  });
});

describe('SatNOGS DB', () => {
  itWithReferenceData('finds the downlinks of a satellite in a real reply', async () => {
    server.answer = (_, reply) =>
      reply.end(referenceBytes('services/replies/satnogs-transmitters-active-2026-08-08.json'));
    expect((await findTransmitters(desk.services, 965)).transmitters).toContainEqual(
      expect.objectContaining({ frequencyGhz: 0.1366585, mode: 'USB' }),
    );
  });

  it('follows pages, applies drift, matches the follow number, and falls back on its copy', async () => {
    const record = {
      description: 'Beacon',
      downlink_low: 437e6,
      downlink_drift: 1000,
      norad_cat_id: 99999,
      norad_follow_id: 5,
    };
    server.answer = ({ url }, reply) =>
      url.includes('page=2')
        ? reply.end(JSON.stringify([record]))
        : reply.writeHead(200, { Link: '<?page=2>; rel="next"' }).end('[{"downlink_low":null}]');
    const { transmitters } = await findTransmitters(desk.services, 5);
    expect(transmitters).toMatchObject([{ frequencyGhz: 0.437000437 }]);
    server.answer = (_, reply) => reply.writeHead(503).end();
    desk.clockMs += 30 * HOUR_MS;
    expect(await findTransmitters(desk.services, 5)).toMatchObject({
      transmitters,
      problem: expect.stringMatching(/503/),
    });
  });
});
