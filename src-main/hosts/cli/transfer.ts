import { exportWorkspace, importWorkspace, MAX_WORKSPACE_BYTES } from '../../workspace/transfer';
import { writeUserFile } from '../write-file';
import { readUserFile, withServices } from './input';
import type { OutputOptions } from './options';
import { print } from './output';

export async function exportTo(path: string, options: OutputOptions): Promise<void> {
  writeUserFile(
    path,
    await withServices(({ workspace, homeFolder }) => exportWorkspace(workspace, homeFolder)),
    'new',
  );
  print(options, { file: path }, () => `The workspace is in ${path}.`);
}

export async function importFrom(path: string, options: OutputOptions): Promise<void> {
  const file = readUserFile(path, MAX_WORKSPACE_BYTES);
  const backup = await withServices(({ workspace, homeFolder, nowMs }) =>
    importWorkspace(workspace, homeFolder, file, nowMs()),
  );
  print(options, { backup }, () => `The workspace now holds ${path}. What it held before is in ${backup}.`);
}
