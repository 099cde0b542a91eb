import { type ReactElement, useState } from 'react';
import { setPreferences, useAppState } from '../common/app-state';
import { ImportElementsButton, OpenScenarioButton } from '../common/imports';
import { Panel, Segmented } from '../common/widgets';
import { CatalogueTable } from './catalogue-table';
import { PassSummary } from './pass-summary';
import { PassTable } from './pass-table';
import { ScheduleMap } from './schedule-map';
import { Timeline } from './timeline';
import { Totals } from './totals';
import './schedule.css';

const WINDOWS = { 6: '6 h', 24: '24 h', 72: '3 d', 168: '7 d' };

export function ScheduleScreen(): ReactElement {
  const { windowHours } = useAppState().preferences;
  const [source, setSource] = useState<'links' | 'catalogue'>('links');
  const [overview, setOverview] = useState<'timeline' | 'totals'>('timeline');
  const [filter, setFilter] = useState('');
  return (
    <div className="screen schedule">
      <div className="column">
        <ScheduleMap />
        <PassSummary />
      </div>
      <Panel
        title="Passes"
        heading={
          <>
            <Segmented
              label="Satellites"
              value={source}
              options={{ links: 'Your links', catalogue: 'Whole catalogue' }}
              onChange={setSource}
            />
            <input
              type="search"
              className="filter"
              aria-label="Filter passes"
              placeholder="Filter"
              value={filter}
              onChange={({ target }) => setFilter(target.value)}
            />
          </>
        }
        tools={
          <>
            <ImportElementsButton />
            <OpenScenarioButton />
          </>
        }
      >
        {source === 'links' ? <PassTable filter={filter} /> : <CatalogueTable filter={filter} />}
      </Panel>
      <Panel
        title="Timeline"
        className="timeline-panel"
        heading={
          <Segmented
            label="Overview"
            value={overview}
            options={{ timeline: 'Timeline', totals: 'Totals' }}
            onChange={setOverview}
          />
        }
        tools={
          <Segmented
            label="Window"
            value={String(windowHours)}
            options={WINDOWS}
            onChange={(hours) => setPreferences({ windowHours: Number(hours) })}
          />
        }
      >
        {overview === 'timeline' ? <Timeline /> : <Totals />}
      </Panel>
    </div>
  );
}
