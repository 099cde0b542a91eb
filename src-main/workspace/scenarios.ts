import { InputError } from '../engine/base/input-error';
import { type Scenario, scenarioSchema, withIds } from '../engine/scenario/scenario';
import type { Database } from './database';

export interface StoredScenario {
  readonly id: number;
  /** Rises with each save. */
  readonly revision: number;
  readonly scenario: Scenario;
}

/** An edit made on top of something that has changed since. */
export class StaleEdit extends InputError {}

export class Scenarios {
  constructor(private readonly database: Database) {}

  list(): { id: number; name: string }[] {
    return this.database.all(
      `SELECT id, coalesce(document ->> 'name', 'Untitled') AS name FROM scenarios ORDER BY id`,
    );
  }

  get(id: number): StoredScenario {
    const row = this.database.first<{ revision: number; document: string }>(
      'SELECT revision, document FROM scenarios WHERE id = ?',
      id,
    );
    if (!row) throw new InputError('That scenario is no longer in the workspace.');
    // Parsing fills in the defaults of fields added since it was stored.
    return { id, revision: row.revision, scenario: withIds(scenarioSchema.parse(JSON.parse(row.document))) };
  }

  add(scenario: Scenario): number {
    return this.database.run(
      'INSERT INTO scenarios (revision, document) VALUES (1, ?)',
      JSON.stringify(scenario),
    ).id;
  }

  save({ id, revision, scenario }: StoredScenario): void {
    const { changes } = this.database.run(
      'UPDATE scenarios SET revision = revision + 1, document = ? WHERE id = ? AND revision = ?',
      JSON.stringify(scenario),
      id,
      revision,
    );
    if (changes === 0) {
      throw new StaleEdit(
        'This scenario was changed elsewhere after you began, so your edit was not saved over it.',
      );
    }
  }

  remove(id: number): void {
    this.database.run('DELETE FROM scenarios WHERE id = ?', id);
  }
}
