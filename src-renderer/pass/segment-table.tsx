import type { ReactElement, ReactNode } from 'react';
import type { PassView, SegmentReport } from '../../src-main/api/types';
import { significant, typesetFixed } from '../../src-main/common/figures';
import { useTimeFormat } from '../common/app-state';
import { type Column, DataTable } from '../common/data-table';
import { displayUnit, durationText, inUnit, percentText } from '../common/format';
import { ModcodName } from '../common/modcod';
import { marginLevel, Status } from '../common/status';
import { Empty } from '../common/widgets';
import { type CursorProps, marginsNow, nearestIndex, segmentsAt } from './series';

/** A link without MODCODs has no segments, so this says when it closes and when it is muted. */
function describeFixedWaveform({ plan, isUplink }: PassView, time: (iso: string) => string): string {
  const name = isUplink ? 'uplink' : 'link';
  const closed = isUplink ? plan.uplink?.closed : plan.closed;
  const list = (spans: readonly { start: string; end: string }[]): string =>
    spans.map(({ start, end }) => `from ${time(start)} to ${time(end)}`).join(', and ');
  const muting = plan.muted ? ` It is muted ${list(plan.muted)}.` : '';
  if (!closed) return `This link has no threshold, so it has a budget and no plan.${muting}`;
  if (closed.length === 0) return `The ${name} does not close in this pass.${muting}`;
  return `The ${name} closes ${list(closed)}.${muting}`;
}

export function SegmentTable({
  view,
  cursor,
  onCursor,
  onOpen,
}: CursorProps & { onOpen: () => void }): ReactElement {
  const { time } = useTimeFormat();
  const { segments } = view.plan;
  if (segments.length === 0) return <Empty>{describeFixedWaveform(view, time)}</Empty>;
  const lengthMs = ({ start, end }: SegmentReport): number => Date.parse(end) - Date.parse(start);
  // A length that rounds to 1000 s or more does not fit the column as seconds.
  const hasLong = segments.some((segment) => lengthMs(segment) >= 999_500);
  const hasOneRate = new Set(segments.flatMap(({ symbolRateMbaud }) => symbolRateMbaud ?? [])).size <= 1;
  const isCrowded = hasLong || Boolean(view.plan.breach || marginsNow(view));
  const rateUnit = displayUnit(
    'Mbit/s',
    segments.map(({ rateMbps }) => rateMbps),
  );
  const symbolRateUnit = displayUnit(
    'Mbaud',
    segments.map(({ symbolRateMbaud }) => symbolRateMbaud ?? 0),
  );
  const symbolRate: Column<SegmentReport> = {
    title: symbolRateUnit.unit,
    width: '50px',
    isNumber: true,
    cell: ({ symbolRateMbaud }) =>
      symbolRateMbaud ? significant(inUnit(symbolRateMbaud, symbolRateUnit)) : '–',
  };
  const availability: Column<SegmentReport> = {
    title: 'Availability',
    width: '74px',
    isNumber: true,
    cell: ({ holdPercent }) => (typeof holdPercent === 'number' ? percentText(holdPercent) : '–'),
  };
  const marginsNowDb = marginsNow(view);
  const hasStatus = Boolean(view.plan.breach || marginsNowDb);
  const margin = (segment: SegmentReport): ReactNode => {
    const minMarginDb = marginsNowDb ? marginsNowDb[segments.indexOf(segment)] : segment.minMarginDb;
    if (minMarginDb === null) return '–';
    const level = marginLevel(minMarginDb, view.requiredMarginDb);
    return level === 'normal' ? (
      `${typesetFixed(minMarginDb, 1)} dB`
    ) : (
      <Status level={level}>{typesetFixed(minMarginDb, 1)} dB</Status>
    );
  };
  // In a narrow table, columns that can be worked out from the others are hidden, so that the MODCOD's name fits.
  const columns: Column<SegmentReport>[] = [
    { title: 'Start', width: '66px', cell: (segment) => time(segment.start) },
    {
      title: 'Length',
      width: hasLong ? '66px' : '50px',
      isNumber: true,
      isExtra: !hasOneRate && isCrowded,
      cell: (segment) =>
        hasLong ? durationText(lengthMs(segment)) : `${typesetFixed(lengthMs(segment) / 1000, 0)} s`,
    },
    { title: 'MODCOD', cell: (segment) => <ModcodName segment={segment} /> },
    ...(hasOneRate ? [] : [symbolRate]),
    {
      title: rateUnit.unit,
      width: '48px',
      isNumber: true,
      isExtra: !hasOneRate || isCrowded,
      cell: (segment) => (segment.modcod ? significant(inUnit(segment.rateMbps, rateUnit)) : '–'),
    },
    {
      title: marginsNowDb ? 'Margin now' : 'Margin',
      width: hasStatus ? '80px' : '56px',
      isNumber: true,
      cell: margin,
    },
    ...(view.plan.risk ? [availability] : []),
  ];
  return (
    <DataTable
      label="Segments"
      rows={segments}
      columns={columns}
      onOpen={onOpen}
      rowClass={(segment) =>
        view.plan.overrides.some(
          ({ start, end, isApplied }) => isApplied && start < segment.end && segment.start < end,
        )
          ? 'overridden'
          : ''
      }
      selected={segmentsAt([view.timesMs[cursor]], segments)[0]}
      onSelect={(segment) => onCursor(nearestIndex(view.timesMs, Date.parse(segment.start)))}
    />
  );
}
