import type { UtcMs } from '../engine/base/units';
import type { Database } from './database';

/** The last attempt at one query to an outside service. */
export interface DownloadRecord {
  readonly key: string;
  readonly attemptedMs: UtcMs;
  readonly succeededMs: UtcMs | null;
  readonly outcome: 'pending' | 'updated' | 'unchanged' | 'refused' | 'unreachable';
  readonly message: string;
}

export class Downloads {
  constructor(private readonly database: Database) {}

  get(key: string): DownloadRecord | undefined {
    return this.database.first(
      'SELECT key, attempted_ms AS attemptedMs, succeeded_ms AS succeededMs, outcome, message FROM downloads WHERE key = ?',
      key,
    );
  }

  put({ key, attemptedMs, succeededMs, outcome, message }: DownloadRecord): void {
    this.database.run(
      `INSERT INTO downloads (key, attempted_ms, succeeded_ms, outcome, message) VALUES (?1, ?2, ?3, ?4, ?5)
       ON CONFLICT DO UPDATE SET attempted_ms = ?2, succeeded_ms = ?3, outcome = ?4, message = ?5`,
      key,
      attemptedMs,
      succeededMs,
      outcome,
      message,
    );
  }

  /** The last good reply, for a query whose data have no table of their own. */
  content(key: string): string | undefined {
    return (
      this.database.first<{ content: string | null }>('SELECT content FROM downloads WHERE key = ?', key)
        ?.content ?? undefined
    );
  }

  keepContent(key: string, content: string): void {
    this.database.run('UPDATE downloads SET content = ? WHERE key = ?', content, key);
  }
}
