import { z } from 'zod';
import { printable } from '../formats/text';
import { fetchBytes } from './http';

export const SATNOGS_URL = 'https://db.satnogs.org';

/** SatNOGS DB has no power, antenna or polarisation, so this cannot fill a budget. Its data are CC BY-SA 4.0. */
export interface Transmitter {
  /** A new satellite has a placeholder number and then a real one; either may be the user's. */
  readonly noradIds: readonly number[];
  readonly description: string;
  readonly frequencyGhz: number;
  readonly mode: string | null;
  readonly baud: number | null;
}

const record = z.object({
  description: z.string().nullish(),
  downlink_low: z.number().positive(),
  downlink_high: z.number().nullish(),
  downlink_drift: z.number().nullish(),
  mode: z.string().nullish(),
  baud: z.number().nullish(),
  norad_cat_id: z.number().nullish(),
  norad_follow_id: z.number().nullish(),
});

const MAX_PAGES = 50;

/** Gives an empty list for an entry that is malformed or has no downlink. */
function parseTransmitter(entry: unknown): Transmitter[] {
  const { data } = record.safeParse(entry);
  if (!data) return [];
  // A transponder has a band, and its middle is taken. Drift is in parts per billion.
  const centreHz = (data.downlink_low + (data.downlink_high || data.downlink_low)) / 2;
  return [
    {
      noradIds: [data.norad_cat_id, data.norad_follow_id].filter((id) => typeof id === 'number'),
      description: printable(data.description ?? '')
        .trim()
        .slice(0, 120),
      frequencyGhz: Math.round(centreHz * (1 + (data.downlink_drift ?? 0) / 1e9)) / 1e9,
      mode: data.mode ?? null,
      baud: data.baud || null,
    },
  ];
}

/** Fetches every active downlink. If the list comes in pages, they are followed while they stay on the same server. */
export async function fetchTransmitters(baseUrl: string, signal?: AbortSignal): Promise<Transmitter[]> {
  const found: Transmitter[] = [];
  let url: URL | undefined = new URL(`${baseUrl}/api/transmitters/?format=json&status=active`);
  for (let page = 0; url?.origin === new URL(baseUrl).origin && page < MAX_PAGES; page++) {
    const { status, headers, bytes } = await fetchBytes(url.href, { signal, maxBytes: 32 * 1024 * 1024 });
    const text = new TextDecoder().decode(bytes);
    if (status !== 200 || !/^\s*\[/.test(text)) throw new Error(`it answered ${status}, with no list`);
    found.push(...(JSON.parse(text) as unknown[]).flatMap(parseTransmitter));
    const next = /<([^>]+)>\s*;\s*rel="next"/.exec(headers.get('link') ?? '')?.[1];
    url = next ? new URL(next, url) : undefined;
  }
  if (found.length === 0) throw new Error('its list was empty');
  return found;
}
