import { Hono } from 'hono';
import { z } from 'zod';
import { between, label } from '../engine/scenario/fields';
import { checkScenario, writeScenario } from '../formats/scenario-file';
import { isTimeZone } from '../formats/time';
import { appState } from '../operations/app-state';
import { importElements } from '../operations/import-elements';
import {
  addScenario,
  deleteScenario,
  importScenario,
  openScenario,
  saveScenario,
} from '../operations/manage-scenarios';
import type { Services } from '../operations/services';
import { bodyOf, idOf, queryOf, uploadOf, utcMs, windowHours } from './requests';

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
  })
  .partial();

export function workspaceRoutes(services: Services): Hono {
  const { workspace, jobs } = services;
  return new Hono()
    .get('/state', (c) => c.json(appState(services)))
    .get('/version', (c) => c.json(workspace.version()))
    .patch('/preferences', async (c) => {
      workspace.settings.change(await bodyOf(c, preferences));
      return c.json({});
    })
    .post('/elements', async (c) => c.json(await importElements(services, await uploadOf(c))))
    .get('/satellites', (c) => {
      const { text } = queryOf(c, z.object({ text: z.string().max(100).default('') }));
      return c.json(workspace.catalogue.search(text, 50));
    })
    .post('/scenarios', async (c) =>
      c.json(addScenario(workspace, checkScenario(await bodyOf(c, z.unknown())))),
    )
    .post('/scenarios/import', async (c) => c.json(importScenario(workspace, await uploadOf(c))))
    .get('/scenarios/:id/file', (c) => c.text(writeScenario(workspace.scenarios.get(idOf(c)).scenario)))
    .put('/scenarios/:id', async (c) => {
      const { revision, scenario } = await bodyOf(
        c,
        z.object({ revision: z.number(), scenario: z.unknown() }),
      );
      saveScenario(workspace, idOf(c), revision, scenario);
      return c.json({});
    })
    .post('/scenarios/:id/open', (c) => {
      openScenario(workspace, idOf(c));
      return c.json({});
    })
    .delete('/scenarios/:id', (c) => {
      deleteScenario(workspace, idOf(c));
      return c.json({});
    })
    .get('/jobs', (c) => c.json(jobs.list()))
    .post('/jobs/:id/cancel', (c) => {
      jobs.cancel(idOf(c));
      return c.json({});
    });
}
