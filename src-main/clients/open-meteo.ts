import type { UtcMs } from '../engine/base/units';
import type { Place } from '../engine/orbit/earth';
import { FORECAST_VARIABLES, type PlacedForecast, readForecast } from '../formats/forecast-file';
import { printable } from '../formats/text';
import { fetchBytes } from './http';

/** The free service is for non-commercial use. */
const FREE_URL = 'https://api.open-meteo.com';
/** A request with an API key goes to the paid service. */
const PAID_URL = 'https://customer-api.open-meteo.com';

export interface WeatherService {
  readonly url?: string;
  readonly apiKey?: string;
  readonly silenceMs?: number;
}

/** Rounds a position to 0.01°, about a kilometre. The forecast service need not be told more than that. */
export const roundedPosition = ({ latitudeDeg, longitudeDeg }: Place): [string, string] => [
  latitudeDeg.toFixed(2),
  (longitudeDeg > 180 ? longitudeDeg - 360 : longitudeDeg).toFixed(2),
];

function reasonIn(bytes: Uint8Array): string {
  try {
    const reason = JSON.parse(new TextDecoder().decode(bytes)).reason ?? 'no reason given';
    return `: ${printable(String(reason)).slice(0, 200)}`;
  } catch {
    return '';
  }
}

/** One request, with no retry. A failure's message fits after "could not be fetched: ". */
export async function fetchForecast(
  { url, apiKey, silenceMs = 10_000 }: WeatherService,
  place: Place,
  nowMs: UtcMs,
  signal?: AbortSignal,
): Promise<PlacedForecast> {
  const [latitude, longitude] = roundedPosition(place);
  const query = new URLSearchParams({
    latitude,
    longitude,
    elevation: place.altitudeM.toFixed(0),
    hourly: FORECAST_VARIABLES.join(),
    timeformat: 'unixtime',
    past_days: '1',
    forecast_days: '8',
    ...(apiKey ? { apikey: apiKey } : {}),
  });
  const defaultUrl = apiKey ? PAID_URL : FREE_URL;
  const { status, bytes } = await fetchBytes(`${url ?? defaultUrl}/v1/forecast?${query}`, {
    signal,
    silenceMs,
    maxBytes: 1024 * 1024,
  });
  if (status !== 200) {
    const reason = apiKey ? reasonIn(bytes).replaceAll(apiKey, '…') : reasonIn(bytes);
    throw new Error(`Open-Meteo answered ${status}${status === 429 ? ', too many requests' : ''}${reason}`);
  }
  return readForecast({ name: 'the reply', bytes }, nowMs);
}
