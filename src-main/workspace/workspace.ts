import { join } from 'node:path';
import { Catalogue } from './catalogue';
import type { Database } from './database';
import { openDatabase } from './open';
import { Scenarios, type StoredScenario } from './scenarios';
import { Settings } from './settings';

export const WORKSPACE_FILE = 'workspace.sqlite';

/** All that a user has imported, edited or decided, in one SQLite file. */
export class Workspace {
  readonly catalogue: Catalogue;
  readonly scenarios: Scenarios;
  readonly settings: Settings;

  private constructor(readonly database: Database) {
    this.catalogue = new Catalogue(database);
    this.scenarios = new Scenarios(database);
    this.settings = new Settings(database);
  }

  /** `fill` gives a new workspace its first content. */
  static open(homeFolder: string, fill: (workspace: Workspace) => void): Workspace {
    return new Workspace(
      openDatabase(join(homeFolder, WORKSPACE_FILE), (database) => fill(new Workspace(database))),
    );
  }

  openScenario(): StoredScenario {
    return this.scenarios.get(this.settings.read().openScenarioId);
  }
}
