import type { ReactElement } from 'react';
import type { Total } from '../../src-main/api/types';
import { bitsText, typesetFixed } from '../../src-main/common/figures';
import { type Column, DataTable } from '../common/data-table';
import { durationText } from '../common/format';
import { useRange, useSchedule } from '../common/schedule';

function columnsFor(title: string, barValue: (total: Total) => number, most: number): Column<Total>[] {
  return [
    { title, width: '26%', sortBy: (total) => total.name, cell: (total) => total.name },
    {
      title: 'Contacts',
      width: '84px',
      isNumber: true,
      cell: (total) => `${total.contacts} of ${total.passes}`,
    },
    {
      title: 'Time',
      width: '76px',
      isNumber: true,
      sortBy: (total) => total.contactS,
      cell: (total) => durationText(total.contactS * 1000),
    },
    {
      title: 'Busy',
      width: '60px',
      isNumber: true,
      cell: (total) => `${typesetFixed(total.busyPercent, 1)} %`,
    },
    {
      title: 'Volume',
      width: '82px',
      isNumber: true,
      sortBy: (total) => total.volumeBits,
      cell: (total) => bitsText(total.volumeBits),
    },
    {
      title: title === 'Antenna' ? 'Use' : 'Share',
      cell: (total) => <meter aria-label={total.name} value={barValue(total)} max={most} />,
    },
  ];
}

export function Totals(): ReactElement {
  const { bySatellite = [], byStation = [] } = useSchedule(useRange()).data ?? {};
  const mostBits = Math.max(1, ...bySatellite.map(({ volumeBits }) => volumeBits));
  return (
    <div className="totals">
      <DataTable
        label="By satellite"
        rows={bySatellite.toSorted((a, b) => b.volumeBits - a.volumeBits)}
        columns={columnsFor('Satellite', (total) => total.volumeBits, mostBits)}
      />
      <DataTable
        label="By antenna"
        rows={byStation}
        columns={columnsFor('Antenna', (total) => total.busyPercent, 100)}
      />
    </div>
  );
}
