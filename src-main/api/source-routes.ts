import { Hono } from 'hono';
import { z } from 'zod';
import { readMask } from '../formats/mask-file';
import type { Services } from '../operations/services';
import { findTransmitters } from '../operations/sources/find-transmitters';
import {
  forecastStatus,
  importForecast,
  saveWeatherKey,
  updateForecasts,
} from '../operations/sources/forecasts';
import { QUERY, updateElements, updateStatus } from '../operations/sources/update-elements';
import { exportWorkspace, importWorkspace } from '../workspace/transfer';
import { fileBody, jsonBody, queryNumber, queryParameters } from './requests';

const celestrakUpdate = z.object({ queries: z.array(z.string().regex(QUERY)).max(20).optional() });

const satellite = z.object({ noradId: queryNumber(z.number().int()) });

const weatherKey = z.object({
  apiKey: z
    .string()
    .trim()
    .regex(/^[\w-]{0,200}$/, 'A key has only letters, digits, hyphens and underscores.'),
});

/** Data from outside: CelesTrak, SatNOGS, forecasts, horizon masks and whole workspaces. */
export function sourceRoutes(services: Services) {
  const { workspace, homeFolder, nowMs } = services;
  return new Hono()
    .get('/celestrak', (c) => c.json(updateStatus(services)))
    .post('/celestrak', jsonBody(celestrakUpdate), async (c) =>
      c.json(await updateElements(services, c.req.valid('json').queries)),
    )
    .get('/transmitters', queryParameters(satellite), async (c) =>
      c.json(await findTransmitters(services, c.req.valid('query').noradId)),
    )
    .get('/forecast', (c) => c.json(forecastStatus(services)))
    .post('/forecast', async (c) => {
      await updateForecasts(services, true);
      return c.json(forecastStatus(services));
    })
    .post('/forecast/import', fileBody, (c) => c.json({ stations: importForecast(services, c.var.file) }))
    .put('/forecast/key', jsonBody(weatherKey), (c) => {
      saveWeatherKey(homeFolder, c.req.valid('json').apiKey);
      return c.json({});
    })
    .post('/mask', fileBody, (c) => c.json({ mask: readMask(c.var.file) }))
    .get('/workspace', (c) =>
      c.body(exportWorkspace(workspace, homeFolder), 200, { 'Content-Type': 'application/vnd.sqlite3' }),
    )
    .post('/workspace', fileBody, (c) =>
      c.json({ backup: importWorkspace(workspace, homeFolder, c.var.file, nowMs()) }),
    );
}
