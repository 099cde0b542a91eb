import { memo, type ReactElement, useMemo, useRef } from 'react';
import type { AppState, ScheduledPass, Station } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { satelliteName, useAppState, useTimeFormat } from '../common/app-state';
import type { Range } from '../common/chart/pan-zoom';
import { useNowMs } from '../common/clock';
import { goTo } from '../common/navigation';
import { passStatus } from '../common/pass-status';
import { useSelected } from '../common/schedule';
import { passKey, useFilteredPasses } from './pass-list';
import { rulerTicks } from './timeline-ticks';
import { useTimelineGestures, useTimelineView } from './timeline-view';

/** A single antenna gets a lane for each link, up to this many. */
const MAX_LINK_LANES = 8;

const percentAlong = ([fromMs, toMs]: Range, timeMs: number): number =>
  Math.min(100, Math.max(0, (100 * (timeMs - fromMs)) / (toMs - fromMs)));

interface LaneContent {
  readonly id: string;
  readonly label: string;
  readonly kind: 'antenna' | 'lost' | 'detail';
  readonly station?: Station;
  readonly passes: readonly ScheduledPass[];
}

function lanesFor(state: AppState, listed: readonly ScheduledPass[]): LaneContent[] {
  const { stations, links } = state.open.scenario;
  const antennaLane = (station: Station): LaneContent => ({
    id: `antenna ${station.id}`,
    label: station.name,
    kind: 'antenna',
    station,
    passes: listed.filter(({ stationId, scheduled }) => scheduled && stationId === station.id),
  });
  if (stations.length === 1 && links.length <= MAX_LINK_LANES) {
    const linkLanes = links.map(
      ({ id, noradId }): LaneContent => ({
        id: `link ${id}`,
        label: satelliteName(state, noradId),
        kind: 'detail',
        passes: listed.filter((pass) => pass.linkId === id && pass.noradId === noradId),
      }),
    );
    return [antennaLane(stations[0]), ...linkLanes];
  }
  const notTakenLanes = ({ id }: Station): LaneContent[] => {
    const passes = listed.filter(
      ({ stationId, scheduled, isLost }) => stationId === id && !scheduled && !isLost,
    );
    return passes.length > 0
      ? [{ id: `not taken ${id}`, label: 'Not taken here', kind: 'detail', passes }]
      : [];
  };
  return [
    ...stations.flatMap((station) => [antennaLane(station), ...notTakenLanes(station)]),
    { id: 'lost', label: 'Lost', kind: 'lost', passes: listed.filter(({ isLost }) => isLost) },
  ];
}

interface LaneProps {
  readonly lane: LaneContent;
  readonly view: Range;
  /** The passes that meet the table's filter. The others are dimmed. */
  readonly filtered: ReadonlySet<ScheduledPass>;
  readonly selected: ScheduledPass | undefined;
  readonly select: (pass: ScheduledPass) => void;
}

const Lane = memo(function Lane({ lane, view, filtered, selected, select }: LaneProps): ReactElement {
  const { label, kind, station, passes } = lane;
  const { short } = useTimeFormat();
  const percent = (time: string): number => percentAlong(view, Date.parse(time));
  const texts = useMemo(
    () =>
      passes.map(
        (pass) =>
          `${pass.name}, ${short(pass.aos)}, peak ${typesetFixed(pass.maxElevationDeg, 0)}°, ${passStatus(pass).word}`,
      ),
    [passes, short],
  );
  return (
    <div className={`lane ${kind}`}>
      <span title={label}>{label}</span>
      <div>
        {station?.maintenance?.map(({ start, end, note }) => (
          <span
            key={start + end}
            className="closed"
            title={`Maintenance ${note ?? ''}`}
            style={{ left: `${percent(start)}%`, right: `${100 - percent(end)}%` }}
          />
        ))}
        {passes.map((pass, index) => {
          // An antenna's lane shows the contact, and any other lane the whole pass.
          const left = percent(station ? pass.contactStart : pass.aos);
          const right = percent(station ? pass.contactEnd : pass.los);
          if (right === 0 || left === 100) return null;
          const classes = [
            'block',
            pass.scheduled && passStatus(pass).level,
            !filtered.has(pass) && 'dimmed',
            left === 0 && 'cut-left',
            right === 100 && 'cut-right',
          ];
          return (
            // Not a tab stop: a keyboard user reaches the same passes in the table.
            <button
              key={passKey(pass)}
              type="button"
              tabIndex={-1}
              className={classes.filter(Boolean).join(' ')}
              style={{ left: `${left}%`, width: `${right - left}%` }}
              title={texts[index]}
              aria-label={texts[index]}
              aria-pressed={pass === selected}
              onClick={() => select(pass)}
              onDoubleClick={() => goTo('pass')}
            />
          );
        })}
      </div>
    </div>
  );
});

