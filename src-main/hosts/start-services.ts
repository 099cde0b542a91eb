import { fileURLToPath } from 'node:url';
import { errorMessage } from '../engine/base/input-error';
import type { TaskName } from '../jobs/tasks';
import type { Services } from '../operations/services';
import { fillWithSample } from '../operations/setup/sample';
import { updateForecasts } from '../operations/sources/forecasts';
import { updateIfDue } from '../operations/sources/update-elements';
import { recoverRecordings } from '../operations/tracking/recordings';
import { Workspace } from '../workspace/workspace';
import { homeFolder } from './home-folder';
import { serviceUrls } from './service-urls';
import { startJobs } from './start-jobs';

// Relative to the bundle, all of whose files lie in dist/main.
export const RENDERER_FOLDER = fileURLToPath(new URL('../renderer', import.meta.url));

export function startServices(expected: readonly TaskName[] = []): Services {
  const jobs = startJobs(expected);
  return {
    homeFolder: homeFolder(),
    workspace: Workspace.open(homeFolder(), fillWithSample),
    jobs,
    userName: process.env.USER || process.env.USERNAME || process.env.LOGNAME || 'operator',
    nowMs: Date.now,
    urls: serviceUrls(),
  };
}

const UPDATE_CHECK_MS = 10 * 60_000;

/**
 * Starts the periodic work of a host that stays up. CelesTrak and Open-Meteo are asked only if the user has opted in,
 * and only when an update is due. Recordings that a crash left behind are imported.
 */
export function startUpkeep(services: Services): void {
  const check = (): void => {
    Promise.all([updateIfDue(services), updateForecasts(services, false), recoverRecordings(services)]).catch(
      (error: unknown) => process.stderr.write(`warning: an update failed: ${errorMessage(error)}\n`),
    );
  };
  setInterval(check, UPDATE_CHECK_MS).unref();
  check();
}
