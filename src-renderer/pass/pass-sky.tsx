import { type PointerEvent, type ReactElement, useMemo } from 'react';
import { rateText, typesetFixed } from '../../src-main/common/figures';
import { useTimeFormat } from '../common/app-state';
import { signed } from '../common/format';
import { ModcodName, modcodColour } from '../common/modcod';
import { pointerOnPlot, SkyPlot, skyPoint } from '../common/sky-plot';
import { marginLevel, Status } from '../common/status';
import { Figure } from '../common/widgets';
import { type CursorProps, nearestIndex, segmentsAt, termSeries } from './series';

/** The sky plot, and beside it the state of the link at the cursor. */
export function PassSky({ view, cursor, onCursor }: CursorProps): ReactElement {
  const { time, zone } = useTimeFormat();

  const elevationsDeg = termSeries(view, 'elevationDeg');
  const points = useMemo(
    () => view.azimuthDeg.map((azimuthDeg, i) => skyPoint(azimuthDeg, elevationsDeg[i])),
    [view, elevationsDeg],
  );
  const segments = useMemo(() => segmentsAt(view.timesMs, view.plan.segments), [view]);
  const arcs = useMemo(
    () =>
      [...new Set(segments)].map((segment) => (
        <polyline
          key={segment?.start ?? 'all'}
          className="arc"
          points={points.slice(segments.indexOf(segment), segments.lastIndexOf(segment) + 2).join(' ')}
          stroke={`var(${segment ? modcodColour(segment.modcod) : '--accent'})`}
        />
      )),
    [points, segments],
  );
  const follow = (event: PointerEvent<SVGSVGElement>): void => {
    const at = pointerOnPlot(event);
    onCursor(
      nearestIndex(
        points.map(([x, y]) => Math.hypot(x - at.x, y - at.y)),
        0,
      ),
    );
  };
  const segment = segments[cursor];
  const marginDb = termSeries(view, 'marginDb')[cursor];
  return (
    <section className="panel sky-panel" aria-label="At the cursor">
      <SkyPlot label="The pass across the sky" {...view.horizon} onPointer={follow}>
        {arcs}
        <text
          className="mark"
          x={points[0][0] * 0.86 - points[0][1] * 0.22}
          y={points[0][1] * 0.86 + points[0][0] * 0.22}
        >
          AOS
        </text>
        <circle className="dot" cx={points[cursor][0]} cy={points[cursor][1]} r="4" />
      </SkyPlot>
      <dl>
        <Figure label={zone === 'UTC' ? zone : 'Time'}>{time(view.timesMs[cursor])}</Figure>
        <Figure label="Azimuth">{typesetFixed(view.azimuthDeg[cursor], 1)}°</Figure>
        <Figure label="Elevation">{typesetFixed(elevationsDeg[cursor], 1)}°</Figure>
        <Figure label="Range">{typesetFixed(termSeries(view, 'rangeKm')[cursor], 0)} km</Figure>
        <Figure label="Doppler">{signed(termSeries(view, 'dopplerHz')[cursor] / 1000, 2)} kHz</Figure>
        {segment && (
          <>
            <Figure label="Plan">
              <ModcodName segment={segment} />
            </Figure>
            <Figure label="Rate">{rateText(segment.rateMbps)}</Figure>
            <Figure label="Margin">
              {segment.modcod === null ? (
                '–'
              ) : (
                <Status level={marginLevel(marginDb, view.requiredMarginDb)}>
                  {typesetFixed(marginDb, 2)} dB
                </Status>
              )}
            </Figure>
          </>
        )}
      </dl>
    </section>
  );
}
