import { z } from 'zod';
import { between } from './fields';

const synthesized = z.strictObject({
  kind: z.literal('synthesized'),
  seed: between(0, 2 ** 32 - 1)
    .int('Enter a whole number.')
    .default(1),
  /** The share of passes that begin in rain. If it is left out, the site's own climate decides. */
  rainyPercent: between(0, 100, '%').optional(),
});

const forecast = z.strictObject({
  kind: z.literal('forecast'),
  /** The hour's mean rain rate is multiplied by this, since a shower fills only part of an hour. */
  showerFactor: between(1, 20).default(3),
  /** The percentage of time that is used for scintillation, and for a pass that falls back to the climate. */
  percent: between(0.001, 50, '%').default(1),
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
    forecast,
  ],
  { error: 'Choose the kind "clear", "statistical", "rain", "forecast" or "synthesized".' },
);

export type Weather = z.output<typeof weatherSchema>;
export type SynthesizedWeather = z.output<typeof synthesized>;

export type ForecastWeather = z.output<typeof forecast>;

/** What the forecast says of one pass. The climate stands in for a value that is left out. */
export interface ForecastCase extends ForecastWeather {
  readonly meanRainMmPerH: number;
  readonly temperatureK?: number;
  readonly humidityPercent?: number;
  readonly pressureHpa?: number;
  readonly integratedVapourKgPerM2?: number;
  readonly freezingLevelKm?: number;
}

/** Weather that a budget can be worked out for. */
export type WeatherCase = Exclude<Weather, ForecastWeather> | ForecastCase;

export const CLEAR_SKY = { kind: 'clear' } as const;

export function describeWeather(weather: WeatherCase): string {
  switch (weather.kind) {
    case 'clear':
      return 'clear sky';
    case 'statistical':
      return `the fade exceeded for ${weather.percent} % of the year`;
    case 'rain':
      return `rain of ${weather.rateMmPerH} mm/h`;
    case 'forecast': {
      const showerMmPerH = Number((weather.showerFactor * weather.meanRainMmPerH).toFixed(2));
      return weather.meanRainMmPerH > 0
        ? `forecast rain of ${weather.meanRainMmPerH} mm/h, taken as ${showerMmPerH} mm/h for showers`
        : 'a dry forecast';
    }
    case 'synthesized':
      return `simulated weather (seed ${weather.seed})`;
  }
}
