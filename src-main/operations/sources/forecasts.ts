import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetchForecast, roundedPosition, type WeatherService } from '../../clients/open-meteo';
import { groupBy } from '../../engine/base/arrays';
import { errorMessage, InputError } from '../../engine/base/input-error';
import { MS_PER_HOUR, type UtcMs } from '../../engine/base/units';
import { separationKm } from '../../engine/orbit/earth';
import type { Station } from '../../engine/scenario/station';
import { type Forecast, OLDEST_FORECAST_MS } from '../../engine/weather/forecast';
import { type PlacedForecast, readForecast } from '../../formats/forecast-file';
import type { UserFile } from '../../formats/text';
import type { DownloadRecord } from '../../workspace/downloads';
import type { Services } from '../services';

/** How long the app waits after a successful fetch before it asks again. */
const REFRESH_MS = 3 * MS_PER_HOUR;
/** How long the app waits after a failed fetch. */
const RETRY_MS = MS_PER_HOUR;
/** How long after a successful fetch the user may ask again by hand. */
const MANUAL_REFRESH_MS = 60_000;
/** A forecast serves stations within this distance, which is wider than the coarsest weather model's cell. */
const NEAR_KM = 50;

const downloadKey = (station: Station): string => `forecast ${roundedPosition(station)}`;

/** The API key is stored outside the workspace, so that an exported workspace does not give it away. */
const apiKeyPath = (homeFolder: string): string => join(homeFolder, 'open-meteo.key');

export function saveWeatherKey(homeFolder: string, apiKey: string): void {
  if (apiKey) writeFileSync(apiKeyPath(homeFolder), apiKey, { mode: 0o600 });
  else rmSync(apiKeyPath(homeFolder), { force: true });
}

export const weatherService = (homeFolder: string, url?: string): WeatherService => ({
  url,
  apiKey: existsSync(apiKeyPath(homeFolder))
    ? readFileSync(apiKeyPath(homeFolder), 'utf8').trim()
    : undefined,
});

export function storedForecasts(
  { workspace }: Services,
  stations: readonly Station[],
): Map<string, Forecast> {
  return new Map(
    stations.flatMap((station) => {
      const content = workspace.downloads.content(downloadKey(station));
      return content ? [[station.id, JSON.parse(content)] as const] : [];
    }),
  );
}

function storeForecast(
  { workspace: { database, downloads } }: Services,
  station: Station,
  forecast: Forecast,
  message: string,
): void {
  const key = downloadKey(station);
  const timeMs = forecast.obtainedMs;
  database.transaction(() => {
    downloads.put({ key, attemptedMs: timeMs, succeededMs: timeMs, outcome: 'updated', message });
    downloads.keepContent(key, JSON.stringify(forecast));
  });
}

export function stationsNear(
  forecast: PlacedForecast,
  stations: readonly Station[],
  fileName: string,
): Station[] {
  const near = stations.filter((station) => separationKm(station, { ...forecast, altitudeM: 0 }) <= NEAR_KM);
  if (near.length === 0)
    throw new InputError(
      `${fileName} is for ${forecast.latitudeDeg}°, ${forecast.longitudeDeg}°, and no station is within ${NEAR_KM} km of there.`,
    );
  return near;
}

/** Gives the names of the stations that it is for. A file does not say when it was issued, so its age counts from now. */
export function importForecast(services: Services, file: UserFile): string[] {
  const forecast = readForecast(file, services.nowMs());
  const near = stationsNear(forecast, services.workspace.openScenario().scenario.stations, file.name);
  for (const station of near) storeForecast(services, station, forecast, `Imported from ${file.name}.`);
  return near.map(({ name }) => name);
}

function waitAfterMs(last: DownloadRecord, isByHand: boolean): number {
  const hasSucceeded = last.outcome === 'updated';
  if (isByHand) return hasSucceeded ? MANUAL_REFRESH_MS : 0;
  return hasSucceeded ? REFRESH_MS : RETRY_MS;
}

/**
 * Fetches the forecasts that are due, which is sooner when the user asks by hand. A failure leaves the last forecast
 * in place.
 */
export async function updateForecasts(services: Services, isByHand: boolean): Promise<void> {
  const { workspace, homeFolder, urls, nowMs } = services;
  const { stations, weather } = workspace.openScenario().scenario;
  if (!workspace.settings.read().fetchForecasts) {
    if (isByHand)
      throw new InputError(
        "Fetching a forecast sends the stations' positions to Open-Meteo. Allow that first, under Scenario and weather.",
      );
    return;
  }
  if (!isByHand && weather.kind !== 'forecast') return;
  for (const [key, [station]] of groupBy(stations, downloadKey)) {
    const last = workspace.downloads.get(key);
    if (last && Math.abs(nowMs() - last.attemptedMs) < waitAfterMs(last, isByHand)) continue;
    try {
      const forecast = await services.jobs.track('Fetching the forecast', ({ signal }) =>
        fetchForecast(weatherService(homeFolder, urls.weather), station, nowMs(), signal),
      );
      storeForecast(services, station, forecast, 'From Open-Meteo.');
    } catch (error) {
      workspace.downloads.put({
        key,
        attemptedMs: nowMs(),
        succeededMs: last?.succeededMs ?? null,
        outcome: 'unreachable',
        message: `It could not be fetched: ${errorMessage(error)}`,
      });
      if (!isByHand) return;
    }
  }
}

export interface ForecastStatus {
  readonly hasKey: boolean;
  readonly stations: readonly {
    readonly name: string;
    readonly obtainedMs: UtcMs | null;
    readonly isUsable: boolean;
    readonly hasFailed: boolean;
    readonly message: string;
  }[];
}

export function forecastStatus({ workspace, homeFolder, nowMs }: Services): ForecastStatus {
  return {
    hasKey: existsSync(apiKeyPath(homeFolder)),
    stations: workspace.openScenario().scenario.stations.map((station) => {
      const {
        succeededMs = null,
        outcome = 'updated',
        message = '',
      } = workspace.downloads.get(downloadKey(station)) ?? {};
      return {
        name: station.name,
        obtainedMs: succeededMs,
        isUsable: succeededMs !== null && nowMs() - succeededMs <= OLDEST_FORECAST_MS,
        hasFailed: outcome !== 'updated',
        message,
      };
    }),
  };
}
