import { type ReactElement, useEffect, useMemo, useState } from 'react';
import type { Comparison, RecordQuestion, TimeSpan, Trace } from '../../src-main/api/types';
import { api, usePost } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { Chart } from '../common/chart/chart';
import type { Range, Viewport } from '../common/chart/pan-zoom';
import type { Line, PlotSpec } from '../common/chart/plot-options';
import { Panel, Pending } from '../common/widgets';

const SETTLE_MS = 120;

/** The range in view plus its own width on each side, so that panning has data to show at once. */
const spanToFetch = ([from, to]: Range): TimeSpan => ({
  fromMs: Math.floor(2 * from - to),
  toMs: Math.ceil(2 * to - from),
});

function traceSpecs(
  { timesMs: x, measured, predicted, threshold, bands }: Trace,
  { unit, errorUnit }: Comparison,
  zone: string,
): [PlotSpec, PlotSpec] {
  const lines: Line[] = [
    { label: 'Clear sky', values: predicted, colour: '--series-2', shadesToNext: bands.length > 0 },
    ...bands.map(
      ({ percent, level }, i): Line => ({
        label: `${percent} %`,
        values: level,
        colour: '--series-3',
        style: 'thin',
        shadesToNext: i < bands.length - 1,
      }),
    ),
    ...(threshold.length > 0
      ? [{ label: 'Threshold', values: threshold, colour: '--highlight', isStepped: true }]
      : []),
    { label: 'Measured', values: measured, colour: '--accent', style: 'bold' },
  ];
  const seen = [...measured, ...predicted].filter((value) => value !== null);
  const residuals = measured.map((value, i) =>
    value === null || predicted[i] === null ? null : value - predicted[i],
  );
  return [
    // The deepest band would otherwise squeeze the readings flat.
    {
      x,
      lines,
      unit,
      xAxis: { zone, isHidden: true },
      floor: errorUnit === 'dB' ? Math.min(...seen) - 6 : undefined,
    },
    {
      x,
      unit: errorUnit,
      xAxis: { zone },
      includes: 0,
      lines: [{ label: 'Measured − clear sky', values: residuals, colour: '--accent', style: 'points' }],
    },
  ];
}

export function TracePanel({
  comparison,
  question,
  viewport,
}: {
  comparison: Comparison;
  question: RecordQuestion;
  viewport: Viewport;
}): ReactElement {
  const { range, limits, onRange } = viewport;
  const { zone, full } = useTimeFormat();
  const [span, setSpan] = useState(spanToFetch(range));
  useEffect(() => {
    const timer = setTimeout(() => setSpan(spanToFetch(range)), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [range]);
  const query = usePost(api.comparison.trace, { json: { ...question, span } }, { keepLast: true });
  const specs = useMemo(
    () => query.data && traceSpecs(query.data, comparison, zone),
    [query.data, comparison, zone],
  );
  return (
    <Panel
      title="Measured over predicted"
      className="trace"
      tools={
        <>
          <output className="muted" aria-label="In view" aria-live="off">
            {full(range[0])} to {full(range[1]).slice(5)} {zone}
          </output>
          <button
            type="button"
            title="Drag to pan, and turn the wheel to zoom"
            onClick={() => onRange(limits)}
          >
            Show all
          </button>
        </>
      }
    >
      {specs ? (
        <>
          <Chart title={comparison.label} spec={specs[0]} viewport={viewport} grow={2} />
          <Chart title="Residual" spec={specs[1]} viewport={viewport} grow={1.2} />
        </>
      ) : (
        <Pending query={query} />
      )}
    </Panel>
  );
}
