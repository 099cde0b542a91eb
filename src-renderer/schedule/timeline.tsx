import { memo, type ReactElement } from 'react';
import type { ScheduledPass, Station } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { satelliteName, useAppState, useTimeFormat } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { goTo } from '../common/navigation';
import { passStatus } from '../common/pass-status';
import { MS_PER_HOUR, usePasses, useSelected, useWindow } from '../common/schedule';

/** Beyond this many links, an antenna's passes that are left out share one lane. */
const MAX_LINK_LANES = 8;

function usePercent(): (timeMs: number) => number {
  const { fromMs, hours } = useWindow();
  return (timeMs) => Math.min(100, Math.max(0, (100 * (timeMs - fromMs)) / (hours * MS_PER_HOUR)));
}

interface LaneProps {
  readonly label: string;
  readonly station?: Station;
  readonly passes: readonly ScheduledPass[];
  readonly selected: ScheduledPass | undefined;
  readonly select: (pass: ScheduledPass) => void;
}

function Lane({ label, station, passes, selected, select }: LaneProps): ReactElement {
  const percent = usePercent();
  const { short } = useTimeFormat();
  return (
    <div className={`lane ${station ? 'antenna' : ''}`}>
      <span title={label}>{label}</span>
      <div>
        {station?.maintenance?.map(({ start, end, note }) => (
          <span
            key={start + end}
            className="closed"
            title={`Maintenance ${note ?? ''}`}
            style={{ left: `${percent(Date.parse(start))}%`, right: `${100 - percent(Date.parse(end))}%` }}
          />
        ))}
        {passes.map((pass) => {
          // An antenna's lane shows the contact, and a link's lane the whole pass.
          const left = percent(Date.parse(station ? pass.contactStart : pass.aos));
          const right = percent(Date.parse(station ? pass.contactEnd : pass.los));
          const text = `${pass.name}, ${short(pass.aos)}, peak ${typesetFixed(pass.maxElevationDeg, 0)}°, ${passStatus(pass).word}`;
          const classes = [
            'block',
            pass.scheduled && passStatus(pass).level,
            left === 0 && 'cut-left',
            right === 100 && 'cut-right',
          ];
          return (
            // Not a tab stop: a keyboard user reaches the same passes in the table.
            <button
              key={`${pass.linkId} ${pass.aos}`}
              type="button"
              tabIndex={-1}
              className={classes.filter(Boolean).join(' ')}
              style={{ left: `${left}%`, width: `${right - left}%` }}
              title={text}
              aria-label={text}
              aria-pressed={pass === selected}
              onClick={() => select(pass)}
              onDoubleClick={() => goTo('pass')}
            />
          );
        })}
      </div>
    </div>
  );
}

const Ruler = memo(function Ruler(): ReactElement {
  const { fromMs, hours } = useWindow();
  const percent = usePercent();
  const { short, zone } = useTimeFormat();
  const stepHours = [1, 2, 6, 12, 24].find((step) => hours / step <= 14) ?? Math.ceil(hours / 14);
  // Quarter-hour steps, so that ticks fall on the local hour in zones such as India's too.
  const ticks = Array.from({ length: Math.ceil(hours * 4) }, (_, i) => fromMs + (i * MS_PER_HOUR) / 4)
    .map((timeMs) => {
      const [date, hour, minute] = short(timeMs).split(/[ :]/);
      return { timeMs, date, hour, minute };
    })
    .filter(({ hour, minute }) => minute === '00' && Number(hour) % stepHours === 0);
  return (
    <div className="lane ruler">
      <span>{zone}</span>
      <div>
        {ticks.map(({ timeMs, date, hour }) => (
          <time key={timeMs} style={{ left: `${percent(timeMs)}%` }}>
            {hour === '00' ? <strong>{date}</strong> : `${hour}:00`}
          </time>
        ))}
      </div>
    </div>
  );
});

function Playhead(): ReactElement {
  return (
    <div className="playhead">
      <div style={{ width: `${usePercent()(useNowMs(5000))}%` }} />
    </div>
  );
}

export function Timeline(): ReactElement {
  const state = useAppState();
  const { stations, links } = state.open.scenario;
  const passes = usePasses();
  const { pass, select } = useSelected();
  const hasLinkLanes = links.length * stations.length <= MAX_LINK_LANES;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <div className="timeline" tabIndex={0}>
      <div>
        <Ruler />
        {stations.map((station) => {
          const own = passes.filter(({ stationId }) => stationId === station.id);
          const lanes = hasLinkLanes
            ? links.map(({ id, noradId }) => ({
                id,
                label: satelliteName(state, noradId),
                passes: own.filter((pass) => pass.linkId === id && pass.noradId === noradId),
              }))
            : [{ id: 'others', label: 'Left out', passes: own.filter(({ scheduled }) => !scheduled) }];
          return (
            <div key={station.id}>
              <Lane
                label={station.name}
                station={station}
                passes={own.filter(({ scheduled }) => scheduled)}
                selected={pass}
                select={select}
              />
              {lanes.map(({ id, ...lane }) => (
                <Lane key={id} {...lane} selected={pass} select={select} />
              ))}
            </div>
          );
        })}
        <Playhead />
      </div>
    </div>
  );
}
