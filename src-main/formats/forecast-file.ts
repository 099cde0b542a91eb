// Open-Meteo's JSON reply, fetched or saved.
import { z } from 'zod';
import { InputError } from '../engine/base/input-error';
import { MS_PER_HOUR, type UtcMs } from '../engine/base/units';
import type { Forecast } from '../engine/weather/forecast';
import { readJsonFile } from './json-file';
import { quoted, type UserFile } from './text';
import { parseUtc } from './time';

const MOST_HOURS = 24 * 120;

/** For each variable, the units that it may come in, and what is plausible once it is in ours. */
const VARIABLES = {
  precipitation: [{ mm: [1, 0], inch: [25.4, 0] }, 0, 300],
  rain: [{ mm: [1, 0], inch: [25.4, 0] }, 0, 300],
  showers: [{ mm: [1, 0], inch: [25.4, 0] }, 0, 300],
  temperature_2m: [{ '°C': [1, 273.15], '°F': [5 / 9, 273.15 - 160 / 9] }, 180, 335],
  relative_humidity_2m: [{ '%': [1, 0] }, 0, 100],
  surface_pressure: [{ hPa: [1, 0] }, 250, 1100],
  freezing_level_height: [{ m: [1e-3, 0], ft: [0.3048e-3, 0] }, -1, 7.6],
  total_column_integrated_water_vapour: [{ 'kg/m²': [1, 0] }, 0, 100],
} satisfies Record<string, [Record<string, [scale: number, shift: number]>, number, number]>;

export const FORECAST_VARIABLES = Object.keys(VARIABLES);

const reply = z.object({
  latitude: z.number(),
  longitude: z.number(),
  utc_offset_seconds: z.number().default(0),
  hourly_units: z.record(z.string(), z.string()).default({}),
  hourly: z
    .object({
      time: z
        .array(z.union([z.number(), z.string()]))
        .min(1)
        .max(MOST_HOURS),
    })
    .catchall(z.array(z.number().nullable())),
});

export interface PlacedForecast extends Forecast {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

export function readForecast(file: UserFile, obtainedMs: UtcMs): PlacedForecast {
  const {
    latitude,
    longitude,
    utc_offset_seconds: offsetS,
    hourly_units: units,
    hourly,
  } = readJsonFile(file, reply, 'an Open-Meteo forecast');
  const timesMs = hourly.time.map((time) =>
    typeof time === 'number' ? 1000 * time : (parseUtc(time) ?? Number.NaN) - 1000 * offsetS,
  );
  if (
    !timesMs.every(
      (timeMs, i) => Number.isFinite(timeMs) && (i === 0 || timeMs - timesMs[i - 1] === MS_PER_HOUR),
    )
  )
    throw new InputError(`${file.name}: hourly.time must rise by one hour at a time. Ask for it in GMT.`);
  const column = (name: keyof typeof VARIABLES): (number | null)[] => {
    const [conversions, low, high] = VARIABLES[name];
    const unit = units[name] === 'undefined' ? undefined : units[name];
    const conversion = Object.entries(conversions).find(([known]) => known === (unit ?? known))?.[1];
    if (!conversion)
      throw new InputError(
        `${file.name}: ${name} is in ${quoted(String(unit))}. Ask for it in ${Object.keys(conversions)[0]}.`,
      );
    return timesMs.map((_, i) => {
      const value = (hourly[name]?.[i] ?? Number.NaN) * conversion[0] + conversion[1];
      return value >= low && value <= high ? value : null;
    });
  };
  const [rain, showers, all] = [column('rain'), column('showers'), column('precipitation')];
  return {
    obtainedMs,
    latitudeDeg: latitude,
    longitudeDeg: longitude,
    timesMs,
    // The total includes snow, so it errs on the safe side.
    rainMm: rain.map((mm, i) =>
      mm !== null && showers[i] !== null ? mm + showers[i] : (all[i] ?? (hourly.showers ? null : mm)),
    ),
    temperatureK: column('temperature_2m'),
    humidityPercent: column('relative_humidity_2m'),
    pressureHpa: column('surface_pressure'),
    integratedVapourKgPerM2: column('total_column_integrated_water_vapour'),
    freezingLevelKm: column('freezing_level_height'),
  };
}
