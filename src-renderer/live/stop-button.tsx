import { type ReactElement, useEffect } from 'react';
import { clockSetting } from '../common/clock';
import { attempt } from '../common/notices';
import { Status } from '../common/status';
import { isArmed, listFaults, stopTracking, useTracking } from './tracking';
import './live.css';

const stopAll = (): void => attempt(() => stopTracking());

/** In the status bar while anything is armed, and above any dialog. */
export function StopButton(): ReactElement | null {
  const armed = useTracking().stations.filter(isArmed);
  const isAnyArmed = armed.length > 0;
  const rehearsing = armed.filter(({ isRehearsal }) => isRehearsal);
  useEffect(() => {
    if (!isAnyArmed) return;
    const listening = new AbortController();
    addEventListener(
      'keydown',
      ({ key, ctrlKey, metaKey }) => key === '.' && (ctrlKey || metaKey) && stopAll(),
      listening,
    );
    addEventListener('beforeunload', (event) => event.preventDefault(), listening);
    return () => listening.abort();
  }, [isAnyArmed]);
  // Changing the clock stops every rehearsal. The hardware keeps the clock that it was armed with, so the screen
  // would otherwise no longer show what the hardware is doing.
  useEffect(() =>
    clockSetting.subscribe(() => {
      for (const { stationId } of rehearsing) attempt(() => stopTracking(stationId));
    }),
  );
  if (!isAnyArmed) return null;
  const faults = armed.flatMap(listFaults);
  return (
    <div className="row stop-area" aria-live="assertive">
      <a href="#live" title={faults.join(' ')}>
        <Status level={faults.length > 0 ? 'critical' : 'normal'}>
          {faults.length > 0 ? 'Fault' : 'Armed'}
        </Status>
      </a>
      <button
        type="button"
        className="stop"
        title="Stops and disarms every station (Ctrl+.)"
        onClick={stopAll}
      >
        Stop
      </button>
    </div>
  );
}
