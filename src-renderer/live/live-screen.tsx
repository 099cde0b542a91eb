import { skipToken } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { api, usePost } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { durationText } from '../common/format';
import { PassStatus } from '../common/pass-status';
import { referenceForViewing, usePasses, useSchedule } from '../common/schedule';
import { StationSelect } from '../common/station-select';
import { useKeptState } from '../common/store';
import { Empty, Pending } from '../common/widgets';
import { AlertChoice } from './contact-alerts';
import { HardwarePanel } from './hardware-panel';
import { LivePass } from './live-pass';
import { useTracking } from './tracking';

export function LiveScreen(): ReactElement {
  const {
    id: scenarioId,
    scenario: { stations },
  } = useAppState().open;
  const { time, zone } = useTimeFormat();
  const [stationId, setStationId] = useKeptState('live station', '');
  const station = stations.find(({ id }) => id === stationId) ?? stations[0];
  const nowMs = useNowMs();
  const schedule = useSchedule();
  const [pass, following] = usePasses()
    .filter(
      (candidate) =>
        candidate.scheduled &&
        !candidate.drift?.isGone &&
        candidate.stationId === station.id &&
        Date.parse(candidate.contactEnd) > nowMs,
    )
    .sort((a, b) => a.contactStart.localeCompare(b.contactStart));
  const query = usePost(api.pass, pass ? { json: { ref: referenceForViewing(pass) } } : skipToken);
  const tracking = useTracking().stations.find(
    (entry) => entry.scenarioId === scenarioId && entry.stationId === station.id,
  );
  const isUp = pass !== undefined && Date.parse(pass.contactStart) <= nowMs;
  return (
    <div className="screen live">
      <section className="panel live-bar" aria-label="Contact">
        {stations.length > 1 && <StationSelect value={station.id} onChange={setStationId} />}
        {pass && (
          <>
            <output className="countdown" aria-live="off">
              {isUp ? 'LOS' : 'AOS'} in{' '}
              {durationText(Date.parse(isUp ? pass.contactEnd : pass.contactStart) - nowMs)}
            </output>
            <div>
              <h2>
                {pass.name} <span className="muted">{`${pass.link} · ${pass.station}`}</span>
              </h2>
              <span className="muted">
                {time(pass.contactStart)} to {time(pass.contactEnd)} {zone}
                {following && `, then ${following.name} at ${time(following.contactStart)}`}
              </span>
            </div>
            <PassStatus pass={pass} />
          </>
        )}
        <span className="push" />
        <AlertChoice />
      </section>
      {pass && query.data ? (
        <LivePass view={query.data} tracking={tracking} />
      ) : (
        <div className="panel live-pass">
          {pass || !schedule.data ? (
            <Pending query={pass ? query : schedule} />
          ) : (
            <Empty>{station.name} has no scheduled contact in the window.</Empty>
          )}
        </div>
      )}
      <HardwarePanel station={station} tracking={tracking} />
    </div>
  );
}
