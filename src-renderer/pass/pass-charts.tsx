import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { useTimeFormat } from '../common/app-state';
import { Chart } from '../common/chart/chart';
import { EventList } from '../common/event-list';
import { Segmented, Tick } from '../common/widgets';
import { extraSpec, type LossKind, levelSpec, lossSpec, marginSpec, rateSpec } from './chart-specs';
import { type CursorProps, nearestIndex, termSeries } from './series';

function LossChart({ view, cursor, onCursor }: CursorProps): ReactElement {
  const { zone } = useTimeFormat();
  const [kind, setKind] = useState<LossKind>('atmosphere');
  const [against, setAgainst] = useState<'time' | 'elevation'>('time');
  const elevationsDeg = termSeries(view, 'elevationDeg');
  // Rising and setting cover the same elevations at slightly different ranges, so draw the half that holds the cursor.
  const peak = nearestIndex(view.timesMs, Date.parse(view.plan.tca));
  const isRising = peak === view.timesMs.length - 1 || (peak > 0 && cursor <= peak);
  const order = useMemo(() => {
    if (against === 'time') return undefined;
    const half = [...elevationsDeg.keys()].filter((i) => (isRising ? i <= peak : i >= peak));
    return half.sort((a, b) => elevationsDeg[a] - elevationsDeg[b]);
  }, [against, elevationsDeg, isRising, peak]);
  const spec = useMemo(() => lossSpec(view, zone, kind, order), [view, zone, kind, order]);
  return (
    <Chart
      title="Loss"
      spec={spec}
      grow={1.75}
      cursor={order ? order.indexOf(cursor) : cursor}
      onCursor={(index) => onCursor(order?.[index] ?? index)}
      tools={
        <>
          <Segmented
            label="Loss"
            value={kind}
            options={{ atmosphere: 'Atmosphere', freeSpace: 'Free space' }}
            onChange={setKind}
          />
          <Segmented
            label="Against"
            value={against}
            options={{ time: 'By time', elevation: 'By elevation' }}
            onChange={setAgainst}
          />
        </>
      }
    />
  );
}

export function PassCharts({ overlay, ...props }: CursorProps & { overlay: ReactNode }): ReactElement {
  const { view, cursor, onCursor } = props;
  const { zone, time } = useTimeFormat();
  const [showsBands, setShowsBands] = useState(true);
  const level = useMemo(() => levelSpec(view, zone, showsBands), [view, zone, showsBands]);
  const margin = useMemo(() => marginSpec(view, zone), [view, zone]);
  const rate = useMemo(() => rateSpec(view, zone), [view, zone]);
  const extras = useMemo(() => extraSpec(view, zone), [view, zone]);
  const shared = { cursor, onCursor };
  return (
    <section className="panel charts" aria-label="Charts">
      <Chart
        title={view.terms.find(({ id }) => id === view.levelId)?.name ?? ''}
        spec={level}
        grow={3}
        overlay={overlay}
        tools={
          view.bands.length > 0 && (
            <Tick
              title="The level that is undercut for 1, 0.1 and 0.01 % of the year"
              isOn={showsBands}
              onChange={setShowsBands}
            >
              Weather bands
            </Tick>
          )
        }
        {...shared}
      />
      {view.terms.some(({ id }) => id === 'marginDb') && <Chart title="Margin" spec={margin} {...shared} />}
      {view.plan.segments.length > 0 && extras.length < 2 && (
        <Chart title="Data rate" spec={rate} {...shared} />
      )}
      {extras.map(({ title, spec }) => (
        <Chart key={title} title={title} spec={spec} {...shared} />
      ))}
      <LossChart {...props} />
      <EventList events={view.plan.events} />
      <input
        type="range"
        aria-label="Cursor"
        aria-valuetext={time(view.timesMs[cursor])}
        min={0}
        max={view.timesMs.length - 1}
        value={cursor}
        onChange={({ target }) => onCursor(target.valueAsNumber)}
      />
    </section>
  );
}
