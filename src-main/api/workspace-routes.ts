import { Hono } from 'hono';
import { z } from 'zod';
import { between, identifier, label, whole } from '../engine/scenario/fields';
import { writeScenario } from '../formats/scenario-file';
import { isTimeZone } from '../formats/time';
import type { Services } from '../operations/services';
import { appState } from '../operations/setup/app-state';
import { fleetElements } from '../operations/setup/fleet';
import {
  addScenario,
  deleteScenario,
  importScenario,
  openScenario,
  saveScenario,
} from '../operations/setup/manage-scenarios';
import { importElements } from '../operations/sources/import-elements';
import { STATUS_FILTERS } from '../workspace/settings';
import { fileBody, jsonBody, pathId, queryParameters, scenarioBody, utcMs, windowHours } from './requests';

const day = z.iso
  .date('Enter a date such as 2026-08-17.')
  .refine((date) => date >= '1958' && date < '2199', 'Choose a day from 1958 to 2198.');

const scheduleFilter = z
  .strictObject({
    text: z.string().max(200),
    stationId: identifier,
    noradId: z.number().int(),
    day,
    status: z.enum(STATUS_FILTERS),
  })
  .partial();

const scheduleLayout = z
  .strictObject({
    scenarioId: z.number().int(),
    filter: scheduleFilter,
    scrollPx: z.number().min(0),
    showsCopies: z.boolean(),
    sort: z.strictObject({ columnId: identifier, isDescending: z.boolean() }),
    columnIds: z.array(identifier).max(50).readonly(),
    startDay: day,
  })
  .partial();

const preferences = z
  .strictObject({
    clockSetToMs: utcMs.nullable(),
    windowHours,
    theme: z.enum(['dark', 'light']),
    timeZone: z.string().refine(isTimeZone, 'Choose a zone such as UTC or Europe/Berlin.'),
    streetMap: z.boolean(),
    operatorName: z.union([z.literal(''), label]),
    celestrakGroups: z.array(z.string().regex(/^[\w-]{1,40}$/, "Enter a group's name.")).max(20),
    dailyUpdate: z.boolean(),
    fetchForecasts: z.boolean(),
    alertLeadS: between(0, 3600, 's'),
    scheduleLayout,
  })
  .partial();

const MAX_SEARCH_RESULTS = 50;
const satelliteSearch = z.object({ text: z.string().max(100).default('') });
const fleetQuestion = z.object({ noradIds: z.array(whole(0, 999_999_999)).max(20_000), atMs: utcMs });

/** The scenario itself is checked when it is saved. */
const scenarioEdit = z.object({ revision: z.number(), scenario: z.unknown() });

export function workspaceRoutes(services: Services) {
  const { workspace, jobs } = services;
  return new Hono()
    .get('/state', (c) => c.json(appState(services)))
    .get('/version', (c) => c.json(workspace.version()))
    .patch('/preferences', jsonBody(preferences), (c) => {
      workspace.settings.change(c.req.valid('json'));
      return c.json({});
    })
    .post('/elements', fileBody, async (c) => c.json(await importElements(services, c.var.file)))
    .get('/satellites', queryParameters(satelliteSearch), (c) => {
      const { text } = c.req.valid('query');
      return c.json(workspace.catalogue.search(text, MAX_SEARCH_RESULTS));
    })
    .post('/fleet', jsonBody(fleetQuestion), (c) => {
      const { noradIds, atMs } = c.req.valid('json');
      return c.json(fleetElements(workspace, noradIds, atMs));
    })
    .post('/scenarios', scenarioBody, (c) => c.json(addScenario(workspace, c.req.valid('json'))))
    .post('/scenarios/import', fileBody, (c) => c.json(importScenario(workspace, c.var.file)))
    .get('/scenarios/:id/file', (c) => c.text(writeScenario(workspace.scenarios.get(pathId(c)).scenario)))
    .put('/scenarios/:id', jsonBody(scenarioEdit), (c) => {
      const { revision, scenario } = c.req.valid('json');
      saveScenario(workspace, pathId(c), revision, scenario);
      return c.json({});
    })
    .post('/scenarios/:id/open', (c) => {
      openScenario(workspace, pathId(c));
      return c.json({});
    })
    .delete('/scenarios/:id', (c) => {
      deleteScenario(workspace, pathId(c));
      return c.json({});
    })
    .get('/jobs', (c) => c.json(jobs.list()))
    .post('/jobs/:id/cancel', (c) => {
      jobs.cancel(pathId(c));
      return c.json({});
    });
}
