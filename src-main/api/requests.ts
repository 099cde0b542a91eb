import type { Context, Env, MiddlewareHandler } from 'hono';
import { z } from 'zod';
import { InputError } from '../engine/base/input-error';
import { pinsSchema } from '../engine/budget/pins';
import { between, identifier } from '../engine/scenario/fields';
import type { Scenario } from '../engine/scenario/scenario';
import { checkScenario } from '../formats/scenario-file';
import { printable, type UserFile } from '../formats/text';
import { validated } from '../formats/validation';
import { MAX_WINDOW_HOURS } from '../queries/schedule/planning-inputs';

export const utcMs = z
  .number()
  .min(Date.UTC(1957, 0), 'Choose a time from 1957 on.')
  .max(Date.UTC(2200, 0), 'Choose a time before 2200.');
/** A number in a query string. The typed client takes a number for it, and sends it as text. */
export const queryNumber = (schema: z.ZodType<number, number>): z.ZodType<number, number> =>
  z.coerce.number<number>().pipe(schema);

export const queryTime = queryNumber(utcMs).transform(Math.round);
export const windowHours = between(0.001, MAX_WINDOW_HOURS, 'hours');

const MAX_FILE_NAME_LENGTH = 200;

/** The search follows a pass for up to two days beyond each end of the window. */
const MAX_PASS_MS = (MAX_WINDOW_HOURS + 2 * 48) * 3_600_000;

const wholeMs = utcMs.transform(Math.round);

export const passRef = z
  .object({
    stationId: identifier,
    linkId: identifier,
    aosMs: wholeMs,
    losMs: wholeMs,
    decisionId: z.number().int().optional(),
    contact: z.object({ fromMs: wholeMs, toMs: wholeMs }).optional(),
  })
  .refine(({ aosMs, losMs }) => losMs > aosMs && losMs - aosMs <= MAX_PASS_MS, 'That is not a pass.');

/** A middleware that checks one part of a request, and declares that part's type to the typed client. */
type RequestCheck<Part extends 'json' | 'query', Schema extends z.ZodType> = MiddlewareHandler<
  Env,
  string,
  { in: Record<Part, z.input<Schema>>; out: Record<Part, z.output<Schema>> }
>;

/** Checks the query string. A route may list several checks: they run in order, and their results are merged. */
export function queryParameters<Schema extends z.ZodObject>(schema: Schema): RequestCheck<'query', Schema> {
  return async (c, next) => {
    const checkedEarlier: object | undefined = c.req.valid('query');
    c.req.addValidatedData('query', { ...checkedEarlier, ...validated(schema, c.req.query()) });
    await next();
  };
}

async function readJson(c: Context): Promise<unknown> {
  return c.req.json().catch(() => {
    throw new InputError('The request is not valid JSON.');
  });
}

/** Checks the body as JSON. Hono's own validator would ignore a body that a script sent with no Content-Type. */
export function jsonBody<Schema extends z.ZodType<object>>(schema: Schema): RequestCheck<'json', Schema> {
  return async (c, next) => {
    c.req.addValidatedData('json', validated(schema, await readJson(c)));
    await next();
  };
}

/** Reads a scenario from the body, with the checks and messages that a scenario file gets. */
export const scenarioBody: RequestCheck<'json', z.ZodType<Scenario, object>> = async (c, next) => {
  c.req.addValidatedData('json', checkScenario(await readJson(c)));
  await next();
};

/** Reads the body as a file, into `c.var.file`. Its name is only a label for messages: no route opens a path. */
export const fileBody: MiddlewareHandler<
  { Variables: { file: UserFile } },
  string,
  { in: { query: { name?: string } } }
> = async (c, next) => {
  const name = printable(c.req.query('name') ?? 'The file').slice(0, MAX_FILE_NAME_LENGTH);
  c.set('file', { name, bytes: new Uint8Array(await c.req.arrayBuffer()) });
  await next();
};

/** The `:id` in the route's path. */
export const pathId = (c: Context): number => validated(queryNumber(z.number().int()), c.req.param('id'));

export const windowQuery = queryParameters(z.object({ fromMs: queryTime, hours: queryNumber(windowHours) }));

export const jsonText = z.string().transform((text, context): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    context.addIssue({ code: 'custom', message: 'This is not valid JSON.' });
    return z.NEVER;
  }
});

export const passQuestion = z.object({
  ref: passRef,
  pins: pinsSchema.optional(),
  wantsPresent: z.boolean().optional(),
  wantsUplink: z.boolean().optional(),
});
