import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { elementSet, hoursFrom, START_MS } from '../testing/fixtures';
import { Database } from './database';
import { MIGRATIONS } from './migrations';
import { openDatabase } from './open';
import { WORKSPACE_FILE, Workspace } from './workspace';

let folder = '';
let path = '';
const nothing = () => {};
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'skymargin-'));
  path = join(folder, WORKSPACE_FILE);
});
afterEach(() => rmSync(folder, { recursive: true }));

function withWorkspace(work, fill = nothing) {
  const workspace = Workspace.open(folder, fill);
  try {
    return work(workspace);
  } finally {
    workspace.database.close();
  }
}

describe('the catalogue', () => {
  const onDay = (day, changes = {}) =>
    elementSet({ epochMs: START_MS + day * 86_400_000 + 0.816, ...changes });

  it('keeps every set exactly, and adds none twice', () => {
    const sets = [onDay(0), onDay(1)];
    expect(withWorkspace(({ catalogue }) => [catalogue.add(sets), catalogue.add(sets)])).toEqual([2, 0]);
    expect(withWorkspace(({ catalogue }) => catalogue.satellites(hoursFrom(START_MS, 24))[0].sets)).toEqual(
      sets,
    );
  });

  it('loads only the sets that can be nearest', () => {
    withWorkspace(({ catalogue }) => {
      catalogue.add([-30, -20, -10, 10, 20].map((day) => onDay(day)));
      expect(catalogue.satellites(hoursFrom(START_MS, 24))[0].sets).toEqual([onDay(-10), onDay(10)]);
    });
  });

  it('keeps a name when newer sets have none, and searches by plain text', () => {
    withWorkspace(({ catalogue }) => {
      catalogue.add([
        onDay(0, { name: "O'NEIL 100%" }),
        onDay(1, { name: '' }),
        onDay(0, { noradId: 5, name: '' }),
      ]);
      const found = (text) => catalogue.search(text, 10).map(({ name }) => name);
      expect([found("o'n"), found('%'), found('990'), found('00005'), found('_')]).toEqual([
        ["O'NEIL 100%"],
        ["O'NEIL 100%"],
        ["O'NEIL 100%"],
        ['5'],
        [],
      ]);
    });
  });

  it('forgives case, spaces and hyphens in a search, and puts a whole name first', () => {
    withWorkspace(({ catalogue }) => {
      const names = ['METOP-B DEB', 'METOP-B', 'METOP-C', 'NOAA 20 (JPSS-1)', 'NOAA 21 (JPSS-2)'];
      catalogue.add(names.map((name, index) => onDay(0, { noradId: 100 + index, name })));
      const found = (text) => catalogue.search(text, 10).map(({ name }) => name);
      expect(found('metop b')).toEqual(['METOP-B', 'METOP-B DEB']);
      expect(found('noaa20')).toEqual(['NOAA 20 (JPSS-1)']);
      expect(found('Noaa-21 jpss 2')).toEqual(['NOAA 21 (JPSS-2)']);
    });
  });
});

describe('opening', () => {
  it('fills a new workspace once', () => {
    const fill = vi.fn();
    withWorkspace(nothing, fill);
    withWorkspace(nothing, fill);
    expect(fill).toHaveBeenCalledOnce();
  });

  it('backs up, then migrates forward with the content kept', () => {
    withWorkspace(({ catalogue }) => catalogue.add([elementSet()]));
    const migrated = openDatabase(path, nothing, [...MIGRATIONS, 'ALTER TABLE satellites ADD note TEXT']);
    const backup = new Database(`${path}.schema-${MIGRATIONS.length}.backup`, true);
    expect(migrated.first('SELECT name, note FROM satellites')).toEqual({ name: 'TEST', note: null });
    expect(Object.keys(backup.first('SELECT * FROM satellites'))).not.toContain('note');
    migrated.close();
    backup.close();
  });

  it('leaves the old schema whole if a migration fails', () => {
    withWorkspace(({ catalogue }) => catalogue.add([elementSet()]));
    expect(() => openDatabase(path, nothing, [...MIGRATIONS, 'DROP TABLE element_sets; NONSENSE'])).toThrow(
      /could not be opened/,
    );
    expect(withWorkspace(({ catalogue }) => catalogue.satellites(hoursFrom(START_MS, 1)))).toHaveLength(1);
  });

  it.each([
    ['newer', () => openDatabase(path, nothing, [...MIGRATIONS, 'SELECT 1']).close(), /newer Skymargin/],
    ['overwritten', () => writeFileSync(path, 'not a database'.repeat(100)), /damaged/],
    [
      'partly damaged',
      () => {
        withWorkspace(({ catalogue }) => catalogue.add([elementSet()]));
        writeFileSync(path, readFileSync(path).fill(0x55, 8192, 12_288));
      },
      /damaged/,
    ],
    [
      'foreign',
      () => {
        const other = new Database(path);
        other.script('CREATE TABLE recipes (name)');
        other.close();
      },
      /not a Skymargin workspace/,
    ],
  ])('refuses a %s file and leaves it untouched', (_, make, message) => {
    make();
    const before = readFileSync(path);
    expect(() => Workspace.open(folder, nothing)).toThrow(message);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});
