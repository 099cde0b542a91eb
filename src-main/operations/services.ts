import type { UtcMs } from '../engine/units';
import type { Workspace } from '../workspace/workspace';
import type { Jobs } from './jobs/jobs';

/** What a host lends to the operations. */
export interface Services {
  readonly homeFolder: string;
  readonly workspace: Workspace;
  readonly jobs: Jobs;
  readonly nowMs: () => UtcMs;
  /** A Leaflet URL template, used only if the user turns the street map on. */
  readonly tileUrl: string;
}
