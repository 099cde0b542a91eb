import { Hono } from 'hono';
import { z } from 'zod';
import { identifier } from '../engine/scenario/fields';
import { viewCataloguePasses } from '../operations/schedule/catalogue-passes';
import { viewGroundTrack, viewMap } from '../operations/schedule/map-view';
import { viewPass } from '../operations/schedule/view-pass';
import {
  type OpenSchedule,
  viewContactAvailability,
  viewScheduleText,
} from '../operations/schedule/view-schedule';
import type { Services } from '../operations/services';
import { linkReport, passSheet } from '../queries/exports/link-report';
import { windowFromHours } from '../queries/schedule/planning-inputs';
import { jsonBody, passQuestion, queryNumber, queryParameters, queryTime, windowQuery } from './requests';

const noradId = queryNumber(z.number().int());
const mapQuestion = z.object({ atMs: queryTime, noradId: noradId.optional() });
const groundTrackQuestion = z.object({ noradId, fromMs: queryTime, toMs: queryTime });

export function predictionRoutes(services: Services) {
  return new Hono()
    .get('/schedule', windowQuery, async (c) => {
      const { fromMs, hours } = c.req.valid('query');
      const text = await viewScheduleText(services, windowFromHours(fromMs, hours));
      // The text is already JSON, so its type cannot be inferred as that of the other replies is.
      const reply: Response = c.body(text, 200, { 'Content-Type': 'application/json' });
      return reply as ReturnType<typeof c.json<OpenSchedule>>;
    })
    .get('/schedule/availability', windowQuery, async (c) => {
      const { fromMs, hours } = c.req.valid('query');
      return c.json({ contacts: await viewContactAvailability(services, windowFromHours(fromMs, hours)) });
    })
    .get(
      '/catalogue-passes',
      queryParameters(z.object({ stationId: identifier })),
      windowQuery,
      async (c) => {
        const { stationId, fromMs, hours } = c.req.valid('query');
        return c.json(await viewCataloguePasses(services, stationId, windowFromHours(fromMs, hours)));
      },
    )
    .post('/pass', jsonBody(passQuestion), async (c) => c.json(await viewPass(services, c.req.valid('json'))))
    .post('/pass/report', jsonBody(passQuestion), async (c) =>
      c.html(linkReport(await viewPass(services, c.req.valid('json')))),
    )
    .post('/pass/sheet', jsonBody(passQuestion), async (c) =>
      c.html(passSheet(await viewPass(services, c.req.valid('json')))),
    )
    .get('/map', queryParameters(mapQuestion), (c) => {
      const query = c.req.valid('query');
      return c.json(viewMap(services, query.atMs, query.noradId));
    })
    .get('/ground-track', queryParameters(groundTrackQuestion), (c) => {
      const query = c.req.valid('query');
      return c.json(viewGroundTrack(services, query.noradId, query));
    });
}
