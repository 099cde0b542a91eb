import { NAME_SEPARATORS, withoutSeparators } from '../common/satellite-names';
import { MS_PER_DAY, type TimeSpan, type UtcMs } from '../engine/base/units';
import { type ElementSet, groupBySatellite, type Satellite } from '../engine/orbit/elements';
import type { Database } from './database';

export interface CatalogueEntry {
  readonly noradId: number;
  readonly name: string;
  readonly newestEpochMs: UtcMs;
}

const COLUMNS = {
  noradId: 'norad_id',
  epochMs: 'epoch_ms',
  objectId: 'object_id',
  meanMotionRevPerDay: 'mean_motion',
  eccentricity: 'eccentricity',
  inclinationDeg: 'inclination_deg',
  ascendingNodeDeg: 'ascending_node_deg',
  argumentOfPerigeeDeg: 'argument_of_perigee_deg',
  meanAnomalyDeg: 'mean_anomaly_deg',
  bstarPerEarthRadius: 'bstar',
  meanMotionDotRevPerDay2: 'mean_motion_dot',
  meanMotionDdotRevPerDay3: 'mean_motion_ddot',
} satisfies Record<Exclude<keyof ElementSet, 'name' | 'isDesign'>, string>;

const KEYS = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];
const INSERT_SET = `INSERT OR IGNORE INTO element_sets (${Object.values(COLUMNS)}) VALUES (${KEYS.map(() => '?')})`;
const SET_FIELDS = KEYS.map((key) => `e.${COLUMNS[key]} AS ${key}`).join(', ');
const ENTRY_FIELDS = `norad_id AS noradId, iif(name = '', CAST(norad_id AS TEXT), name) AS name, newest_epoch_ms AS newestEpochMs`;
/** A satellite's name as a search compares it: in capitals, and without separators. */
const NAME_KEY = NAME_SEPARATORS.reduce<string>(
  (sql, separator) => `replace(${sql}, '${separator}', '')`,
  'upper(satellites.name)',
);

/** Every element set ever imported. */
export class Catalogue {
  constructor(private readonly database: Database) {}

  /** Returns how many sets were new. A satellite takes the name that came with its newest named set. */
  add(sets: readonly ElementSet[]): number {
    return this.database.transaction(() => {
      let added = 0;
      for (const set of sets) {
        this.database.run(
          `INSERT INTO satellites VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET
             name = iif(excluded.name <> '' AND (name = '' OR excluded.newest_epoch_ms >= newest_epoch_ms), excluded.name, name),
             newest_epoch_ms = max(newest_epoch_ms, excluded.newest_epoch_ms)`,
          set.noradId,
          set.name,
          set.epochMs,
        );
        added += this.database.run(INSERT_SET, ...KEYS.map((key) => set[key])).changes;
      }
      return added;
    });
  }

  /**
   * Gives each satellite with only those element sets that can be the nearest to some time in the span. If `noradIds`
   * is left out, every satellite is given.
   */
  satellites(span: TimeSpan, noradIds?: readonly number[]): Satellite[] {
    const rows = this.database.all<ElementSet>(
      `SELECT s.name, ${SET_FIELDS} FROM satellites s JOIN element_sets e ON e.norad_id = s.norad_id
         AND e.epoch_ms >= coalesce((SELECT max(epoch_ms) FROM element_sets WHERE norad_id = s.norad_id AND epoch_ms <= ?), -1e300)
         AND e.epoch_ms <= coalesce((SELECT min(epoch_ms) FROM element_sets WHERE norad_id = s.norad_id AND epoch_ms >= ?), 1e300)
       ${noradIds ? 'WHERE s.norad_id IN (SELECT value FROM json_each(?))' : ''} ORDER BY e.id`,
      span.fromMs - MS_PER_DAY,
      span.toMs + MS_PER_DAY,
      ...(noradIds ? [JSON.stringify(noradIds)] : []),
    );
    return groupBySatellite(rows.map((row) => ({ ...row })));
  }

  entries(noradIds: readonly number[]): CatalogueEntry[] {
    return this.database.all(
      `SELECT ${ENTRY_FIELDS} FROM satellites WHERE norad_id IN (SELECT value FROM json_each(?))`,
      JSON.stringify(noradIds),
    );
  }

  /**
   * Searches by part of the name or by the start of the number. Case, spaces, hyphens and brackets are ignored. The
   * closest matches come first.
   */
  search(text: string, limit: number): CatalogueEntry[] {
    return this.database.all(
      `WITH query(text) AS (VALUES (upper(?)))
       SELECT ${ENTRY_FIELDS} FROM satellites, query
       WHERE instr(${NAME_KEY}, text) > 0 OR instr(norad_id, text) = 1 OR CAST(norad_id AS TEXT) = ltrim(text, '0')
       ORDER BY CAST(norad_id AS TEXT) <> ltrim(text, '0'), ${NAME_KEY} <> text,
                instr(${NAME_KEY}, text) <> 1, norad_id LIMIT ?`,
      withoutSeparators(text),
      limit,
    );
  }

  /** Gives the catalogue numbers of the satellites whose names start with `prefix`, in any letter case. */
  numbersNamed(prefix: string): number[] {
    return this.database
      .all<{ id: number }>(
        'SELECT norad_id AS id FROM satellites WHERE instr(upper(name), upper(?)) = 1',
        prefix,
      )
      .map(({ id }) => id);
  }

  size(): number {
    return this.database.first<{ size: number }>('SELECT count(*) AS size FROM satellites')?.size ?? 0;
  }
}
