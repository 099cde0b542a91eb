import { InputError } from '../engine/base/input-error';
import type { TimeSpan, UtcMs } from '../engine/base/units';
import type { Quantity, Series } from '../engine/compare/series';
import type { LogMapping, SavedColumnMapping } from '../formats/logs/mapping';
import type { UserFile } from '../formats/text';
import type { Database } from './database';

export interface LogEntry extends SavedColumnMapping, TimeSpan {
  readonly id: number;
  readonly name: string;
  readonly noradId: number;
  readonly quantity: Quantity;
  readonly bandwidthHz: number | null;
  readonly rows: number;
  readonly unreadable: number;
  readonly notes: readonly string[];
  readonly isSimulated: boolean;
  readonly importedMs: UtcMs;
}

type NewLog = Omit<LogEntry, 'id' | 'name' | 'quantity' | 'bandwidthHz' | 'rows'> & {
  readonly file: UserFile;
  readonly sha256: string;
  readonly series: Series;
};

type Blobs = Record<'times_ms' | 'readings' | 'status', Uint8Array> &
  Record<'rain' | 'modcods', Uint8Array | null>;

// Columns are stored as their typed arrays' bytes: little-endian, as on every platform that Electron runs on.
const toBytes = (values?: ArrayBufferView): Uint8Array | null =>
  values ? new Uint8Array(values.buffer, values.byteOffset, values.byteLength) : null;
const copyToBuffer = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/** Receivers' logs: each file as it came, and the readings that were taken from it. */
export class Logs {
  constructor(private readonly database: Database) {}

  /** Oldest import first. */
  list(scenarioId: number): LogEntry[] {
    return this.database
      .all<{ id: number; document: string }>(
        'SELECT id, document FROM logs WHERE scenario_id = ? ORDER BY id',
        scenarioId,
      )
      .map(({ id, document }) => ({ ...JSON.parse(document), id }));
  }

  /** Gives the column mapping last used for each station and layout of headings, newest first. */
  savedMappings(scenarioId: number): SavedColumnMapping[] {
    const byReceiver = new Map(
      this.list(scenarioId).map(({ stationId, linkId, layout, mapping }) => [
        `${stationId} ${layout}`,
        { stationId, linkId, layout, mapping },
      ]),
    );
    return [...byReceiver.values()].reverse();
  }

  /**
   * A log is identified by its file's checksum, its station, its link and its column. Importing it again changes
   * nothing, unless the mapping differs; then it replaces the earlier one.
   */
  put(scenarioId: number, { file, sha256, series, ...rest }: NewLog): 'added' | 'known' | 'reread' {
    const { quantity, bandwidthHz = null, timesMs, values, status, rainMmPerH, modcods } = series;
    const identity = JSON.stringify([sha256, rest.stationId, rest.linkId, rest.mapping.column]);
    const document = JSON.stringify({
      ...rest,
      name: file.name,
      quantity,
      bandwidthHz,
      rows: timesMs.length,
    });
    const sortedJson = (mapping: LogMapping): string => JSON.stringify(mapping, Object.keys(mapping).sort());
    return this.database.transaction(() => {
      const known = this.database.first<{ id: number; document: string }>(
        'SELECT id, document FROM logs WHERE scenario_id = ? AND identity = ?',
        scenarioId,
        identity,
      );
      if (known && sortedJson(JSON.parse(known.document).mapping) === sortedJson(rest.mapping))
        return 'known';
      if (known) this.remove(known.id);
      const { id } = this.database.run(
        'INSERT INTO logs (scenario_id, identity, document) VALUES (?, ?, ?)',
        scenarioId,
        identity,
        document,
      );
      this.database.run(
        'INSERT INTO log_contents VALUES (?, ?, ?, ?, ?, ?, ?)',
        id,
        ...[timesMs, values, status, rainMmPerH, modcods].map(toBytes),
        file.bytes,
      );
      return known ? 'reread' : 'added';
    });
  }

  series({ id, quantity, bandwidthHz }: LogEntry): Series {
    const row = this.#contents<Blobs>('times_ms, readings, status, rain, modcods', id);
    return {
      quantity,
      bandwidthHz: bandwidthHz ?? undefined,
      timesMs: new Float64Array(copyToBuffer(row.times_ms)),
      values: new Float64Array(copyToBuffer(row.readings)),
      status: new Uint8Array(copyToBuffer(row.status)),
      rainMmPerH: row.rain ? new Float32Array(copyToBuffer(row.rain)) : undefined,
      modcods: row.modcods ? new Int8Array(copyToBuffer(row.modcods)) : undefined,
    };
  }

  original(id: number): ArrayBuffer {
    return copyToBuffer(this.#contents<{ original: Uint8Array }>('original', id).original);
  }

  remove(id: number): void {
    this.database.run('DELETE FROM logs WHERE id = ?', id);
  }

  #contents<Row>(columns: string, id: number): Row {
    const row = this.database.first<Row>(`SELECT ${columns} FROM log_contents WHERE log_id = ?`, id);
    if (!row) throw new InputError('That log is no longer in the workspace.');
    return row;
  }
}
