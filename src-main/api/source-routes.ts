import { Hono } from 'hono';
import { z } from 'zod';
import { readMask } from '../formats/mask-file';
import { findTransmitters } from '../operations/find-transmitters';
import { forecastStatus, importForecast, saveWeatherKey, updateForecasts } from '../operations/forecasts';
import type { Services } from '../operations/services';
import { QUERY, updateElements, updateStatus } from '../operations/update-elements';
import { exportWorkspace, importWorkspace } from '../workspace/transfer';
import { bodyOf, queryNumber, queryOf, uploadOf } from './requests';

const queries = z.object({ queries: z.array(z.string().regex(QUERY)).max(20).optional() });

const weatherKey = z.object({
  apiKey: z
    .string()
    .trim()
    .regex(/^[\w-]{0,200}$/, 'A key has only letters, digits, hyphens and underscores.'),
});

/** Data that come from outside: services, and whole files. */
export function sourceRoutes(services: Services): Hono {
  const { workspace, homeFolder, nowMs } = services;
  return new Hono()
    .get('/celestrak', (c) => c.json(updateStatus(services)))
    .post('/celestrak', async (c) =>
      c.json(await updateElements(services, (await bodyOf(c, queries)).queries)),
    )
    .get('/transmitters', async (c) =>
      c.json(
        await findTransmitters(
          services,
          queryOf(c, z.object({ noradId: queryNumber(z.number().int()) })).noradId,
        ),
      ),
    )
    .get('/forecast', (c) => c.json(forecastStatus(services)))
    .post('/forecast', async (c) => {
      await updateForecasts(services, true);
      return c.json(forecastStatus(services));
    })
    .post('/forecast/import', async (c) => c.json({ stations: importForecast(services, await uploadOf(c)) }))
    .put('/forecast/key', async (c) => {
      saveWeatherKey(homeFolder, (await bodyOf(c, weatherKey)).apiKey);
      return c.json({});
    })
    .post('/mask', async (c) => c.json({ mask: readMask(await uploadOf(c)) }))
    .get('/workspace', (c) =>
      c.body(exportWorkspace(workspace, homeFolder), 200, { 'Content-Type': 'application/vnd.sqlite3' }),
    )
    .post('/workspace', async (c) =>
      c.json({ backup: importWorkspace(workspace, homeFolder, await uploadOf(c), nowMs()) }),
    );
}
