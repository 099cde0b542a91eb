import { z } from 'zod';

/** A number within limits, refused in words that say what to enter. */
export function between(low: number, high: number, unit = ''): z.ZodNumber {
  const unitSuffix = unit === '' || unit === '°' ? unit : ` ${unit}`;
  const error = `Enter a number from ${low} to ${high}${unitSuffix}.`;
  return z.number({ error }).min(low, error).max(high, error);
}

export const whole = (low: number, high: number): z.ZodNumber =>
  between(low, high).int('Enter a whole number.');

/** One of some words, in any letter case. */
export function oneOf<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  return z.preprocess(
    (value) => (typeof value === 'string' ? value.trim().toLowerCase() : value),
    z.enum(words, { error: `Choose one of: ${words.join(', ')}.` }),
  );
}

export const label = z
  .string({ error: 'Enter a name.' })
  .trim()
  .min(1, 'Enter a name.')
  .max(120, 'Enter at most 120 characters.')
  .regex(/^\P{Cc}*$/u, 'Enter the name on one line.');

export const identifier = z.string().regex(/^[\w-]{1,64}$/, 'Use up to 64 letters, digits and hyphens.');

export const flag = z.boolean({ error: 'Enter true or false.' });

export const polarization = oneOf(['rhcp', 'lhcp', 'horizontal', 'vertical', 'linear']);
export type Polarization = z.output<typeof polarization>;

export type Complain = (path: readonly (string | number)[], message: string) => void;

/** For `superRefine`: rules that span several fields. */
export function rules<Value>(
  check: (value: Value, complain: Complain) => void,
): (value: Value, context: z.RefinementCtx) => void {
  return (value, context) =>
    check(value, (path, message) => context.addIssue({ code: 'custom', path: [...path], message }));
}

export const note = z
  .string({ error: 'Enter some text.' })
  .trim()
  .max(1000, 'Enter at most 1,000 characters.')
  .regex(/^\P{Cc}*$/u, 'Enter it on one line.');

export const utcText = z.iso.datetime({ offset: true, error: 'Enter a time such as 2026-08-17T06:00:00Z.' });

export const placeFields = {
  latitudeDeg: between(-90, 90, '°'),
  longitudeDeg: between(-180, 360, '°'),
  altitudeM: between(-500, 9000, 'm').default(0),
};
