import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { errorMessage, InputError } from '../engine/base/input-error';

/** The old file stays until the new one is whole. A device or a pipe is written to directly. */
function replace(path: string, content: string | Uint8Array): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    writeFileSync(path, content);
    return;
  }
  const target = old ? realpathSync(path) : path;
  const partPath = `${target}.${process.pid}.part`;
  try {
    writeFileSync(partPath, content, { mode: old?.mode });
    renameSync(partPath, target);
  } finally {
    rmSync(partPath, { force: true });
  }
}

/** `path` comes from a flag or a native dialog. */
export function writeUserFile(
  path: string,
  content: string | Uint8Array,
  mode: 'replace' | 'new' | 'append' = 'replace',
): void {
  try {
    if (mode === 'new' && statSync(path, { throwIfNoEntry: false })) throw new Error('it already exists');
    if (mode === 'append') writeFileSync(path, content, { flag: 'a' });
    else replace(path, content);
  } catch (error) {
    // Node's message ends with the call and the path, which would be that of the part file.
    const cause = errorMessage(error).replace(/^E[A-Z]+: |, \w+( '.*)?$/g, '');
    throw new InputError(`${path} cannot be written (${cause}). Choose another name or folder.`);
  }
}
