import type { ReactElement } from 'react';
import type { TransmitterList } from '../../src-main/api/types';
import { api, useGet } from '../common/api';
import { type Column, DataTable } from '../common/data-table';
import { UTC } from '../common/format';
import { Empty, Modal, Pending, Problem } from '../common/widgets';

type Transmitter = TransmitterList['transmitters'][number];

export function TransmitterSearch({
  noradId,
  onPick,
  onClose,
}: {
  noradId: number;
  onPick: (transmitter: Transmitter) => void;
  onClose: () => void;
}): ReactElement {
  const query = useGet(api.transmitters, { query: { noradId } });
  const columns: Column<Transmitter>[] = [
    { title: 'Downlink', cell: (row) => <span title={row.description}>{row.description}</span> },
    { title: 'MHz', width: '110px', isNumber: true, cell: (row) => (row.frequencyGhz * 1000).toFixed(4) },
    { title: 'Mode', width: '120px', cell: (row) => row.mode ?? '–' },
    { title: 'Baud', width: '90px', isNumber: true, cell: (row) => row.baud ?? '–' },
    {
      title: 'Action',
      width: '60px',
      cell: (row) => (
        <button type="button" className="link" onClick={() => onPick(row)}>
          Use
        </button>
      ),
    },
  ];
  const list = query.data;
  return (
    <Modal title="Frequencies from SatNOGS DB" isWide onClose={onClose}>
      <div className="stack transmitters">
        {!list && <Pending query={query} />}
        {list?.problem && (
          <Problem message={`${list.problem} This is the copy of ${UTC.full(list.fetchedMs ?? 0)} UTC.`} />
        )}
        {list?.transmitters.length === 0 && (
          <Empty>SatNOGS DB lists no active downlink for satellite {noradId}.</Empty>
        )}
        {!!list?.transmitters.length && (
          <DataTable label="Downlinks" rows={list.transmitters} columns={columns} />
        )}
      </div>
      <p className="muted">
        Data from{' '}
        <a href="https://db.satnogs.org/" target="_blank" rel="noreferrer">
          SatNOGS DB
        </a>
        , CC BY-SA 4.0. It has no power or antenna figures, so only the name and the frequency are taken.
      </p>
    </Modal>
  );
}
