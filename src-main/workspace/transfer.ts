import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorMessage, InputError } from '../engine/base/input-error';
import { isoTime, type UtcMs } from '../engine/base/units';
import { copyDatabase, inspect } from './open';
import { WORKSPACE_FILE, Workspace } from './workspace';

export const MAX_WORKSPACE_BYTES = 1536 * 1024 * 1024;

/**
 * Each table comes before those that refer to it. `downloads` is not imported, because it records what this computer
 * has asked of each service.
 */
const TABLES = [
  'satellites',
  'element_sets',
  'scenarios',
  'decisions',
  'history',
  'logs',
  'log_contents',
  'agents',
  'settings',
];

function inScratchFolder<Result>(homeFolder: string, work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(homeFolder, 'transfer-'));
  try {
    return work(folder);
  } finally {
    // Windows may hold the file a little longer; a leftover copy does no harm.
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
    } catch {}
  }
}

/** The whole workspace as one SQLite file. */
export function exportWorkspace(workspace: Workspace, homeFolder: string): Uint8Array<ArrayBuffer> {
  return inScratchFolder(homeFolder, (folder) => {
    copyDatabase(workspace.database, join(folder, WORKSPACE_FILE));
    return new Uint8Array(readFileSync(join(folder, WORKSPACE_FILE)));
  });
}

/** Brings a copy up to this release's schema and reads all of it, so that nothing unreadable gets in. */
function migrateAndCheck(folder: string, name: string): void {
  if (inspect(join(folder, WORKSPACE_FILE), name) === 0)
    throw new InputError(`${name} is not a Skymargin workspace.`);
  const incoming = Workspace.open(folder, () => {});
  try {
    incoming.openScenario();
    for (const { id } of incoming.scenarios.list()) {
      incoming.scenarios.get(id);
      incoming.logs.list(id);
      incoming.decisions.within(id, { fromMs: 0, toMs: Number.MAX_SAFE_INTEGER });
    }
  } catch (error) {
    throw new InputError(`${name} is damaged (${errorMessage(error).slice(0, 100)}). Nothing was changed.`);
  } finally {
    incoming.database.close();
  }
}

/** Replaces the content in one transaction, so that another process sees the old or the new. Gives the backup's path. */
export function importWorkspace(
  { database }: Workspace,
  homeFolder: string,
  file: { name: string; bytes: Uint8Array },
  nowMs: UtcMs,
): string {
  return inScratchFolder(homeFolder, (folder) => {
    writeFileSync(join(folder, WORKSPACE_FILE), file.bytes);
    migrateAndCheck(folder, file.name);
    const backupPath = join(
      homeFolder,
      `${WORKSPACE_FILE}.before-import-${isoTime(nowMs).replace(/[:.]/g, '')}.backup`,
    );
    copyDatabase(database, backupPath);
    database.run('ATTACH ? AS incoming', join(folder, WORKSPACE_FILE));
    try {
      database.transaction(() => {
        // Every revision rises past the old ones, so that an edit begun before the import is refused as stale.
        const newest = database.first<{ top: number }>(
          'SELECT max(revision) AS top FROM (SELECT revision FROM scenarios UNION SELECT revision FROM decisions)',
        );
        for (const table of TABLES.toReversed()) database.script(`DELETE FROM main.${table}`);
        for (const table of TABLES)
          database.script(`INSERT INTO main.${table} SELECT * FROM incoming.${table}`);
        for (const table of ['scenarios', 'decisions'])
          database.run(`UPDATE main.${table} SET revision = revision + ?`, newest?.top ?? 0);
      });
    } finally {
      database.script('DETACH incoming');
    }
    return backupPath;
  });
}
