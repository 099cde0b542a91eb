import { version } from '../../package.json';
import { errorMessage } from '../engine/base/input-error';

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

export interface FetchOptions {
  readonly signal?: AbortSignal;
  readonly maxBytes: number;
  /** Gives up after this long with nothing arriving. */
  readonly silenceMs?: number;
  readonly followsRedirects?: boolean;
  readonly onBytes?: (total: number) => void;
}

/** One GET, with no retry. A failure throws an Error whose message fits after "could not be fetched: ". */
export async function fetchBytes(url: string, options: FetchOptions): Promise<Reply> {
  const { signal, maxBytes, silenceMs = 30_000 } = options;
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(new Error('the server stopped answering')), silenceMs);
  try {
    const response = await fetch(url, {
      signal: signal ? AbortSignal.any([signal, stop.signal]) : stop.signal,
      redirect: options.followsRedirects ? 'follow' : 'manual',
      headers: { 'User-Agent': `Skymargin/${version}` },
    });
    const chunks: Uint8Array[] = [];
    const reader = response.body?.getReader();
    let totalBytes = 0;
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      timer.refresh();
      totalBytes += part.value.length;
      if (totalBytes > maxBytes) throw new Error('the reply is larger than it can be');
      chunks.push(part.value);
      options.onBytes?.(totalBytes);
    }
    return { status: response.status, headers: response.headers, bytes: Buffer.concat(chunks) };
  } catch (error) {
    // Node's own message is just "fetch failed" or "terminated".
    const cause = error instanceof Error && error.cause ? error.cause : error;
    throw new Error(errorMessage(cause) || 'no connection');
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}
