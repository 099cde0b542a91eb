import { Hono } from 'hono';
import { z } from 'zod';
import { identifier } from '../engine/scenario/fields';
import { viewCataloguePasses } from '../operations/catalogue-passes';
import { linkReport, passSheet } from '../operations/link-report';
import { viewGroundTrack, viewMap } from '../operations/map-view';
import { viewPass } from '../operations/pass-view';
import { viewSchedule } from '../operations/schedule-view';
import type { Services } from '../operations/services';
import { bodyOf, passQuestion, queryNumber, queryOf, queryTime, windowFrom } from './requests';

const noradId = queryNumber(z.number().int());

export function predictionRoutes(services: Services): Hono {
  return new Hono()
    .get('/schedule', async (c) => c.json(await viewSchedule(services, windowFrom(c))))
    .get('/catalogue-passes', async (c) => {
      const { stationId } = queryOf(c, z.object({ stationId: identifier }));
      return c.json(await viewCataloguePasses(services, stationId, windowFrom(c)));
    })
    .post('/pass', async (c) => c.json(await viewPass(services, await bodyOf(c, passQuestion))))
    .post('/pass/report', async (c) =>
      c.html(linkReport(await viewPass(services, await bodyOf(c, passQuestion)))),
    )
    .post('/pass/sheet', async (c) =>
      c.html(passSheet(await viewPass(services, await bodyOf(c, passQuestion)))),
    )
    .get('/map', (c) => {
      const query = queryOf(c, z.object({ atMs: queryTime, noradId: noradId.optional() }));
      return c.json(viewMap(services, query.atMs, query.noradId));
    })
    .get('/ground-track', (c) => {
      const query = queryOf(c, z.object({ noradId, fromMs: queryTime, toMs: queryTime }));
      return c.json(viewGroundTrack(services, query.noradId, query));
    });
}
