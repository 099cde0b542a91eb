import { errorMessage } from '../engine/base/input-error';
import { printable } from '../formats/text';
import { fetchBytes } from './http';

export const CELESTRAK_URL = 'https://celestrak.org';

export type CelestrakReply =
  | { readonly kind: 'data'; readonly bytes: Uint8Array }
  | { readonly kind: 'unchanged' | 'refused' | 'unreachable'; readonly message: string };

/** The whole catalogue is under 10 MB as CSV. */
const MAX_BYTES = 64 * 1024 * 1024;

/**
 * Makes one request, with no retry, for "GROUP=name" or "CATNR=number". It asks for OMM as CSV, because the TLE
 * format leaves out satellites with six-digit numbers.
 */
export async function fetchElements(
  baseUrl: string,
  query: string,
  signal?: AbortSignal,
): Promise<CelestrakReply> {
  const [name, value] = query.split('=');
  const url = `${baseUrl}/NORAD/elements/gp.php?${new URLSearchParams({ [name]: value, FORMAT: 'CSV' })}`;
  try {
    const { status, bytes } = await fetchBytes(url, { signal, maxBytes: MAX_BYTES });
    const opening = printable(new TextDecoder().decode(bytes.subarray(0, 200))).trim();
    // Its refusals are plain text, and some of them come with a status of 200.
    if (opening.startsWith('GP data has not updated'))
      return {
        kind: 'unchanged',
        message: 'CelesTrak has nothing newer than what this address last fetched.',
      };
    if (status === 200 && opening.includes('OBJECT_NAME,')) return { kind: 'data', bytes };
    const said = opening === '' || opening.startsWith('<') ? 'with no elements' : `"${opening}"`;
    return { kind: 'refused', message: `CelesTrak answered ${status}, ${said}.` };
  } catch (error) {
    signal?.throwIfAborted();
    return { kind: 'unreachable', message: `CelesTrak could not be reached: ${errorMessage(error)}.` };
  }
}
