import { availableParallelism } from 'node:os';
import { InputError } from '../../engine/base/input-error';
import { clamp, MS_PER_DAY, type TimeSpan } from '../../engine/base/units';
import { type PassSearchQuestion, unpackPasses } from '../../engine/orbit/packed-passes';
import { byRise, type Skipped } from '../../engine/orbit/passes';
import { stationById } from '../../engine/scenario/scenario';
import type { Jobs } from '../../jobs/jobs';
import { type PassReport, passReport } from '../../queries/schedule/reports';
import type { Services } from '../services';

export interface CataloguePasses {
  readonly passes: readonly PassReport[];
  /** Passes found, of which `passes` may be only the first. */
  readonly total: number;
  readonly skipped: readonly Skipped[];
}

const SCREEN_LIMIT = 10_000;
export const SEARCH_THREADS = Math.min(4, availableParallelism());
/** Less than this is done before a second thread has started. */
const SATELLITE_DAYS_PER_THREAD = 1000;
/** Their passes, about 1.5 million, are as many as one JSON document can hold. */
const MOST_SATELLITE_DAYS = 300_000;

/** Deals the satellites out to threads. The result is that of one search. */
export async function searchCatalogue(
  jobs: Jobs,
  { limit, ...question }: PassSearchQuestion & { readonly limit?: number },
  onProgress?: (share: number) => void,
): Promise<CataloguePasses> {
  const { satellites, window } = question;
  const satelliteDays = (satellites.length * (window.toMs - window.fromMs)) / MS_PER_DAY;
  if (satelliteDays > MOST_SATELLITE_DAYS)
    throw new InputError(
      `${satellites.length} satellites over that window are more than 300,000 satellite-days. Take fewer satellites or fewer hours.`,
    );
  const count = clamp(Math.floor(satelliteDays / SATELLITE_DAYS_PER_THREAD), 1, SEARCH_THREADS);
  const questions = Array.from({ length: count }, (_, part) => ({
    ...question,
    satellites: satellites.filter((_satellite, i) => i % count === part),
  }));
  const parts = await jobs.runParts('Finding passes', 'findPackedPasses', questions, onProgress);
  const passes = parts.flatMap((part, i) => unpackPasses(questions[i].satellites, part)).sort(byRise);
  const skipped = new Map(parts.flatMap((part) => part.skipped.map((entry) => [entry.noradId, entry])));
  return {
    passes: passes.slice(0, limit).map(passReport),
    total: passes.length,
    skipped: satellites.flatMap(({ noradId }) => skipped.get(noradId) ?? []),
  };
}

/** Geometry alone, for every satellite in the workspace, with a link or not. */
export function viewCataloguePasses(
  { workspace, jobs }: Services,
  stationId: string,
  window: TimeSpan,
): Promise<CataloguePasses> {
  return searchCatalogue(jobs, {
    satellites: workspace.catalogue.satellites(window),
    viewpoint: stationById(workspace.openScenario().scenario, stationId),
    window,
    limit: SCREEN_LIMIT,
  });
}
