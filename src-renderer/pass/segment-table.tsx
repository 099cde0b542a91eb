import type { ReactElement } from 'react';
import type { SegmentReport } from '../../src-main/api/types';
import { useTimeFormat } from '../common/app-state';
import { type Column, DataTable } from '../common/data-table';
import { fixed, percentText, significant } from '../common/format';
import { ModcodName } from '../common/modcod';
import { Empty } from '../common/widgets';
import { type CursorProps, nearestIndex, segmentsAt } from './series';

export function SegmentTable({ view, cursor, onCursor }: CursorProps): ReactElement {
  const { time } = useTimeFormat();
  const { segments } = view.plan;
  if (segments.length === 0) return <Empty>This link has no MODCODs, so it has a budget and no plan.</Empty>;
  const seconds = ({ start, end }: SegmentReport): string =>
    fixed((Date.parse(end) - Date.parse(start)) / 1000, 0);
  const hasOneRate = new Set(segments.flatMap(({ symbolRateMbaud }) => symbolRateMbaud ?? [])).size <= 1;
  const rate: Column<SegmentReport> = hasOneRate
    ? {
        title: 'Mbit/s',
        width: '48px',
        isNumber: true,
        cell: (segment) => (segment.modcod ? significant(segment.rateMbps) : '–'),
      }
    : {
        title: 'Mbaud',
        width: '50px',
        isNumber: true,
        cell: ({ symbolRateMbaud }) => (symbolRateMbaud ? significant(symbolRateMbaud) : '–'),
      };
  const holds: Column<SegmentReport> = {
    title: 'Holds',
    width: '72px',
    isNumber: true,
    cell: ({ holdPercent }) => (typeof holdPercent === 'number' ? percentText(holdPercent) : '–'),
  };
  const columns: Column<SegmentReport>[] = [
    { title: 'Start', width: '66px', cell: (segment) => time(segment.start) },
    { title: 'For', width: '46px', isNumber: true, cell: (segment) => `${seconds(segment)} s` },
    { title: 'MODCOD', cell: (segment) => <ModcodName segment={segment} /> },
    rate,
    {
      title: 'Margin',
      width: '62px',
      isNumber: true,
      cell: ({ minMarginDb }) => (minMarginDb === null ? '–' : `${fixed(minMarginDb, 1)} dB`),
    },
    ...(view.plan.risk ? [holds] : []),
  ];
  return (
    <DataTable
      label="Segments"
      rows={segments}
      columns={columns}
      selected={segmentsAt([view.timesMs[cursor]], segments)[0]}
      onSelect={(segment) => onCursor(nearestIndex(view.timesMs, Date.parse(segment.start)))}
    />
  );
}