const Ruler = memo(function Ruler({ view }: { view: Range }): ReactElement {
  const { full, zone } = useTimeFormat();
  const [fromMs, toMs] = view;
  return (
    <div className="lane ruler">
      <span title={zone}>{`${full(fromMs).slice(5, 10)}, ${zone.split('/').at(-1)}`}</span>
      <div>
        {rulerTicks(fromMs, toMs, zone).map(({ timeMs, label, isDate }) => (
          <time key={timeMs} style={{ left: `${percentAlong(view, timeMs)}%` }}>
            {isDate ? <strong>{label}</strong> : label}
          </time>
        ))}
      </div>
    </div>
  );
});

/** Shades the time that has gone by. */
function Playhead({ view }: { view: Range }): ReactElement | null {
  const nowMs = useNowMs(5000);
  return nowMs < view[0] ? null : <div style={{ width: `${percentAlong(view, nowMs)}%` }} />;
}

export function TimelineZoom(): ReactElement {
  const { isZoomed, move, showAll } = useTimelineView();
  const buttons = [
    { label: 'Zoom the timeline in', text: '+', isEnabled: true, run: () => move(0, 0.5) },
    { label: 'Zoom the timeline out', text: '−', isEnabled: isZoomed, run: () => move(0, 2) },
    { label: 'Pan to earlier times', text: '←', isEnabled: isZoomed, run: () => move(-0.5, 1) },
    { label: 'Pan to later times', text: '→', isEnabled: isZoomed, run: () => move(0.5, 1) },
    { label: 'Fit the whole range', text: 'Fit', isEnabled: isZoomed, run: showAll },
  ];
  return (
    <div className="row timeline-zoom">
      {buttons.map(({ label, text, isEnabled, run }) => (
        <button
          key={label}
          type="button"
          aria-label={label}
          title={label}
          disabled={!isEnabled}
          onClick={run}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

export function Timeline(): ReactElement {
  const state = useAppState();
  const { listed, filtered } = useFilteredPasses();
  const { pass, select } = useSelected();
  const { view, isZoomed } = useTimelineView();
  const frame = useRef<HTMLDivElement>(null);
  const track = useRef<HTMLDivElement>(null);
  const gestures = useTimelineGestures(frame, track);
  const lanes = useMemo(() => lanesFor(state, listed), [state, listed]);
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset would be wrong for a chart
    <div
      className={`timeline ${isZoomed ? 'zoomed' : ''}`}
      ref={frame}
      role="group"
      aria-label="Lanes of the timeline"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and takes the keys that zoom and pan
      tabIndex={0}
      {...gestures}
    >
      <div>
        <Ruler view={view} />
        {lanes.map((lane) => (
          <Lane key={lane.id} lane={lane} view={view} filtered={filtered} selected={pass} select={select} />
        ))}
        <div className="playhead" ref={track}>
          <Playhead view={view} />
        </div>
      </div>
    </div>
  );
}
