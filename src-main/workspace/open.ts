import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorMessage, InputError } from '../engine/base/input-error';
import { Database } from './database';
import { MIGRATIONS } from './migrations';
import { storageFault } from './storage-faults';

/** "SKYM", in SQLite's header. */
const APPLICATION_ID = 0x534b594d;

const UNWRITABLE = 'Check that its folder can be written to and has room, or set SKYMARGIN_HOME to another.';

const pragma = (database: Database, name: string): unknown =>
  Object.values(database.first<object>(`PRAGMA ${name}`) ?? {})[0];

/** Reads a file's schema version without writing to it, and refuses one that this release must not touch. */
export function inspect(path: string, label = path, newestVersion = MIGRATIONS.length): number {
  let database: Database | undefined;
  let version = 0;
  let isOurs = false;
  let health: unknown = '';
  try {
    database = new Database(path, true);
    const header = database.first<{ version: number; application: number; tables: number }>(
      `SELECT user_version AS version, application_id AS application, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_user_version, pragma_application_id`,
    );
    version = header?.version ?? 0;
    isOurs = header?.application === APPLICATION_ID || header?.tables === 0;
    health = pragma(database, 'quick_check(1)');
  } catch (error) {
    // Even to read, SQLite writes a small file beside the workspace. So a full or read-only folder fails here too,
    // and must not be reported as damage.
    const cannotOpen = /unable to open/.test(errorMessage(error));
    const fault = storageFault(error) ?? (cannotOpen ? UNWRITABLE : undefined);
    if (fault) throw new InputError(`${label} could not be opened. ${fault}`);
    health = errorMessage(error);
  } finally {
    database?.close();
  }
  if (health !== 'ok') {
    const cause = String(health).replace(/\s+/g, ' ').slice(0, 120);
    throw new InputError(
      `${label} is damaged or cannot be read (${cause}). It was left untouched. Restore a backup, or move it away to start afresh.`,
    );
  }
  if (!isOurs) throw new InputError(`${label} is not a Skymargin workspace. It was left untouched.`);
  if (version > newestVersion) {
    throw new InputError(
      `${label} was written by a newer Skymargin (schema ${version}; this one reads up to ${newestVersion}). It was left untouched. Install the newer release.`,
    );
  }
  return version;
}

/** A consistent copy, which appears under its name only once it is whole. */
export function copyDatabase(database: Database, path: string): void {
  const partPath = `${path}.${process.pid}.part`;
  try {
    database.run('VACUUM INTO ?', partPath);
    renameSync(partPath, path);
  } finally {
    rmSync(partPath, { force: true });
  }
}

/** Opens or creates the file and brings its schema up to date. `fill` runs inside the transaction that creates it. */
export function openDatabase(
  path: string,
  fill: (database: Database) => void,
  migrations = MIGRATIONS,
): Database {
  const foundVersion = existsSync(path) ? inspect(path, path, migrations.length) : 0;
  let database: Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    database = new Database(path);
    database.script('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    if (foundVersion < migrations.length) {
      if (foundVersion > 0) copyDatabase(database, `${path}.schema-${foundVersion}.backup`);
      migrate(database, migrations, fill);
    }
    return database;
  } catch (error) {
    database?.close();
    throw new InputError(`The workspace ${path} could not be opened (${errorMessage(error)}). ${UNWRITABLE}`);
  }
}

function migrate(
  database: Database,
  migrations: readonly string[],
  fill: (database: Database) => void,
): void {
  database.transaction(() => {
    // Read again under the lock: another process may have got here first.
    const version = Number(pragma(database, 'user_version'));
    for (const sql of migrations.slice(version)) database.script(sql);
    database.script(`PRAGMA user_version = ${migrations.length}; PRAGMA application_id = ${APPLICATION_ID}`);
    if (version === 0) fill(database);
  });
}
