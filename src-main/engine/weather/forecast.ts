import { MS_PER_HOUR, type UtcMs } from '../base/units';
import { knowsRain, type SiteClimate } from '../climate/site-climate';
import type { Pass } from '../orbit/passes';
import { CLEAR_SKY, type ForecastWeather, type Weather, type WeatherCase } from '../scenario/weather';

type Column = readonly (number | null)[];

/** Hourly values for one place. Null is unknown, never zero. */
export interface Forecast {
  readonly obtainedMs: UtcMs;
  readonly timesMs: readonly UtcMs[];
  /** The liquid precipitation over the hour that ends at each time. */
  readonly rainMm: Column;
  readonly temperatureK: Column;
  readonly humidityPercent: Column;
  readonly pressureHpa: Column;
  readonly integratedVapourKgPerM2: Column;
  readonly freezingLevelKm: Column;
}

/** The scenario's forecast settings, with one station's forecast if it has one. */
export interface Outlook {
  readonly wanted: ForecastWeather;
  readonly forecast?: Forecast;
  readonly nowMs: UtcMs;
}

export const OLDEST_FORECAST_MS = 24 * MS_PER_HOUR;

/** The case that holds where there is no pass to look up, or no forecast for it. */
export function climateCase(weather: Weather, climate: SiteClimate): WeatherCase {
  if (weather.kind !== 'forecast') return weather;
  return knowsRain(climate) ? { kind: 'statistical', percent: weather.percent } : CLEAR_SKY;
}

const NAMES = {
  temperatureK: 'temperature',
  humidityPercent: 'humidity',
  pressureHpa: 'pressure',
  integratedVapourKgPerM2: 'vapour',
  freezingLevelKm: 'freezing level',
} as const;

/**
 * A column's value at a time between its stamps. It is rounded so that neighbouring passes can share their
 * gas tables.
 */
function interpolateAndRound(
  { timesMs }: Forecast,
  values: Column,
  timeMs: UtcMs,
  stepsPerUnit: number,
): number | undefined {
  const after = timesMs.findIndex((stampMs) => stampMs >= timeMs);
  const before = timesMs[after] === timeMs ? after : after - 1;
  const earlier = values[before];
  const later = values[after];
  if (typeof earlier !== 'number' || typeof later !== 'number') return undefined;
  const share = before === after ? 0 : (timeMs - timesMs[before]) / (timesMs[after] - timesMs[before]);
  return Math.round(stepsPerUnit * (earlier + (later - earlier) * share)) / stepsPerUnit;
}

/**
 * The forecast weather for one pass. If no `weather` is returned, the pass falls back to the climate and `note`
 * says why. If it is returned, `note` names any values that the forecast lacks and the climate supplies.
 */
export function forecastFor(
  { wanted, forecast, nowMs }: Outlook,
  pass: Pass,
  climate: SiteClimate,
): { weather?: WeatherCase; note?: string } {
  if (!forecast) return { note: 'as there is no forecast' };
  if (Math.min(nowMs, pass.aosMs) - forecast.obtainedMs > OLDEST_FORECAST_MS)
    return { note: 'as the forecast is more than a day old' };
  const { timesMs, rainMm } = forecast;
  const hours = [...timesMs.keys()].filter(
    (i) => timesMs[i] > pass.aosMs && timesMs[i] - MS_PER_HOUR < pass.losMs,
  );
  const hasTooFewHours = hours.length * MS_PER_HOUR < pass.losMs - pass.aosMs;
  const startsAfterAos = timesMs[hours[0]] - MS_PER_HOUR > pass.aosMs;
  const endsBeforeLos = timesMs[hours[hours.length - 1]] < pass.losMs;
  if (hasTooFewHours || startsAfterAos || endsBeforeLos)
    return { note: 'as the forecast does not cover this pass' };
  if (hours.some((i) => rainMm[i] === null))
    return { note: 'as the forecast has no rain value for this pass' };
  const at = (key: keyof typeof NAMES, stepsPerUnit = 1): number | undefined =>
    interpolateAndRound(forecast, forecast[key], pass.tcaMs, stepsPerUnit);
  const weather = {
    ...wanted,
    meanRainMmPerH: Number(Math.max(...hours.map((i) => rainMm[i] ?? 0)).toFixed(2)),
    temperatureK: at('temperatureK', 2),
    humidityPercent: at('humidityPercent'),
    pressureHpa: at('pressureHpa'),
    integratedVapourKgPerM2: at('integratedVapourKgPerM2', 2),
    freezingLevelKm: at('freezingLevelKm', 100),
  };
  if (weather.meanRainMmPerH > 0 && weather.freezingLevelKm === undefined && !knowsRain(climate))
    return { note: 'though rain is forecast, as neither the forecast nor the climate gives its height' };
  const missing = Object.entries(NAMES)
    .filter(([key]) => weather[key as keyof typeof NAMES] === undefined)
    .map(([, name]) => name);
  return {
    weather,
    note:
      missing.length > 0 ? `with the climate's ${new Intl.ListFormat('en-GB').format(missing)}` : undefined,
  };
}
