import { type ReactElement, useMemo } from 'react';
import type { Comparison, PeriodReport } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { useTimeFormat } from '../common/app-state';
import type { Range } from '../common/chart/pan-zoom';
import { type Column, DataTable } from '../common/data-table';
import { signed } from '../common/format';
import { Panel } from '../common/widgets';

/** Room on each side of a pass, so that its first and last readings are clear of the chart's edges. */
const PADDING_MS = 5000;

export const paddedRange = ({ start, end }: PeriodReport): Range => [
  Date.parse(start) - PADDING_MS,
  Date.parse(end) + PADDING_MS,
];

export function PeriodTable({
  comparison,
  range,
  onRange,
}: {
  comparison: Comparison;
  range: Range;
  onRange: (range: Range) => void;
}): ReactElement {
  const { short } = useTimeFormat();
  const { passes, errorUnit, replay } = comparison;
  const columns = useMemo(() => {
    const number = (
      title: string,
      width: number,
      value: (row: PeriodReport) => number | null,
      text: (value: number) => string,
    ): Column<PeriodReport> => ({
      title,
      width: `${width}px`,
      isNumber: true,
      cell: (row) => (value(row) === null ? '–' : text(value(row) ?? 0)),
      sortBy: (row) => value(row) ?? 0,
    });
    const decimals = errorUnit === 'Hz' ? 0 : 2;
    return [
      {
        title: 'Pass',
        cell: ({ start }: PeriodReport) => short(start).slice(0, 11),
        sortBy: ({ start }: PeriodReport) => start,
      },
      number(
        'Peak',
        44,
        (row) => row.maxElevationDeg,
        (value) => `${typesetFixed(value, 0)}°`,
      ),
      number(
        `Bias, ${errorUnit}`,
        62,
        (row) => row.bias,
        (value) => signed(value, decimals),
      ),
      number(
        `SD, ${errorUnit}`,
        54,
        (row) => row.std,
        (value) => typesetFixed(value, decimals),
      ),
      number(
        `RMS, ${errorUnit}`,
        62,
        (row) => row.rms,
        (value) => typesetFixed(value, decimals),
      ),
      number(
        'Correlation',
        76,
        (row) => row.correlation,
        (value) => typesetFixed(value, 2),
      ),
      ...(replay
        ? [
            number(
              'Lost',
              50,
              (row) => row.replay?.belowThresholdS ?? null,
              (value) => `${typesetFixed(value, 0)} s`,
            ),
          ]
        : []),
    ];
  }, [errorUnit, replay, short]);
  const middle = (range[0] + range[1]) / 2;
  return (
    <Panel title="Passes">
      <DataTable
        label="Measured passes"
        rows={passes}
        columns={columns}
        selected={passes.find((pass) => paddedRange(pass)[0] <= middle && middle <= paddedRange(pass)[1])}
        onSelect={(pass) => onRange(paddedRange(pass))}
      />
    </Panel>
  );
}
