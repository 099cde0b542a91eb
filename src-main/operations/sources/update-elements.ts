import { fetchElements } from '../../clients/celestrak';
import { InputError } from '../../engine/base/input-error';
import { isoTime, MS_PER_DAY, MS_PER_HOUR, type UtcMs } from '../../engine/base/units';
import type { JobControl } from '../../jobs/jobs';
import type { DownloadRecord } from '../../workspace/downloads';
import type { Services } from '../services';
import { type ElementImport, storeElements } from './import-elements';

export interface UpdateResult {
  readonly query: string;
  readonly outcome: DownloadRecord['outcome'] | 'too-soon' | 'not-tried';
  readonly message: string;
  readonly imported?: ElementImport;
}

/** CelesTrak has new data at most every two hours, and blocks addresses that ask more often. */
const REPEAT_MS = 2 * MS_PER_HOUR;
/** A request that never reached CelesTrak does not count towards its limit, so it may be repeated sooner. */
const REPEAT_UNREACHABLE_MS = 60_000;
/** With more satellites than this, one request for all active ones loads CelesTrak less than a request for each. */
const MAX_SINGLE_QUERIES = 20;

export const QUERY = /^(GROUP=[\w-]{1,40}|CATNR=\d{1,9})$/;

const downloadKey = (query: string): string => `celestrak ${query}`;

/** Asks for the chosen groups. Unless "active" is among them, it also asks for each of the open scenario's satellites. */
function standingQueries({ workspace }: Services): string[] {
  const { links, satellites = [] } = workspace.openScenario().scenario;
  const isReal = (noradId: number): boolean =>
    !satellites.some((settings) => settings.noradId === noradId && settings.design);
  const own = [...new Set(links.map(({ noradId }) => noradId))].filter(isReal);
  const groups = new Set(workspace.settings.read().celestrakGroups);
  if (own.length > MAX_SINGLE_QUERIES) groups.add('active');
  const groupQueries = [...groups].map((group) => `GROUP=${group}`);
  if (groups.has('active')) return groupQueries;
  return [...groupQueries, ...own.map((noradId) => `CATNR=${noradId}`)];
}

export function updateStatus(services: Services): (Partial<DownloadRecord> & { query: string })[] {
  return standingQueries(services).map((query) => ({
    query,
    ...services.workspace.downloads.get(downloadKey(query)),
  }));
}

async function fetchAndStore(
  services: Services,
  query: string,
  signal: AbortSignal,
): Promise<UpdateResult & { outcome: DownloadRecord['outcome'] }> {
  const reply = await fetchElements(services.urls.celestrak, query, signal);
  if (reply.kind !== 'data') return { query, outcome: reply.kind, message: reply.message };
  try {
    const imported = storeElements(
      services,
      await services.jobs.run('Reading elements', 'readElements', {
        name: "CelesTrak's reply",
        bytes: reply.bytes,
      }),
    );
    const bad = imported.badRecords > 0 ? `; ${imported.badRecords} unreadable` : '';
    return {
      query,
      outcome: 'updated',
      message: `${imported.sets} element sets, ${imported.newSets} new${bad}.`,
      imported,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { query, outcome: 'refused', message: error.message.replaceAll('\n', ' ') };
  }
}

async function updateOne(services: Services, query: string, signal: AbortSignal): Promise<UpdateResult> {
  const { downloads, database } = services.workspace;
  const key = downloadKey(query);
  const attemptedMs = services.nowMs();
  const nextMs = (last: DownloadRecord): UtcMs =>
    last.attemptedMs + (last.outcome === 'unreachable' ? REPEAT_UNREACHABLE_MS : REPEAT_MS);
  // The attempt is written first, so that neither a crash nor a second process leads to a repeat.
  const { last, isDue } = database.transaction(() => {
    const last = downloads.get(key);
    const wasClockSetBack = last !== undefined && attemptedMs < last.attemptedMs - REPEAT_MS;
    const isDue = !last || attemptedMs >= nextMs(last) || wasClockSetBack;
    if (isDue)
      downloads.put({
        key,
        attemptedMs,
        succeededMs: last?.succeededMs ?? null,
        outcome: 'pending',
        message: 'No answer was recorded.',
      });
    return { last, isDue };
  });
  if (last && !isDue) {
    const clock = (timeMs: UtcMs): string => `${isoTime(timeMs).slice(11, 16)} UTC`;
    return {
      query,
      outcome: 'too-soon',
      message: `Asked at ${clock(last.attemptedMs)}: ${last.message} It can be asked again from ${clock(nextMs(last))}.`,
    };
  }
  const result = await fetchAndStore(services, query, signal);
  downloads.put({
    key,
    attemptedMs,
    succeededMs: result.outcome === 'updated' ? attemptedMs : (last?.succeededMs ?? null),
    outcome: result.outcome,
    message: result.message,
  });
  return result;
}

/** Stops at the first reply that is not data, as CelesTrak asks. Sets are only ever added, so none can be lost. */
export function updateElements(
  services: Services,
  queries = standingQueries(services),
): Promise<UpdateResult[]> {
  return services.jobs.track('Updating elements', async ({ signal, onProgress }: JobControl) => {
    const results: UpdateResult[] = [];
    for (const query of queries) {
      const hasStopped = results.some(({ outcome }) => outcome !== 'updated' && outcome !== 'too-soon');
      if (hasStopped)
        results.push({ query, outcome: 'not-tried', message: 'Not asked, after the answer before it.' });
      else results.push(await updateOne(services, query, signal));
      onProgress(results.length / queries.length);
    }
    return results;
  });
}

/** Runs the daily update, if the user opted in. After a refusal it waits for a person to look and ask again. */
export async function updateIfDue(services: Services): Promise<UpdateResult[]> {
  if (!services.workspace.settings.read().dailyUpdate) return [];
  const status = updateStatus(services);
  if (status.some(({ outcome }) => outcome === 'refused')) return [];
  const hasWaitedEnough = status.every(({ attemptedMs = 0, outcome }) => {
    const waitMs = outcome === 'unreachable' ? REPEAT_MS : 0;
    return services.nowMs() - attemptedMs >= waitMs;
  });
  const dueQueries = status
    .filter(
      ({ attemptedMs = 0, outcome }) =>
        outcome === 'unreachable' || services.nowMs() - attemptedMs >= MS_PER_DAY,
    )
    .map(({ query }) => query);
  if (!hasWaitedEnough || dueQueries.length === 0) return [];
  return updateElements(services, dueQueries);
}
