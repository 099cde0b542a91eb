import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { downloadMaps, isIntact, stage } from '../../clients/climate-maps/download';
import { MAP_FILES } from '../../clients/climate-maps/manifest';
import { InputError } from '../../engine/base/input-error';
import type { UserFile } from '../../formats/text';
import type { JobControl, TaskRunner } from '../../jobs/jobs';
import { mapPackPath } from '../../queries/sources/climate';

/** The download's share of the progress bar. Packing takes the rest. */
const DOWNLOAD_SHARE = 0.8;

export const mapStagingFolder = (homeFolder: string): string =>
  join(dirname(mapPackPath(homeFolder)), 'download');

let isInstalling = false;

/** The maps count as installed only once their one packed file has its final name. */
export async function installClimate(
  homeFolder: string,
  source: string,
  runner: TaskRunner,
  { signal, onProgress }: JobControl,
): Promise<void> {
  if (isInstalling) throw new InputError('The maps are already being installed.');
  isInstalling = true;
  const stagingFolder = mapStagingFolder(homeFolder);
  const path = join(stagingFolder, `${process.pid}.part`);
  try {
    await downloadMaps({
      source,
      stagingFolder,
      signal,
      onProgress: (share) => onProgress(DOWNLOAD_SHARE * share),
    });
    signal.throwIfAborted();
    await runner(
      'packMaps',
      { stagingFolder, path },
      { signal, onProgress: (share) => onProgress(DOWNLOAD_SHARE + (1 - DOWNLOAD_SHARE) * share) },
    );
    await rename(path, mapPackPath(homeFolder));
    await rm(stagingFolder, { recursive: true, force: true });
  } finally {
    isInstalling = false;
    await rm(path, { force: true }).catch(() => {});
  }
}

/**
 * Takes one map file from the user, for a station with no internet. The page cannot name a folder, so it sends the
 * files one by one.
 */
export async function receiveMapFile(homeFolder: string, { name, bytes }: UserFile): Promise<void> {
  const file = MAP_FILES.find(({ path }) => path.endsWith(`/${name}`));
  if (!file) throw new InputError(`${name} is not one of the climate maps.`);
  if (!isIntact(file, bytes))
    throw new InputError(
      `${name} has the wrong SHA-256 checksum, so it is cut short or altered. Copy it again.`,
    );
  await stage(mapStagingFolder(homeFolder), file, bytes);
}
