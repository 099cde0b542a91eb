import { z } from 'zod';
import { between } from '../scenario/fields';
import { type Pins, TERM_IDS, TERMS } from './terms';

export const termId = z.enum(TERM_IDS, { error: 'Choose a term of the budget.' });

export const pinsSchema: z.ZodType<Pins, Pins> = z.strictObject(
  Object.fromEntries(TERM_IDS.map((id) => [id, between(...TERMS[id].range, TERMS[id].unit).optional()])),
);
