import type { TimeSpan, UtcMs } from '../engine/base/units';
import type { Approval, Decision } from '../engine/decisions/decision';
import { DecisionParser, type DecisionRow } from '../engine/decisions/decision-parser';
import type { Database } from './database';

export interface HistoryEntry {
  readonly atMs: UtcMs;
  readonly who: string;
  readonly what: string;
  readonly why: string | null;
}

/** About a month of a busy site. */
const MOST_PARSED = 2000;

/** What operators have decided about passes, and the history of it. */
export class Decisions {
  readonly #parser = new DecisionParser(MOST_PARSED);

  constructor(private readonly database: Database) {}

  rowsWithin(scenarioId: number, { fromMs, toMs }: TimeSpan): DecisionRow[] {
    const sql =
      'SELECT id, revision, document FROM decisions WHERE scenario_id = ? AND los_ms >= ? AND aos_ms <= ? ORDER BY id';
    return this.database.all<DecisionRow>(sql, scenarioId, fromMs, toMs);
  }

  within(scenarioId: number, span: TimeSpan): Decision[] {
    return this.#parser.parse(this.rowsWithin(scenarioId, span));
  }

  /** When the last approved contact ends. */
  lastApprovedMs(scenarioId: number): UtcMs | undefined {
    const sql =
      "SELECT los_ms AS losMs FROM decisions WHERE scenario_id = ? AND document ->> 'state' = 'approved' ORDER BY los_ms DESC LIMIT 1";
    return this.database.first<{ losMs: number }>(sql, scenarioId)?.losMs;
  }

  /** Counts the decisions that have a history. That leaves out records that exist only to keep an exported id. */
  count(scenarioId: number): number {
    const sql =
      'SELECT count(*) AS count FROM decisions WHERE scenario_id = ? AND id IN (SELECT decision_id FROM history)';
    return this.database.first<{ count: number }>(sql, scenarioId)?.count ?? 0;
  }

  /** A decision whose id is 0 is added, and any other is updated. The caller holds the write lock and has checked the revision. */
  put(scenarioId: number, { id, revision, ...content }: Decision): Decision {
    const values = [content.seen.aosMs, content.seen.losMs, revision + 1, JSON.stringify(content)];
    if (id === 0) {
      const sql =
        'INSERT INTO decisions (aos_ms, los_ms, revision, document, scenario_id) VALUES (?, ?, ?, ?, ?)';
      return { ...content, id: this.database.run(sql, ...values, scenarioId).id, revision: revision + 1 };
    }
    this.database.run(
      'UPDATE decisions SET aos_ms = ?, los_ms = ?, revision = ?, document = ? WHERE id = ?',
      ...values,
      id,
    );
    return { ...content, id, revision: revision + 1 };
  }

  /** An export is not an edit, so the revision must stay as it is. `put` adds one to it, so one is taken off first. */
  markExported(scenarioId: number, decision: Decision): void {
    this.put(scenarioId, { ...decision, wasExported: true, revision: decision.revision - 1 });
  }

  /** An approval is kept with its entry, so a later one does not erase it. */
  record(decisionId: number, { atMs, who, what, why }: HistoryEntry, approval?: Approval): void {
    const sql =
      'INSERT INTO history (decision_id, at_ms, who, what, why, approval) VALUES (?, ?, ?, ?, ?, ?)';
    this.database.run(sql, decisionId, atMs, who, what, why, approval ? JSON.stringify(approval) : null);
  }

  /** Newest first. */
  history(decisionId: number): HistoryEntry[] {
    return this.database.all(
      'SELECT at_ms AS atMs, who, what, why FROM history WHERE decision_id = ? ORDER BY id DESC',
      decisionId,
    );
  }
}
