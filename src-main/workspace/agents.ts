import type { Agent } from '../engine/policies/agent';
import type { Database } from './database';

export interface StoredAgent {
  readonly id: number;
  readonly name: string;
  readonly agent: Agent;
}

/** Agents that the user has trained or imported. */
export class Agents {
  constructor(private readonly database: Database) {}

  list(): StoredAgent[] {
    return this.database
      .all<{ id: number; name: string; document: string }>(
        'SELECT id, name, document FROM agents ORDER BY id',
      )
      .map(({ id, name, document }) => ({ id, name, agent: JSON.parse(document) }));
  }

  /** If the name is taken, a number is added to it, so that a clash of names never loses a trained agent. */
  add({ name, agent }: Omit<StoredAgent, 'id'>): number {
    return this.database.transaction(() => {
      const taken = new Set(this.list().map((stored) => stored.name));
      let free = name;
      for (let copy = 2; taken.has(free); copy++) free = `${name} (${copy})`;
      return this.database.run(
        'INSERT INTO agents (name, document) VALUES (?, ?)',
        free,
        JSON.stringify(agent),
      ).id;
    });
  }

  remove(id: number): void {
    this.database.run('DELETE FROM agents WHERE id = ?', id);
  }
}
