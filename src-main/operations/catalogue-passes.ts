import type { Satellite } from '../engine/orbit/elements';
import { findPasses, type Skipped, type Viewpoint } from '../engine/orbit/passes';
import { stationById } from '../engine/scenario/scenario';
import type { TimeSpan } from '../engine/units';
import { type PassReport, passReport } from './reports';
import type { Services } from './services';

export interface CataloguePasses {
  readonly passes: readonly PassReport[];
  /** Passes found, of which `passes` may be only the first. */
  readonly total: number;
  readonly skipped: readonly Skipped[];
}

export interface CatalogueRequest {
  readonly satellites: readonly Satellite[];
  readonly viewpoint: Viewpoint;
  readonly window: TimeSpan;
  readonly limit?: number;
}

const SCREEN_LIMIT = 10_000;

export function computeCataloguePasses(
  { satellites, viewpoint, window, limit }: CatalogueRequest,
  onProgress?: (share: number) => void,
): CataloguePasses {
  const { passes, skipped } = findPasses(satellites, viewpoint, window, onProgress);
  return { passes: passes.slice(0, limit).map(passReport), total: passes.length, skipped };
}

/** Geometry alone, for every satellite in the workspace, with a link or not. */
export function viewCataloguePasses(
  { workspace, jobs }: Services,
  stationId: string,
  window: TimeSpan,
): Promise<CataloguePasses> {
  return jobs.run('Finding passes', 'computeCataloguePasses', {
    satellites: workspace.catalogue.satellites(window),
    viewpoint: stationById(workspace.openScenario().scenario, stationId),
    window,
    limit: SCREEN_LIMIT,
  });
}
