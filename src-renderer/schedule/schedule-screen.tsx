import { type ReactElement, useEffect, useState } from 'react';
import { ImportElementsButton, OpenScenarioButton } from '../common/imports';
import { useScheduleLayout } from '../common/schedule-layout';
import { useStore } from '../common/store';
import { Panel, Segmented } from '../common/widgets';
import { CatalogueTable } from './catalogue-table';
import { ColumnChooser } from './column-chooser';
import { KeyList } from './key-list';
import { passSource } from './pass-source';
import { PassSummary } from './pass-summary';
import { PassTable } from './pass-table';
import { RangeControl } from './range-control';
import { ScheduleMap } from './schedule-map';
import { Timeline, TimelineZoom } from './timeline';
import { Totals } from './totals';
import './schedule.css';
import './timeline.css';

function PassesPanel(): ReactElement {
  const source = useStore(passSource);
  const { filter, changeLayout } = useScheduleLayout();
  const { text = '' } = filter;
  // The catalogue is only looked into, so the screen always opens on the operator's own links.
  useEffect(() => () => passSource.set('links'), []);
  return (
    <Panel
      title="Passes"
      className="passes-panel"
      heading={
        <>
          <Segmented
            label="Satellites"
            value={source}
            options={{ links: 'Your links', catalogue: 'Whole catalogue' }}
            onChange={passSource.set}
          />
          <input
            type="search"
            className="filter"
            aria-label="Filter passes"
            placeholder="Filter"
            maxLength={200}
            value={text}
            onChange={({ target }) => changeLayout({ filter: { ...filter, text: target.value } })}
          />
        </>
      }
      tools={
        <>
          {source === 'links' && <ColumnChooser />}
          <KeyList label="Keys" />
          <ImportElementsButton />
          <OpenScenarioButton />
        </>
      }
    >
      {source === 'links' ? <PassTable /> : <CatalogueTable filter={text} />}
    </Panel>
  );
}

export function ScheduleScreen(): ReactElement {
  const [overview, setOverview] = useState<'timeline' | 'totals'>('timeline');
  return (
    <div className="screen schedule">
      <div className="column">
        <ScheduleMap />
        <PassSummary />
      </div>
      <PassesPanel />
      <Panel
        title="Timeline"
        className="timeline-panel"
        heading={
          <>
            <Segmented
              label="Overview"
              value={overview}
              options={{ timeline: 'Timeline', totals: 'Totals' }}
              onChange={setOverview}
            />
            {overview === 'timeline' && <TimelineZoom />}
          </>
        }
        tools={<RangeControl />}
      >
        {overview === 'timeline' ? <Timeline /> : <Totals />}
      </Panel>
    </div>
  );
}
