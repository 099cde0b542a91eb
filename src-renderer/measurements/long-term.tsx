import { type ReactElement, useMemo } from 'react';
import type { Comparison } from '../../src-main/api/types';
import { useTimeFormat } from '../common/app-state';
import { Chart } from '../common/chart/chart';
import type { PlotSpec } from '../common/chart/plot-options';
import { Empty } from '../common/widgets';

function trendSpec({ passes, weeks, errorUnit }: Comparison, zone: string): PlotSpec {
  return {
    x: passes.map(({ start }) => Date.parse(start)),
    xAxis: { zone },
    unit: errorUnit,
    includes: 0,
    lines: [
      {
        label: 'Pass',
        values: passes.map(({ medianResidual }) => medianResidual),
        colour: '--accent',
        style: 'markers',
      },
      {
        label: 'Week',
        values: passes.map(
          ({ start }) => weeks.findLast((week) => week.start <= start)?.medianResidual ?? null,
        ),
        colour: '--highlight',
        isStepped: true,
      },
    ],
  };
}

const exceedanceSpec = ({ exceedance }: Comparison): PlotSpec => ({
  x: exceedance.map(({ percent }) => percent),
  xAxis: { unit: ' %', isLog: true },
  unit: 'dB',
  includes: 0,
  lines: [
    {
      label: 'Measured',
      values: exceedance.map(({ measuredDb }) => measuredDb),
      colour: '--accent',
      style: 'bold',
    },
    {
      label: 'P.618',
      values: exceedance.map(({ modelDb }) => modelDb),
      colour: '--highlight',
      style: 'dashed',
    },
  ],
});

export function LongTerm({ comparison }: { comparison: Comparison }): ReactElement {
  const { zone } = useTimeFormat();
  const trend = useMemo(() => trendSpec(comparison, zone), [comparison, zone]);
  const exceeded = useMemo(() => exceedanceSpec(comparison), [comparison]);
  return (
    <>
      {trend.x.length > 1 ? (
        <Chart title="Median residual" spec={trend} />
      ) : (
        <Empty>A trend needs more than one pass.</Empty>
      )}
      {exceeded.x.length > 1 ? (
        <>
          <Chart title="Fade exceeded" spec={exceeded} />
          <footer>P.618 is for an average year; a shorter record shows its own season.</footer>
        </>
      ) : (
        <footer>The fade exceedance curve needs 12 hours of levels and a rain climate.</footer>
      )}
    </>
  );
}
