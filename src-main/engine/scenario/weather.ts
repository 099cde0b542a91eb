import { z } from 'zod';
import { between } from './fields';

export const percentOfYear = between(0.001, 50, '%');

export const weatherSchema = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({ kind: z.literal('clear') }),
    z.strictObject({ kind: z.literal('statistical'), percent: percentOfYear }),
  ],
  { error: 'Choose the kind "clear" or "statistical".' },
);

export type Weather = z.output<typeof weatherSchema>;

export const CLEAR_SKY: Weather = { kind: 'clear' };

export function describeWeather(weather: Weather): string {
  return weather.kind === 'clear' ? 'clear sky' : `the fade exceeded for ${weather.percent} % of the year`;
}
