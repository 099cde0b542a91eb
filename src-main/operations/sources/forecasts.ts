import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { coarse, fetchForecast, type WeatherService } from '../../clients/open-meteo';
import { groupBy } from '../../engine/base/arrays';
import { errorMessage, InputError } from '../../engine/base/input-error';
import { MS_PER_HOUR, type UtcMs } from '../../engine/base/units';
import { separationKm } from '../../engine/orbit/earth';
import type { Station } from '../../engine/scenario/station';
import { type Forecast, OLDEST_FORECAST_MS } from '../../engine/weather/forecast';
import { type PlacedForecast, readForecast } from '../../formats/forecast-file';
import type { UserFile } from '../../formats/text';
import type { Services } from '../services';

const [REFRESH_MS, RETRY_MS, LEAST_GAP_MS] = [3 * MS_PER_HOUR, MS_PER_HOUR, 60_000];
/** Wider than the coarsest model's cell. */
const NEAR_KM = 50;

const keyOf = (station: Station): string => `forecast ${coarse(station)}`;

/** Apart from the workspace, so that an exported workspace does not give the key away. */
const keyFileIn = (homeFolder: string): string => join(homeFolder, 'open-meteo.key');

export function saveWeatherKey(homeFolder: string, apiKey: string): void {
  if (apiKey) writeFileSync(keyFileIn(homeFolder), apiKey, { mode: 0o600 });
  else rmSync(keyFileIn(homeFolder), { force: true });
}

export const weatherService = (homeFolder: string, url?: string): WeatherService => ({
  url,
  apiKey: existsSync(keyFileIn(homeFolder)) ? readFileSync(keyFileIn(homeFolder), 'utf8').trim() : undefined,
});

export function storedForecasts(
  { workspace }: Services,
  stations: readonly Station[],
): Map<string, Forecast> {
  return new Map(
    stations.flatMap((station) => {
      const content = workspace.downloads.content(keyOf(station));
      return content ? [[station.id, JSON.parse(content)] as const] : [];
    }),
  );
}

function keep(
  { workspace: { database, downloads } }: Services,
  station: Station,
  forecast: Forecast,
  message: string,
): void {
  const [key, timeMs] = [keyOf(station), forecast.obtainedMs];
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
  for (const station of near) keep(services, station, forecast, `Imported from ${file.name}.`);
  return near.map(({ name }) => name);
}

/** By itself it asks only what is due. A failure leaves the last forecast in place. */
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
  for (const [key, [station]] of groupBy(stations, keyOf)) {
    const last = workspace.downloads.get(key);
    const waitMs = isByHand
      ? LEAST_GAP_MS * Number(last?.outcome === 'updated')
      : last?.outcome === 'updated'
        ? REFRESH_MS
        : RETRY_MS;
    if (last && Math.abs(nowMs() - last.attemptedMs) < waitMs) continue;
    try {
      const forecast = await services.jobs.track('Fetching the forecast', ({ signal }) =>
        fetchForecast(weatherService(homeFolder, urls.weather), station, nowMs(), signal),
      );
      keep(services, station, forecast, 'From Open-Meteo.');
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
    hasKey: existsSync(keyFileIn(homeFolder)),
    stations: workspace.openScenario().scenario.stations.map((station) => {
      const {
        succeededMs = null,
        outcome = 'updated',
        message = '',
      } = workspace.downloads.get(keyOf(station)) ?? {};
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
