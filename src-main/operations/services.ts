import type { UtcMs } from '../engine/base/units';
import type { Jobs } from '../jobs/jobs';
import type { Workspace } from '../workspace/workspace';

/** Each is used only when the user asks for it. */
export interface ServiceUrls {
  /** A Leaflet URL template. */
  readonly tiles: string;
  readonly maps: string;
  readonly celestrak: string;
  readonly satnogs: string;
  /** Left out, it depends on whether there is a key. */
  readonly weather?: string;
}

/** What a host lends to the operations. */
export interface Services {
  readonly homeFolder: string;
  readonly workspace: Workspace;
  readonly jobs: Jobs;
  /** Of the computer's account. */
  readonly userName: string;
  readonly nowMs: () => UtcMs;
  readonly urls: ServiceUrls;
}

/** Who is acting, for the history. */
export const actingOperator = ({ workspace, userName }: Services): string =>
  workspace.settings.read().operatorName || userName;
