import type { ReactElement } from 'react';
import { frequencyText } from '../../src-main/common/figures';
import { satelliteName, useAppState } from '../common/app-state';
import { goTo } from '../common/navigation';
import { StationSelect } from '../common/station-select';
import { Empty, Segmented } from '../common/widgets';
import { AvailabilityStudyView } from './availability-study';
import { BudgetStudy } from './budget-study';
import { useConditions } from './conditions';
import { CrossLinkView } from './cross-link-view';
import { HoppingView } from './hopping-view';
import './studies.css';

export function StudiesScreen(): ReactElement {
  const state = useAppState();
  const { links } = state.open.scenario;
  const [{ study, stationId, linkId }, change] = useConditions();
  if (links.length === 0 && !state.open.scenario.crossLinks?.length)
    return (
      <Empty>
        A study needs a link or a cross-link.
        <button type="button" onClick={() => goTo('setup')}>
          Open Setup
        </button>
      </Empty>
    );
  return (
    <div className={`screen studies ${study}`}>
      <section className="panel study-bar" aria-label="Study">
        <Segmented
          label="Study"
          value={study}
          options={{
            budget: 'What would it take?',
            availability: 'Long-term availability',
            'cross-link': 'Cross-links',
            hopping: 'Beam hopping',
          }}
          onChange={(next) => change({ study: next })}
        />
        {(study === 'budget' || study === 'availability') && (
          <>
            <select
              aria-label="Link"
              value={linkId}
              onChange={({ target }) =>
                change({
                  linkId: target.value,
                  isUplink: undefined,
                  modcod: undefined,
                  orbitAltitudeKm: undefined,
                  pins: {},
                })
              }
            >
              {links.map((link) => (
                <option key={link.id} value={link.id}>
                  {satelliteName(state, link.noradId)}, {link.name ?? frequencyText(link.frequencyGhz)}
                </option>
              ))}
            </select>
            at
            <StationSelect value={stationId} onChange={(id) => change({ stationId: id, pins: {} })} />
          </>
        )}
        <span className="muted push">Nothing here changes the scenario.</span>
      </section>
      {study === 'budget' && <BudgetStudy key={`${stationId} ${linkId}`} />}
      {study === 'availability' && <AvailabilityStudyView />}
      {study === 'cross-link' && <CrossLinkView />}
      {study === 'hopping' && <HoppingView />}
    </div>
  );
}
