import { type Context, Hono } from 'hono';
import { z } from 'zod';
import { calibrationSchema } from '../engine/scenario/calibration';
import { between, identifier } from '../engine/scenario/fields';
import { mappingSchema } from '../formats/logs/mapping';
import { validated } from '../formats/validation';
import { importLog, type LogChoices, previewLog } from '../operations/measurements/import-log';
import { learn, listCalibrations } from '../operations/measurements/learn';
import { compareRecord, listRecords, traceRecord } from '../operations/measurements/records';
import type { Services } from '../operations/services';
import { bodyOf, idOf, jsonText, queryOf, uploadOf, utcMs } from './requests';

const record = z.object({
  key: z.string().max(300),
  minElevationDeg: between(0, 90, '°').optional(),
  sinceMs: utcMs.optional(),
});

const learning = z.object({
  scenarioId: z.number().int(),
  revision: z.number().int(),
  stationId: identifier,
  linkId: identifier,
  lesson: z.discriminatedUnion('type', [
    z.object({ type: z.literal('accept'), calibration: calibrationSchema }),
    z.object({ type: z.literal('withdraw'), version: z.number() }),
    z.object({
      type: z.literal('mask'),
      obstruction: z.object({
        fromDeg: between(0, 360),
        toDeg: between(0, 720),
        topDeg: between(0, 90),
        passes: z.number(),
      }),
    }),
  ]),
});

/** The body is the file, so the choices come in the query. */
function choicesOf(c: Context): LogChoices {
  const { mapping, ...rest } = queryOf(
    c,
    z.object({
      mapping: jsonText.default({}),
      stationId: identifier.optional(),
      linkId: identifier.optional(),
      layout: identifier.optional(),
    }),
  );
  return { ...rest, mapping: validated(mappingSchema, mapping) };
}

export function measurementRoutes(services: Services): Hono {
  const { logs } = services.workspace;
  return new Hono()
    .get('/logs', (c) => c.json(listRecords(services)))
    .post('/logs', async (c) => c.json(await importLog(services, await uploadOf(c), choicesOf(c))))
    .post('/logs/preview', async (c) => c.json(await previewLog(services, await uploadOf(c), choicesOf(c))))
    .get('/logs/:id/file', (c) =>
      c.body(logs.original(idOf(c)), 200, { 'Content-Type': 'application/octet-stream' }),
    )
    .delete('/logs/:id', (c) => {
      logs.remove(idOf(c));
      return c.json({});
    })
    .post('/comparison', async (c) => c.json(await compareRecord(services, await bodyOf(c, record))))
    .post('/comparison/trace', async (c) => {
      const { span, ...question } = await bodyOf(
        c,
        record.extend({ span: z.object({ fromMs: utcMs, toMs: utcMs }) }),
      );
      return c.json(await traceRecord(services, question, span));
    })
    .get('/calibrations', (c) => c.json(listCalibrations(services)))
    .post('/lessons', async (c) => {
      learn(services, await bodyOf(c, learning));
      return c.json({});
    });
}
