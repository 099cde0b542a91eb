import type { Context } from 'hono';
import { z } from 'zod';
import { pinsSchema } from '../engine/budget/pins';
import { InputError } from '../engine/input-error';
import { between, identifier } from '../engine/scenario/fields';
import type { TimeSpan } from '../engine/units';
import { printable, type UserFile } from '../formats/text';
import { validated } from '../formats/validation';
import { MAX_WINDOW_HOURS, windowOf } from '../operations/planning-inputs';

export const utcMs = z
  .number()
  .min(Date.UTC(1957, 0), 'Choose a time from 1957 on.')
  .max(Date.UTC(2200, 0), 'Choose a time before 2200.');
export const queryNumber = <Schema extends z.ZodType<number, number>>(schema: Schema): z.ZodType<number> =>
  z.coerce.number().pipe(schema);
export const queryTime = queryNumber(utcMs).transform(Math.round);
export const windowHours = between(0.001, MAX_WINDOW_HOURS, 'hours');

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
  .refine(
    ({ aosMs, losMs }) => losMs > aosMs && losMs - aosMs <= (MAX_WINDOW_HOURS + 96) * 3_600_000,
    'That is not a pass.',
  );

export const queryOf = <Schema extends z.ZodType>(c: Context, schema: Schema): z.output<Schema> =>
  validated(schema, c.req.query());

export async function bodyOf<Schema extends z.ZodType>(
  c: Context,
  schema: Schema,
): Promise<z.output<Schema>> {
  const body: unknown = await c.req.json().catch(() => {
    throw new InputError('The request is not valid JSON.');
  });
  return validated(schema, body);
}

export const idOf = (c: Context): number => validated(queryNumber(z.number().int()), c.req.param('id'));

export function windowFrom(c: Context): TimeSpan {
  const { fromMs, hours } = queryOf(c, z.object({ fromMs: queryTime, hours: queryNumber(windowHours) }));
  return windowOf(fromMs, hours);
}

/** The name is only a label for messages: no route opens a path. */
export async function uploadOf(c: Context): Promise<UserFile> {
  const name = printable(c.req.query('name') ?? 'The file').slice(0, 200);
  return { name, bytes: new Uint8Array(await c.req.arrayBuffer()) };
}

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
