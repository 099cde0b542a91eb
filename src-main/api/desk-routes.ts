import { Hono } from 'hono';
import { z } from 'zod';
import { between, identifier, note, utcText } from '../engine/scenario/fields';
import { overrideSchema } from '../engine/scenario/override';
import { isTimeZone } from '../formats/time';
import { exportFromWorkspace } from '../operations/exports/export-from-workspace';
import { decide, decideEach } from '../operations/schedule/decide';
import { approveReviewed, previewSave } from '../operations/schedule/review';
import { viewPass } from '../operations/schedule/view-pass';
import type { Services } from '../operations/services';
import { EXPORT_KINDS } from '../queries/exports/export-schedule';
import { windowFromHours } from '../queries/schedule/planning-inputs';
import { changeStream } from './change-stream';
import { jsonBody, passQuestion, passRef, pathId, utcMs, windowHours } from './requests';

const index = z.number().int().min(0);

const edit = z.object({
  scenarioId: index,
  ref: passRef,
  revision: index,
  reason: note.optional(),
  action: z.discriminatedUnion('type', [
    z.object({ type: z.literal('choose'), choice: z.enum(['auto', 'pin', 'skip']) }),
    z.object({ type: z.literal('add'), override: overrideSchema }),
    z.object({ type: z.enum(['remove', 'make-rule']), index }),
    z.object({ type: z.enum(['undo', 'redo', 'revert', 'reopen', 'flown', 'set-aside']) }),
    z.object({ type: z.literal('approve'), fingerprint: z.string().max(64) }),
  ]),
});

/** With `view`, the reply also brings the pass as it is after the edit, which saves a second request. */
const editInView = edit.extend({ view: passQuestion.optional() });

const editBatch = z.array(edit).max(100);

const reviewedContacts = z.object({
  scenarioId: index,
  reason: note.optional(),
  contacts: z
    .array(
      z.object({
        decisionId: index,
        revision: index,
        stationId: identifier,
        linkId: identifier,
        aos: utcText,
        los: utcText,
        newFingerprint: z.string().max(64).nullable(),
      }),
    )
    .max(100),
});

/** The scenario is checked as it would be when saved. */
const unsavedScenario = z.object({ scenario: z.unknown(), fromMs: utcMs });

const exportQuestion = z.object({
  kind: z.enum(EXPORT_KINDS),
  fromMs: utcMs,
  hours: windowHours,
  ref: passRef.optional(),
  approvedOnly: z.boolean().optional(),
  only: z
    .array(z.object({ stationId: identifier, linkId: identifier, aosMs: utcMs }))
    .max(100_000)
    .optional(),
  timeZone: z.string().refine(isTimeZone, 'Choose a zone such as UTC or Europe/Berlin.').optional(),
  stepS: between(0.1, 3600, 's').default(1),
});

export function deskRoutes(services: Services) {
  return new Hono()
    .post('/decisions', jsonBody(editInView), async (c) => {
      const { view, ...wanted } = c.req.valid('json');
      const { id, revision } = decide(services, wanted);
      // The edit stands even if the pass can no longer be shown.
      return c.json({ id, revision, view: view && (await viewPass(services, view).catch(() => undefined)) });
    })
    .post('/decisions/batch', jsonBody(editBatch), (c) =>
      c.json({ refusals: decideEach(services, c.req.valid('json')) }),
    )
    .post('/review/approve', jsonBody(reviewedContacts), (c) => {
      const { scenarioId, contacts, reason } = c.req.valid('json');
      return c.json({ refusals: approveReviewed(services, scenarioId, contacts, reason) });
    })
    .post('/scenarios/:id/impact', jsonBody(unsavedScenario), async (c) => {
      const { scenario, fromMs } = c.req.valid('json');
      return c.json(await previewSave(services, pathId(c), scenario, fromMs));
    })
    .get('/changes', (c) =>
      c.req.header('Accept')?.includes('text/event-stream')
        ? changeStream(services.workspace)
        : c.json(services.workspace.version()),
    )
    .get('/decisions/:id/history', (c) => c.json(services.workspace.decisions.history(pathId(c))))
    .post('/export', jsonBody(exportQuestion), async (c) => {
      const { fromMs, hours, stepS, ...question } = c.req.valid('json');
      return c.text(
        await exportFromWorkspace(services, {
          ...question,
          window: windowFromHours(fromMs, hours),
          stepMs: Math.round(1000 * stepS),
        }),
      );
    });
}
