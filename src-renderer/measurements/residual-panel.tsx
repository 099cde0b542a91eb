import { type ReactElement, useMemo } from 'react';
import type { Comparison } from '../../src-main/api/types';
import { significant } from '../../src-main/common/figures';
import { Chart } from '../common/chart/chart';
import type { PlotSpec } from '../common/chart/plot-options';
import { SkyPlot, skyPoint } from '../common/sky-plot';
import { Panel } from '../common/widgets';

function elevationSpec({ scatter: { elevationDeg, residual }, errorUnit }: Comparison): PlotSpec {
  const order = [...residual.keys()].sort((a, b) => elevationDeg[a] - elevationDeg[b]);
  return {
    x: order.map((i) => elevationDeg[i]),
    xAxis: { unit: '°' },
    unit: errorUnit,
    includes: 0,
    lines: [{ label: '', values: order.map((i) => residual[i]), colour: '--accent', style: 'points' }],
  };
}

function wedge({ fromDeg, toDeg, topDeg }: { fromDeg: number; toDeg: number; topDeg: number }): string {
  const azimuths = Array.from({ length: 13 }, (_, i) => fromDeg + ((toDeg - fromDeg) * i) / 12);
  return `M${[...azimuths.map((deg) => skyPoint(deg, 0)), ...azimuths.toReversed().map((deg) => skyPoint(deg, topDeg))].join('L')}z`;
}

/** Residuals are classed as low, usual or high about the median. Each class is one SVG path, as there are thousands of dots. */
function SkyResiduals({
  comparison: { scatter, errorUnit, findings },
}: {
  comparison: Comparison;
}): ReactElement {
  const { azimuthDeg, elevationDeg, residual } = scatter;
  const { paths, step } = useMemo(() => {
    const sorted = residual.toSorted((a, b) => a - b);
    const at = (share: number): number => sorted[Math.floor(share * (sorted.length - 1))];
    const step = Number(Math.max(1, at(0.75) - at(0.25)).toPrecision(1));
    const median = at(0.5);
    const classifyResidual = (value: number): string => {
      if (value < median - step) return 'low';
      return value > median + step ? 'high' : 'usual';
    };
    const dots = (name: string): string =>
      residual
        .map((value, i) =>
          classifyResidual(value) === name
            ? `M${skyPoint(azimuthDeg[i], elevationDeg[i]).map((v) => v.toFixed(1))}h0`
            : '',
        )
        .join('');
    return { step, paths: ['usual', 'high', 'low'].map((name) => [name, dots(name)]) };
  }, [azimuthDeg, elevationDeg, residual]);
  return (
    <figure className="sky-residuals">
      <SkyPlot label="Residuals by direction" mask={[]} minElevationDeg={0}>
        {paths.map(([name, path]) => (
          <path key={name} className={`dots ${name}`} d={path} />
        ))}
        {findings.map(
          ({ obstruction, text }) =>
            obstruction && <path key={text} className="blocked" d={wedge(obstruction)} />,
        )}
      </SkyPlot>
      <figcaption className="legend">
        <span>
          <i className="points" style={{ borderColor: 'var(--highlight)' }} />
          Low
        </span>
        <span>
          <i className="points" style={{ borderColor: 'var(--series-2)' }} />
          High
        </span>
        <span>
          by {significant(step, 1)} {errorUnit}
        </span>
      </figcaption>
    </figure>
  );
}

export function ResidualPanel({ comparison }: { comparison: Comparison }): ReactElement {
  const spec = useMemo(() => elevationSpec(comparison), [comparison]);
  return (
    <Panel title="Residuals across the sky">
      <div className="residuals">
        <Chart title="By elevation" spec={spec} />
        <SkyResiduals comparison={comparison} />
      </div>
    </Panel>
  );
}
