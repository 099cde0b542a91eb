import { fileURLToPath } from 'node:url';
import { Jobs } from '../operations/jobs/jobs';
import { workerPool } from '../operations/jobs/worker-pool';
import { fillWithSample } from '../operations/sample';
import type { Services } from '../operations/services';
import { Workspace } from '../workspace/workspace';
import { homeFolder } from './home-folder';
import { serviceUrls } from './service-urls';

// Relative to the bundle, all of whose files lie in dist/main.
export const RENDERER_FOLDER = fileURLToPath(new URL('../renderer', import.meta.url));
const WORKER_SCRIPT = new URL('./worker.js', import.meta.url);

export function startServices(): Services {
  return {
    homeFolder: homeFolder(),
    workspace: Workspace.open(homeFolder(), fillWithSample),
    jobs: new Jobs(workerPool(WORKER_SCRIPT)),
    nowMs: Date.now,
    urls: serviceUrls(),
  };
}
