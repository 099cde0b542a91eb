import type { ReactElement } from 'react';
import { setClock, useAppState } from '../common/app-state';
import { InstallMapsButton } from '../common/install-maps';
import { goTo, screen } from '../common/navigation';
import { Status } from '../common/status';
import { useStore } from '../common/store';
import { drafts } from '../setup/draft';

/** What the operator must know to trust the numbers below. */
export function Banner(): ReactElement | null {
  const { isSampleClock, open, climates } = useAppState();
  const hasDraft = useStore(drafts).has(open.id);
  const current = useStore(screen);
  if (hasDraft && current !== 'setup') {
    return (
      <div className="banner">
        <Status level="caution">
          Your edits in Setup are not saved, so these figures do not include them.
        </Status>
        <button type="button" onClick={() => goTo('setup')}>
          Back to Setup
        </button>
      </div>
    );
  }
  const unknown = open.scenario.stations.find(({ id }) => !climates[id].knowsRain);
  if (unknown && current !== 'setup') {
    return (
      <div className="banner">
        <Status level="caution">
          {unknown.name} has no rain climate yet, so only clear sky can be planned there.
        </Status>
        <InstallMapsButton />
      </div>
    );
  }
  if (!isSampleClock || current !== 'schedule') return null;
  return (
    <div className="banner">
      <Status level="standby">
        The sample's elements are from August 2026, so the clock is set to 2026-08-17. Its radios are
        illustrative.
      </Status>
      <button type="button" onClick={() => setClock(null)}>
        Go live
      </button>
    </div>
  );
}
