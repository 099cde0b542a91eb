import type { UtcMs } from '../engine/units';
import type { Workspace } from '../workspace/workspace';
import type { Jobs } from './jobs/jobs';

/** Each is used only when the user asks for it. */
export interface ServiceUrls {
  /** A Leaflet URL template. */
  readonly tiles: string;
  readonly maps: string;
}

/** What a host lends to the operations. */
export interface Services {
  readonly homeFolder: string;
  readonly workspace: Workspace;
  readonly jobs: Jobs;
  readonly nowMs: () => UtcMs;
  readonly urls: ServiceUrls;
}
