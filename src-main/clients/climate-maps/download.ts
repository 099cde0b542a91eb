import { createHash } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorMessage, InputError } from '../../engine/base/input-error';
import { fetchBytes } from '../http';
import { MAP_FILES, type MapFile } from './manifest';

export interface Download {
  /** A base URL or a folder, under which the files lie at their listed paths. */
  readonly source: string;
  readonly stagingFolder: string;
  readonly signal: AbortSignal;
  readonly onProgress: (share: number) => void;
}

export const isUrl = (source: string): boolean => /^https?:\/\//i.test(source);

export const isIntact = (file: MapFile, bytes: Uint8Array): boolean =>
  createHash('sha256').update(bytes).digest('hex') === file.sha256;

/** Keeps one checked file, so that it need not be fetched again. */
export async function stage(stagingFolder: string, file: MapFile, bytes: Uint8Array): Promise<void> {
  const path = join(stagingFolder, file.path);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, bytes);
}

async function isStaged(stagingFolder: string, file: MapFile): Promise<boolean> {
  return isIntact(file, await readFile(join(stagingFolder, file.path)).catch(() => new Uint8Array()));
}

async function readOrFetch(
  { source, signal }: Download,
  file: MapFile,
  onBytes: (total: number) => void,
): Promise<Uint8Array> {
  if (!isUrl(source)) return readFile(join(source, file.path));
  const url = `${source.replace(/\/+$/, '')}/${file.path}`;
  const { status, bytes } = await fetchBytes(url, {
    signal,
    maxBytes: file.bytes + 1e6,
    followsRedirects: true,
    onBytes,
  });
  if (status !== 200) throw new Error(`the server answered ${status}`);
  return bytes;
}

/** Brings every map into the staging folder. Files already there and intact are skipped, which is how it resumes. */
export async function downloadMaps(download: Download): Promise<void> {
  const { source, stagingFolder, signal, onProgress } = download;
  const totalBytes = MAP_FILES.reduce((sum, { bytes }) => sum + bytes, 0);
  let doneBytes = 0;
  for (const file of MAP_FILES) {
    signal.throwIfAborted();
    try {
      if (!(await isStaged(stagingFolder, file))) {
        const bytes = await readOrFetch(download, file, (total) =>
          onProgress((doneBytes + total) / totalBytes),
        );
        if (!isIntact(file, bytes))
          throw new Error('its SHA-256 checksum is wrong, so it is cut short or altered');
        await stage(stagingFolder, file, bytes);
      }
    } catch (error) {
      throw new InputError(
        `${file.path} could not be taken from ${source}: ${errorMessage(error)}. Nothing was installed. Try again, which carries on from this file, or use another source.`,
      );
    }
    doneBytes += file.bytes;
    onProgress(doneBytes / totalBytes);
  }
}
