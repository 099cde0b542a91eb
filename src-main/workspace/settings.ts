import type { UtcMs } from '../engine/base/units';
import type { Database } from './database';

export const STATUS_FILTERS = [
  'draft',
  'draft-soon',
  'approved',
  'review',
  'conflict',
  'flown',
  'pinned',
  'edited',
  'lost',
  'skipped',
  'old-elements',
] as const;

/** What the Schedule's table is narrowed to. A field that is left out lets every pass through. */
export interface ScheduleFilter {
  readonly text?: string;
  readonly stationId?: string;
  readonly noradId?: number;
  /** A date such as 2026-08-17, in the display zone. */
  readonly day?: string;
  readonly status?: (typeof STATUS_FILTERS)[number];
}

/** How the operator left the Schedule screen. It changes no result. */
export interface ScheduleLayout {
  /** The scenario that the filter and the scroll position belong to. */
  readonly scenarioId?: number;
  readonly filter?: ScheduleFilter;
  readonly scrollPx?: number;
  /** Lists a pass once for each antenna that sees it. */
  readonly showsCopies?: boolean;
  readonly sort?: { readonly columnId: string; readonly isDescending: boolean };
  readonly columnIds?: readonly string[];
  /** The first day shown, in the display zone. If it is left out, the range follows the clock. */
  readonly startDay?: string;
}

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
  readonly scheduleLayout: ScheduleLayout;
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
  scheduleLayout: {},
  openScenarioId: 0,
};

export class Settings {
  /** How many rows this process has written for the Schedule's layout. */
  layoutWrites = 0;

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
    if (values.scheduleLayout !== undefined) this.layoutWrites += 1;
  }
}
