import type { KeyboardEvent, ReactElement } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { bitsText, significant } from '../../src-main/common/figures';
import { useAppState } from '../common/app-state';
import { DataTable } from '../common/data-table';
import { counted } from '../common/format';
import { useKeys } from '../common/keys';
import { goTo } from '../common/navigation';
import { useRange, useSchedule, useSelected } from '../common/schedule';
import { useScheduleLayout } from '../common/schedule-layout';
import { Status } from '../common/status';
import { Empty, Pending, Problem } from '../common/widgets';
import { FilterBar } from './filter-bar';
import { type MarkedRows, useMarkedRows } from './marked-rows';
import { Orphans } from './orphans';
import { SkippedList } from './pass-columns';
import { type PassList, usePassList } from './pass-list';
import { ScheduleActions } from './schedule-actions';
import { useTableScroll } from './table-scroll';

const TO_SETUP = (
  <button type="button" onClick={() => goTo('setup')}>
    Open Setup
  </button>
);

function Rows({ list, marks }: { list: PassList; marks: MarkedRows }): ReactElement {
  const { rows, columns, previous, next } = list;
  const { pass, select } = useSelected();
  const { layout, changeLayout } = useScheduleLayout();
  const scrollerRef = useTableScroll(rows);
  useKeys({ j: () => next && select(next), k: () => previous && select(previous), escape: marks.clear });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key.toLowerCase() !== 'a' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    marks.markAll();
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the table inside it
    <div className="pass-rows" onKeyDown={onKeyDown}>
      <DataTable
        label="Passes"
        rows={rows}
        // The satellite's column takes whatever room is left over.
        columns={columns.map((column) => ({
          ...column,
          width: column.id === 'satellite' ? undefined : `${column.widthPx}px`,
        }))}
        minWidthPx={columns.reduce((sum, { widthPx }) => sum + widthPx, 0)}
        sorting={{ sort: layout.sort, onSort: (sort) => changeLayout({ sort }) }}
        scrollerRef={scrollerRef}
        selected={pass}
        marked={marks.marked}
        onSelect={marks.pick}
        onOpen={() => goTo('pass')}
        rowClass={(row) => (row.scheduled ? '' : 'muted')}
      />
    </div>
  );
}

function tally(rows: readonly ScheduledPass[], listedCount: number): string {
  const contacts = rows.filter(({ scheduled }) => scheduled);
  const lostCount = rows.filter(({ isLost }) => isLost).length;
  return [
    `${rows.length < listedCount ? `${rows.length} of ` : ''}${counted(listedCount, 'pass', 'passes')}`,
    `${contacts.length} scheduled`,
    ...(lostCount > 0 ? [`${lostCount} lost`] : []),
    bitsText(contacts.reduce((sum, { usefulBits }) => sum + usefulBits, 0)),
  ].join(', ');
}

export function PassTable(): ReactElement {
  const query = useSchedule(useRange());
  const list = usePassList({ isDrawn: true });
  const { rows, listed, availabilityError } = list;
  const marks = useMarkedRows(rows);
  const { links } = useAppState().open.scenario;
  if (query.error || !query.data) return <Pending query={query}>{TO_SETUP}</Pending>;
  return (
    <>
      <FilterBar />
      <Orphans orphans={query.data.orphans} />
      {availabilityError && (
        <Problem message={`The availability could not be worked out. ${availabilityError.message}`} />
      )}
      {rows.length > 0 && <Rows list={list} marks={marks} />}
      {rows.length === 0 && listed.length > 0 && <Empty>No pass in this range meets the filter.</Empty>}
      {listed.length === 0 && (
        <Empty>
          <p>
            {links.length === 0
              ? 'This scenario has no link yet. Add one to plan its passes.'
              : 'No pass in this window.'}
          </p>
          {query.data.skipped.slice(0, 3).map(({ noradId, name, reason }) => (
            <p key={noradId}>{`Satellite ${name}: ${reason}`}</p>
          ))}
          {TO_SETUP}
        </Empty>
      )}
      <footer>
        {marks.marked.size > 0 ? (
          <>
            <span className="tally">{marks.marked.size} selected</span>
            <button type="button" className="link" onClick={marks.clear}>
              Clear selection
            </button>
          </>
        ) : (
          <span className="tally">{tally(rows, listed.length)}</span>
        )}
        {query.data.gapPercent > 0 && (
          <Status
            level="caution"
            title="The solver's time limit ended the search. It can be raised in Setup."
          >{`Within ${significant(query.data.gapPercent, 2)} % of the best`}</Status>
        )}
        <SkippedList skipped={query.data.skipped} />
        <ScheduleActions rows={rows} marked={[...marks.marked]} />
      </footer>
    </>
  );
}
