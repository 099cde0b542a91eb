import { z } from 'zod';
import { between } from './fields';

const synthesized = z.strictObject({
  kind: z.literal('synthesized'),
  seed: between(0, 2 ** 32 - 1)
    .int('Enter a whole number.')
    .default(1),
  /** The share of passes that begin in rain. Left out, it is the site's own. */
  rainyPercent: between(0, 100, '%').optional(),
});

export const weatherSchema = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({ kind: z.literal('clear') }),
    z.strictObject({ kind: z.literal('statistical'), percent: between(0.001, 50, '%') }),
    z.strictObject({
      kind: z.literal('rain'),
      rateMmPerH: between(0, 300, 'mm/h'),
      relativeHumidityPercent: between(0, 100, '%').optional(),
    }),
    synthesized,
  ],
  { error: 'Choose the kind "clear", "statistical", "rain" or "synthesized".' },
);

export type Weather = z.output<typeof weatherSchema>;
export type SynthesizedWeather = z.output<typeof synthesized>;

export const CLEAR_SKY: Weather = { kind: 'clear' };

export function describeWeather(weather: Weather): string {
  switch (weather.kind) {
    case 'clear':
      return 'clear sky';
    case 'statistical':
      return `the fade exceeded for ${weather.percent} % of the year`;
    case 'rain':
      return `rain of ${weather.rateMmPerH} mm/h`;
    case 'synthesized':
      return `simulated weather (seed ${weather.seed})`;
  }
}
