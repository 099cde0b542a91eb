import { Hono } from 'hono';
import { z } from 'zod';
import { calibrationSchema } from '../engine/scenario/calibration';
import { between, identifier } from '../engine/scenario/fields';
import { mappingSchema } from '../formats/logs/mapping';
import { validated } from '../formats/validation';
import { importLog, type LogChoices, previewLog } from '../operations/measurements/import-log';
import { compareRecord, listRecords, traceRecord } from '../operations/measurements/records';
import { applyCorrection, listCalibrations } from '../operations/measurements/station-corrections';
import type { Services } from '../operations/services';
import { fileBody, jsonBody, jsonText, pathId, queryParameters, utcMs } from './requests';

const recordQuestion = z.object({
  key: z.string().max(300),
  minElevationDeg: between(0, 90, '°').optional(),
  sinceMs: utcMs.optional(),
});

/** A change to a station that its measurements suggest: a calibration, or an obstruction for its mask. */
const stationCorrection = z.object({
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

const traceQuestion = recordQuestion.extend({ span: z.object({ fromMs: utcMs, toMs: utcMs }) });

/** The body is the log file, so the choices of how to read it come in the query string. */
const logQuery = z.object({
  mapping: jsonText.default({}),
  stationId: identifier.optional(),
  linkId: identifier.optional(),
  layout: identifier.optional(),
});

/** The mapping is checked by itself, so that a refusal names "column" and not "mapping.column". */
function checkLogChoices({ mapping, ...rest }: z.output<typeof logQuery>): LogChoices {
  return { ...rest, mapping: validated(mappingSchema, mapping) };
}

export function measurementRoutes(services: Services) {
  const { logs } = services.workspace;
  return new Hono()
    .get('/logs', (c) => c.json(listRecords(services)))
    .post('/logs', fileBody, queryParameters(logQuery), async (c) =>
      c.json(await importLog(services, c.var.file, checkLogChoices(c.req.valid('query')))),
    )
    .post('/logs/preview', fileBody, queryParameters(logQuery), async (c) =>
      c.json(await previewLog(services, c.var.file, checkLogChoices(c.req.valid('query')))),
    )
    .get('/logs/:id/file', (c) =>
      c.body(logs.original(pathId(c)), 200, { 'Content-Type': 'application/octet-stream' }),
    )
    .delete('/logs/:id', (c) => {
      logs.remove(pathId(c));
      return c.json({});
    })
    .post('/comparison', jsonBody(recordQuestion), async (c) =>
      c.json(await compareRecord(services, c.req.valid('json'))),
    )
    .post('/comparison/trace', jsonBody(traceQuestion), async (c) => {
      const { span, ...question } = c.req.valid('json');
      return c.json(await traceRecord(services, question, span));
    })
    .get('/calibrations', (c) => c.json(listCalibrations(services)))
    .post('/lessons', jsonBody(stationCorrection), (c) => {
      applyCorrection(services, c.req.valid('json'));
      return c.json({});
    });
}
