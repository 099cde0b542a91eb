import { type ReactElement, useState } from 'react';
import { useAppState } from '../common/app-state';
import { AntennaCard } from './antenna-card';
import { AlertChoice } from './contact-alerts';
import { useTracking } from './tracking';

/** With more antennas than this, the cards take two rows or more and have no room for charts. */
const MAX_FULL_CARDS = 2;

export function LiveScreen(): ReactElement {
  const { stations } = useAppState().open.scenario;
  const trackings = useTracking().stations;
  // The choice is not kept, so that the screen always opens on every antenna.
  const [enlargedId, setEnlargedId] = useState<string>();
  const enlarged = stations.find(({ id }) => id === enlargedId);
  const shown = enlarged ? [enlarged] : stations;
  return (
    <div className="screen live">
      <div className={`antennas ${shown.length > 1 ? 'several' : ''}`}>
        {shown.map((station) => (
          <AntennaCard
            key={station.id}
            station={station}
            trackings={trackings}
            isCompact={shown.length > MAX_FULL_CARDS}
            tools={
              stations.length > 1 && (
                <button type="button" onClick={() => setEnlargedId(enlarged ? undefined : station.id)}>
                  {enlarged ? 'Show every antenna' : 'Enlarge'}
                </button>
              )
            }
          />
        ))}
      </div>
      <div className="row live-foot">
        <span className="muted">
          Pointing, Doppler, AOS and LOS follow the newest elements. An approved plan keeps its MODCODs and
          their times.
        </span>
        <span className="push" />
        <AlertChoice />
      </div>
    </div>
  );
}
