// Reads Open-Meteo's JSON reply, whether it was just fetched or saved to a file.
import { z } from 'zod';
import { InputError } from '../engine/base/input-error';
import { MS_PER_HOUR, type UtcMs } from '../engine/base/units';
import type { Forecast } from '../engine/weather/forecast';
import { readJsonFile } from './json-file';
import { quoted, type UserFile } from './text';
import { parseUtc } from './time';

const MAX_HOURS = 24 * 120;

/** A value in our unit is the forecast's value × `scale` + `shift`. */
interface Conversion {
  readonly scale: number;
  readonly shift: number;
}

interface Variable {
  /** The units that it may come in. The first is assumed where the reply names none. */
  readonly conversions: Readonly<Record<string, Conversion>>;
  /** The plausible range, in our unit. A value outside it counts as missing. */
  readonly low: number;
  readonly high: number;
}

const UNCHANGED: Conversion = { scale: 1, shift: 0 };
const TO_MM = { mm: UNCHANGED, inch: { scale: 25.4, shift: 0 } };
const TO_KELVIN = { '°C': { scale: 1, shift: 273.15 }, '°F': { scale: 5 / 9, shift: 273.15 - 160 / 9 } };
const TO_KM = { m: { scale: 1e-3, shift: 0 }, ft: { scale: 0.3048e-3, shift: 0 } };

const VARIABLES = {
  precipitation: { conversions: TO_MM, low: 0, high: 300 },
  rain: { conversions: TO_MM, low: 0, high: 300 },
  showers: { conversions: TO_MM, low: 0, high: 300 },
  temperature_2m: { conversions: TO_KELVIN, low: 180, high: 335 },
  relative_humidity_2m: { conversions: { '%': UNCHANGED }, low: 0, high: 100 },
  surface_pressure: { conversions: { hPa: UNCHANGED }, low: 250, high: 1100 },
  freezing_level_height: { conversions: TO_KM, low: -1, high: 7.6 },
  total_column_integrated_water_vapour: { conversions: { 'kg/m²': UNCHANGED }, low: 0, high: 100 },
} satisfies Record<string, Variable>;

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
        .max(MAX_HOURS),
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
  const isHourly = timesMs.every(
    (timeMs, i) => Number.isFinite(timeMs) && (i === 0 || timeMs - timesMs[i - 1] === MS_PER_HOUR),
  );
  if (!isHourly)
    throw new InputError(`${file.name}: hourly.time must rise by one hour at a time. Ask for it in GMT.`);
  const column = (name: keyof typeof VARIABLES): (number | null)[] => {
    const { conversions, low, high }: Variable = VARIABLES[name];
    const unit = units[name] === 'undefined' ? undefined : units[name];
    const conversion = Object.entries(conversions).find(([known]) => known === (unit ?? known))?.[1];
    if (!conversion)
      throw new InputError(
        `${file.name}: ${name} is in ${quoted(String(unit))}. Ask for it in ${Object.keys(conversions)[0]}.`,
      );
    return timesMs.map((_, i) => {
      const value = (hourly[name]?.[i] ?? Number.NaN) * conversion.scale + conversion.shift;
      return value >= low && value <= high ? value : null;
    });
  };
  const rainMm = column('rain');
  const showersMm = column('showers');
  const precipitationMm = column('precipitation');
  const totalRainMm = (hour: number): number | null => {
    if (rainMm[hour] !== null && showersMm[hour] !== null) return rainMm[hour] + showersMm[hour];
    // Precipitation includes snow, so using it in their place errs on the safe side.
    if (precipitationMm[hour] !== null) return precipitationMm[hour];
    // Rain alone is used only if the reply has no column of showers at all.
    return hourly.showers ? null : rainMm[hour];
  };
  return {
    obtainedMs,
    latitudeDeg: latitude,
    longitudeDeg: longitude,
    timesMs,
    rainMm: timesMs.map((_, hour) => totalRainMm(hour)),
    temperatureK: column('temperature_2m'),
    humidityPercent: column('relative_humidity_2m'),
    pressureHpa: column('surface_pressure'),
    integratedVapourKgPerM2: column('total_column_integrated_water_vapour'),
    freezingLevelKm: column('freezing_level_height'),
  };
}
