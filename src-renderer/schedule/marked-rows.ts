import { useMemo, useState } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import type { PickKeys } from '../common/data-table';
import { useSelected } from '../common/schedule';
import { passKey } from './pass-list';

interface Marks {
  readonly keys: ReadonlySet<string>;
  /** The row from which Shift selects. */
  readonly anchorKey: string;
  /** The marks hold while this pass is the selected one, so that picking a pass anywhere else ends them. */
  readonly selectedKey: string;
}

export interface MarkedRows {
  /** Empty unless Shift or Ctrl was used. A row that the filter hides is never among them. */
  readonly marked: ReadonlySet<ScheduledPass>;
  readonly pick: (row: ScheduledPass, keys: PickKeys) => void;
  readonly markAll: () => void;
  readonly clear: () => void;
}

/** A selection of many rows, made as in a file manager. */
export function useMarkedRows(rows: readonly ScheduledPass[]): MarkedRows {
  const { pass, select } = useSelected();
  const [lastMarks, setMarks] = useState<Marks>();
  const selectedKey = pass && passKey(pass);
  const marks = lastMarks?.selectedKey === selectedKey ? lastMarks : undefined;
  if (lastMarks && !marks) setMarks(undefined);
  const marked = useMemo(
    () => new Set(marks && rows.filter((row) => marks.keys.has(passKey(row)))),
    [rows, marks],
  );

  const mark = (chosen: readonly ScheduledPass[], anchor: ScheduledPass, selected: ScheduledPass): void => {
    select(selected);
    setMarks({
      keys: new Set(chosen.map(passKey)),
      anchorKey: passKey(anchor),
      selectedKey: passKey(selected),
    });
  };
  const pick = (row: ScheduledPass, { shiftKey, ctrlKey, metaKey }: PickKeys): void => {
    const isAdding = ctrlKey || metaKey;
    const before = marks ? [...marked] : rows.filter((other) => other === pass);
    if (shiftKey) {
      const anchor = rows.find((other) => passKey(other) === (marks?.anchorKey ?? selectedKey)) ?? row;
      const ends = [rows.indexOf(anchor), rows.indexOf(row)];
      const run = rows.slice(Math.min(...ends), Math.max(...ends) + 1);
      mark(isAdding ? [...before, ...run] : run, anchor, row);
    } else if (isAdding && before.includes(row)) {
      const rest = before.filter((other) => other !== row);
      mark(rest, row, rest.find((other) => other === pass) ?? rest.at(-1) ?? row);
    } else if (isAdding) {
      mark([...before, row], row, row);
    } else {
      select(row);
      setMarks(undefined);
    }
  };
  return {
    marked,
    pick,
    markAll: () => rows.length > 0 && mark(rows, rows[0], rows.find((row) => row === pass) ?? rows[0]),
    clear: () => setMarks(undefined),
  };
}
