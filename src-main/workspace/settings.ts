import type { UtcMs } from '../engine/base/units';
import type { Database } from './database';

export interface Preferences {
  /** Null follows the computer's clock. */
  readonly clockSetToMs: UtcMs | null;
  readonly windowHours: number;
  readonly theme: 'dark' | 'light';
  /** An IANA name, for display only. */
  readonly timeZone: string;
  readonly streetMap: boolean;
  /** For the history. Empty takes the name of the computer's user. */
  readonly operatorName: string;
  readonly celestrakGroups: readonly string[];
  readonly dailyUpdate: boolean;
  readonly fetchForecasts: boolean;
  /** How long before a contact to say so; 0 is never. */
  readonly alertLeadS: number;
}

export interface SettingValues extends Preferences {
  readonly openScenarioId: number;
}

const DEFAULTS: SettingValues = {
  clockSetToMs: null,
  windowHours: 24,
  theme: 'dark',
  timeZone: 'UTC',
  streetMap: false,
  operatorName: '',
  celestrakGroups: [],
  dailyUpdate: false,
  fetchForecasts: false,
  alertLeadS: 0,
  openScenarioId: 0,
};

export class Settings {
  constructor(private readonly database: Database) {}

  read(): SettingValues {
    const rows = this.database.all<{ key: string; value: string }>('SELECT key, value FROM settings');
    return { ...DEFAULTS, ...Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value)])) };
  }

  change(values: Partial<SettingValues>): void {
    this.database.transaction(() => {
      for (const [key, value] of Object.entries(values)) {
        if (value !== undefined)
          this.database.run('REPLACE INTO settings VALUES (?, ?)', key, JSON.stringify(value));
      }
    });
  }
}
