import { join } from 'node:path';
import { Agents } from './agents';
import { Catalogue } from './catalogue';
import type { Database } from './database';
import { Decisions } from './decisions';
import { Downloads } from './downloads';
import { Logs } from './logs';
import { openDatabase } from './open';
import { Scenarios, type StoredScenario } from './scenarios';
import { Settings } from './settings';

export const WORKSPACE_FILE = 'workspace.sqlite';

/** All that a user has imported, edited or decided, in one SQLite file. */
export class Workspace {
  readonly catalogue: Catalogue;
  readonly scenarios: Scenarios;
  readonly settings: Settings;
  readonly decisions: Decisions;
  readonly downloads: Downloads;
  readonly logs: Logs;
  readonly agents: Agents;

  private constructor(readonly database: Database) {
    this.catalogue = new Catalogue(database);
    this.scenarios = new Scenarios(database);
    this.settings = new Settings(database);
    this.decisions = new Decisions(database);
    this.downloads = new Downloads(database);
    this.logs = new Logs(database);
    this.agents = new Agents(database);
  }

  /** `fill` gives a new workspace its first content. */
  static open(homeFolder: string, fill: (workspace: Workspace) => void): Workspace {
    return new Workspace(
      openDatabase(join(homeFolder, WORKSPACE_FILE), (database) => fill(new Workspace(database))),
    );
  }

  /**
   * Gives a token that changes after any write, by this process or another. This process's writes of the Schedule's
   * layout do not count, or every scroll of the table would have the schedule planned again.
   */
  version(): string {
    return String(
      this.database.first<{ version: string }>(
        "SELECT data_version || '.' || (total_changes() - CAST(? AS INTEGER)) AS version FROM pragma_data_version",
        this.settings.layoutWrites,
      )?.version,
    );
  }

  openScenario(): StoredScenario {
    return this.scenarios.get(this.settings.read().openScenarioId);
  }
}
