import { fetchForecast, roundedPosition } from '../../clients/open-meteo';
import { groupBy } from '../../engine/base/arrays';
import { errorMessage } from '../../engine/base/input-error';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import type { Forecast } from '../../engine/weather/forecast';
import { readForecast } from '../../formats/forecast-file';
import type { UserFile } from '../../formats/text';
import { stationsNear, weatherService } from '../../operations/sources/forecasts';
import { homeFolder } from '../home-folder';
import { serviceUrls } from '../service-urls';
import { warn } from './output';

/** Adds forecasts, if the scenario's weather asks for them. They come from the files, or with none from Open-Meteo. */
export async function withForecasts(
  inputs: PlanningInputs,
  files: readonly UserFile[],
): Promise<PlanningInputs> {
  const { stations, weather } = inputs.scenario;
  const nowMs = Date.now();
  const byStation = new Map<string, Forecast>();
  if (weather.kind !== 'forecast') {
    warn(['The scenario\'s weather is not "forecast", so --forecast is not used.']);
    return inputs;
  }
  for (const file of files) {
    const forecast = readForecast(file, nowMs);
    for (const { id } of stationsNear(forecast, stations, file.name)) byStation.set(id, forecast);
  }
  const stationsToFetch = files.length > 0 ? [] : stations;
  // Stations at the same rounded position share one request.
  for (const neighbours of groupBy(stationsToFetch, (station) => String(roundedPosition(station))).values()) {
    try {
      const forecast = await fetchForecast(
        weatherService(homeFolder(), serviceUrls().weather),
        neighbours[0],
        nowMs,
      );
      for (const { id } of neighbours) byStation.set(id, forecast);
    } catch (error) {
      warn([
        `The forecast for ${neighbours[0].name} could not be fetched: ${errorMessage(error)}. Its climate is used.`,
      ]);
    }
  }
  if (byStation.size > 0)
    warn(['Weather data by Open-Meteo.com (CC BY 4.0). Its free service is for non-commercial use.'], 'note');
  return { ...inputs, forecasts: { nowMs, byStation } };
}
