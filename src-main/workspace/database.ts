// The only file that imports SQLite. Never open it in a worker: terminating one in mid-query aborts the process.
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';

export type SqlValue = string | number | null | Uint8Array;

const BUSY_TIMEOUT_MS = 10_000;

export class Database {
  readonly #connection: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();

  constructor(
    path: string,
    private readonly readOnly = false,
  ) {
    this.#connection = new DatabaseSync(path, { timeout: BUSY_TIMEOUT_MS, readOnly });
  }

  script(sql: string): void {
    this.#connection.exec(sql);
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.#prepared(sql).all(...values);
  }

  first<Row>(sql: string, ...values: SqlValue[]): Row | undefined {
    return this.all<Row>(sql, ...values)[0];
  }

  run(sql: string, ...values: SqlValue[]): { changes: number; id: number } {
    const { changes, lastInsertRowid } = this.#prepared(sql).run(...values);
    return { changes, id: Number(lastInsertRowid) };
  }

  /** Runs `work` all or nothing. It takes the write lock at once, so what `work` reads cannot change under it. */
  transaction<Result>(work: () => Result): Result {
    if (this.#connection.isTransaction) return work();
    this.script('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.script('COMMIT');
      return result;
    } catch (error) {
      if (this.#connection.isTransaction) this.script('ROLLBACK');
      throw error;
    }
  }

  /** Within a transaction: if `work` throws, its own writes are undone and the earlier ones stay. */
  step<Result>(work: () => Result): Result {
    this.script('SAVEPOINT step');
    try {
      const result = work();
      this.script('RELEASE step');
      return result;
    } catch (error) {
      if (this.#connection.isTransaction) this.script('ROLLBACK TO step; RELEASE step');
      throw error;
    }
  }

  close(): void {
    if (!this.#connection.isOpen) return;
    // This driver leaves the write-ahead log beside the file. It is folded in, so that the file alone is the workspace.
    try {
      if (!this.readOnly) this.script('PRAGMA busy_timeout = 200; PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // On a full disk the log stays, and the next start reads it.
    }
    this.#connection.close();
  }

  #prepared(sql: string): StatementSyncInstance {
    const statement = this.#statements.get(sql) ?? this.#connection.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
