import type { ReactElement } from 'react';
import icon from '../../resources/icon.svg';
import { typesetFixed } from '../../src-main/common/figures';
import { api, change, withId } from '../common/api';
import { setPreferences, useAppState } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { durationText } from '../common/format';
import { SCREENS, screen } from '../common/navigation';
import { attempt } from '../common/notices';
import { presentEndMs, presentStartMs } from '../common/present-times';
import { useNextPass, usePasses } from '../common/schedule';
import { Status } from '../common/status';
import { useStore } from '../common/store';
import { Flyout, Segmented } from '../common/widgets';
import { StopButton } from '../live/stop-button';
import { ClockControl } from './clock-control';
import { JobsReadout } from './jobs-readout';
import { WaitingCounts } from './waiting-counts';
import './status-bar.css';

function Countdown(): ReactElement {
  const next = useNextPass();
  const nowMs = useNowMs();
  const { stations } = useAppState().open.scenario;
  const isUp = next !== undefined && presentStartMs(next) <= nowMs;
  const caption = next ? `${next.station} · ${next.name}` : stations[0].name;
  return (
    <div className="readout countdown" title={caption}>
      <small>{caption}</small>
      {next ? (
        <Status level={isUp ? 'normal' : 'standby'}>
          {isUp && next.losClipped
            ? 'In view, does not set'
            : `${isUp ? 'LOS' : 'AOS'} in ${durationText((isUp ? presentEndMs(next) : presentStartMs(next)) - nowMs)}`}
        </Status>
      ) : (
        <Status level="off">No pass ahead</Status>
      )}
    </div>
  );
}

/** The age of the oldest element set among those that the satellites' next passes use. */
function OldestElements(): ReactElement {
  const nowMs = useNowMs(60_000);
  const firstPasses = new Map(
    usePasses()
      .toReversed()
      .map((pass) => [pass.noradId, pass]),
  );
  const ageDays = (epoch: string): number => Math.abs(nowMs - Date.parse(epoch)) / 86_400_000;
  const [oldest] = [...firstPasses.values()].sort(
    (a, b) => ageDays(b.elementsEpoch) - ageDays(a.elementsEpoch),
  );
  const statuses = [...firstPasses.values()].map((pass) => pass.elementsStatus);
  const level =
    (['serious', 'caution', 'normal'] as const).find((status) => statuses.includes(status)) ?? 'off';
  const word = { serious: 'stale', caution: 'ageing', normal: 'fresh', off: '' }[level];
  return (
    <div className="readout elements" title={oldest?.name}>
      <small>Oldest elements</small>
      <Status level={level}>
        {oldest ? `${typesetFixed(ageDays(oldest.elementsEpoch), 1)} d, ${word}` : 'None in use'}
      </Status>
    </div>
  );
}

function DisplaySettings(): ReactElement {
  const { theme, timeZone } = useAppState().preferences;
  return (
    <>
      <Segmented
        label="Theme"
        value={theme}
        options={{ dark: 'Dark', light: 'Light' }}
        onChange={(next) => setPreferences({ theme: next })}
      />
      <label className="field">
        <span>Show pass times in</span>
        <select value={timeZone} onChange={({ target }) => setPreferences({ timeZone: target.value })}>
          {[...new Set(['UTC', timeZone, ...Intl.supportedValuesOf('timeZone')])].map((zone) => (
            <option key={zone}>{zone}</option>
          ))}
        </select>
      </label>
    </>
  );
}

export function StatusBar(): ReactElement {
  const { open, scenarios } = useAppState();
  const current = useStore(screen);
  return (
    <header className="status-bar">
      <h1>
        <img src={icon} alt="Skymargin" title="Skymargin" />
      </h1>
      <nav aria-label="Screens">
        {Object.entries(SCREENS).map(([name, title]) => (
          <a key={name} href={`#${name}`} aria-current={name === current ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <select
        aria-label="Scenario"
        value={open.id}
        onChange={({ target }) =>
          attempt(() => change(api.scenarios[':id'].open.$post(withId(Number(target.value)))))
        }
      >
        {scenarios.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <span className="push" />
      <JobsReadout />
      <ClockControl />
      <Countdown />
      <OldestElements />
      <WaitingCounts />
      <StopButton />
      <Flyout
        label="Display"
        trigger={
          <button type="button" className="quiet">
            Display
          </button>
        }
      >
        <DisplaySettings />
      </Flyout>
    </header>
  );
}
