import { type PointerEvent, type ReactElement, useMemo } from 'react';
import { rateText, typesetFixed } from '../../src-main/common/figures';
import { useTimeFormat } from '../common/app-state';
import { signed } from '../common/format';
import { ModcodName, modcodColour } from '../common/modcod';
import { pointerOnPlot, SkyPlot, skyPoint } from '../common/sky-plot';
import { marginLevel, Status } from '../common/status';
import { Figure } from '../common/widgets';
import { type CursorProps, isWithin, nearestIndex, segmentsAt, termSeries } from './series';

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
  const marginDb = termSeries(view, 'marginDb').at(cursor);
  const rateMbps = segment?.rateMbps ?? termSeries(view, 'rateMbps').at(cursor);
  const isSilent = segment?.modcod === null || isWithin(view.plan.muted, view.timesMs[cursor]);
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
        <Figure label={zone === 'UTC' ? zone : 'Time'} title="The cursor is at this time.">
          {time(view.timesMs[cursor])}
        </Figure>
        <Figure label="Azimuth" title="The satellite lies in this direction, clockwise from true north.">
          {typesetFixed(view.azimuthDeg[cursor], 1)}°
        </Figure>
        <Figure label="Elevation" title="The satellite is this far above the horizon, without refraction.">
          {typesetFixed(elevationsDeg[cursor], 1)}°
        </Figure>
        <Figure label="Range" title="The satellite is this far from the antenna.">
          {typesetFixed(termSeries(view, 'rangeKm')[cursor], 0)} km
        </Figure>
        <Figure label="Doppler" title="The satellite's motion shifts the carrier by this much.">
          {signed(termSeries(view, 'dopplerHz')[cursor] / 1000, 2)} kHz
        </Figure>
        {segment && (
          <Figure label="MODCOD" title="The plan sends this modulation and coding at the cursor.">
            <ModcodName segment={segment} />
          </Figure>
        )}
        {rateMbps !== undefined && (
          <Figure label="Rate" title="The link carries data at this rate while it is up.">
            {rateText(rateMbps)}
          </Figure>
        )}
        {marginDb !== undefined && (
          <Figure label="Margin" title="The level is this far above the threshold at the cursor.">
            {isSilent ? (
              '–'
            ) : (
              <Status level={marginLevel(marginDb, view.requiredMarginDb)}>
                {typesetFixed(marginDb, 2)} dB
              </Status>
            )}
          </Figure>
        )}
      </dl>
    </section>
  );
}
