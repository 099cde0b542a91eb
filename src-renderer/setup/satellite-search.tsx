import { type ReactElement, useState } from 'react';
import type { CatalogueEntry } from '../../src-main/api/types';
import { api, useGet } from '../common/api';
import { type Column, DataTable } from '../common/data-table';
import { UTC } from '../common/format';

interface Props {
  readonly actionLabel: string;
  readonly onPick: (entry: CatalogueEntry) => void;
}

export function SatelliteSearch({ actionLabel, onPick }: Props): ReactElement {
  const [text, setText] = useState('');
  const [selected, setSelected] = useState<CatalogueEntry>();
  const { data: found = [], isFetching } = useGet(api.satellites, { query: { text } }, { keepLast: true });
  const columns: Column<CatalogueEntry>[] = [
    { title: 'Name', cell: (entry) => entry.name },
    { title: 'Number', width: '90px', isNumber: true, cell: (entry) => entry.noradId },
    {
      title: 'Newest epoch, UTC',
      width: '130px',
      cell: (entry) => UTC.full(entry.newestEpochMs).slice(0, 16),
    },
    {
      title: 'Action',
      width: '84px',
      cell: (entry) => (
        <button type="button" className="link" tabIndex={-1} onClick={() => onPick(entry)}>
          {actionLabel}
        </button>
      ),
    },
  ];
  return (
    <div className="satellite-search stack">
      <input
        type="search"
        aria-label="Search satellites"
        placeholder="Search by name or number"
        maxLength={100}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          if (found.length > 0 && !isFetching) onPick(found[0]);
        }}
      />
      {found.length === 0 && !isFetching ? (
        <p className="muted">No satellite matches. Import elements that have it.</p>
      ) : (
        <DataTable
          label="Satellites"
          rows={found}
          columns={columns}
          selected={selected}
          onSelect={setSelected}
          onOpen={onPick}
        />
      )}
    </div>
  );
}
