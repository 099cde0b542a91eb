import { START_MS } from './fixtures';

/** In Open-Meteo's form, for three dry days. Each variable is a function of the hour. */
export function forecastReply({ latitudeDeg, longitudeDeg }, changes = {}) {
  const variables = {
    time: (hour) => START_MS / 1000 + 3600 * hour,
    precipitation: () => 0,
    rain: () => 0,
    showers: () => 0,
    temperature_2m: () => 25,
    relative_humidity_2m: () => 70,
    surface_pressure: () => 985,
    freezing_level_height: () => 4500,
    total_column_integrated_water_vapour: () => 40,
    ...changes,
  };
  const hourly = Object.fromEntries(
    Object.entries(variables).map(([name, valueAt]) => [
      name,
      Array.from({ length: 73 }, (_, i) => valueAt(i - 1)),
    ]),
  );
  return JSON.stringify({ latitude: latitudeDeg, longitude: longitudeDeg, utc_offset_seconds: 0, hourly });
}
