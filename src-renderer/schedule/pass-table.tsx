import { type ReactElement, useMemo } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { bitsText, significant } from '../../src-main/common/figures';
import { useAppState, useTimeFormat } from '../common/app-state';
import { type Column, DataTable } from '../common/data-table';
import { eventTags } from '../common/event-list';
import { counted, type TimeFormat } from '../common/format';
import { ModcodName, PlanProfile, topSegment } from '../common/modcod';
import { goTo } from '../common/navigation';
import { PassStatus, passStatus } from '../common/pass-status';
import { usePasses, useSchedule, useSelected } from '../common/schedule';
import { Status } from '../common/status';
import { Empty, Pending } from '../common/widgets';
import { Orphans } from './orphans';
import { geometryColumns, matches, SkippedList } from './pass-columns';
import { ScheduleActions } from './schedule-actions';

function columnsFor(format: TimeFormat, hasManyStations: boolean): Column<ScheduledPass>[] {
  const { aos, length, peak, age } = geometryColumns(format);
  const station: Column<ScheduledPass> = {
    title: 'Station',
    sortBy: (pass) => pass.station,
    cell: (pass) => pass.station,
  };
  const top = (pass: ScheduledPass): ReactElement | string => {
    const segment = topSegment(pass);
    if (segment) return <ModcodName segment={segment} />;
    return pass.closedS === undefined && pass.volumeBits === 0 ? 'Budget only' : 'Fixed waveform';
  };
  return [
    aos,
    {
      title: 'Satellite',
      sortBy: (pass) => pass.name,
      cell: (pass) => (
        <span title={`${pass.name}, ${pass.link}`}>
          {pass.name}
          {pass.overrides.length > 0 && <span className="tag">edited</span>}
          {eventTags(pass).map((tag) => (
            <span key={tag} className="tag">
              {tag}
            </span>
          ))}
          {(pass.contactStart !== pass.aos || pass.contactEnd !== pass.los) && (
            <span className="tag">part</span>
          )}
        </span>
      ),
    },
    ...(hasManyStations ? [station] : []),
    { title: 'Link', isExtra: true, sortBy: (pass) => pass.link, cell: (pass) => pass.link },
    length,
    peak,
    {
      title: 'Top MODCOD',
      width: '140px',
      isExtra: hasManyStations,
      sortBy: (pass) => topSegment(pass)?.rateMbps ?? 0,
      cell: top,
    },
    {
      title: 'Plan',
      width: '80px',
      isExtra: true,
      cell: (pass) => <PlanProfile plan={pass} className="profile-small" />,
    },
    {
      title: 'Volume',
      width: '76px',
      isNumber: true,
      sortBy: (pass) => pass.volumeBits,
      cell: (pass) => (pass.segments.length > 0 || pass.volumeBits > 0 ? bitsText(pass.volumeBits) : '–'),
    },
    { ...age, isExtra: true },
    {
      title: 'Status',
      width: '126px',
      sortBy: (pass) => passStatus(pass).word,
      cell: (pass) => <PassStatus pass={pass} />,
    },
  ];
}

export function PassTable({ filter }: { filter: string }): ReactElement {
  const query = useSchedule();
  const passes = usePasses();
  const { pass, select } = useSelected();
  const format = useTimeFormat();
  const { stations, links } = useAppState().open.scenario;
  const columns = useMemo(() => columnsFor(format, stations.length > 1), [format, stations.length]);
  const rows = useMemo(
    () =>
      passes.filter((row) =>
        matches(
          filter,
          row.name,
          row.noradId,
          row.station,
          row.link,
          row.state,
          passStatus(row).word,
          row.overrides.length > 0 ? 'edited' : '',
        ),
      ),
    [passes, filter],
  );
  const toSetup = (
    <button type="button" onClick={() => goTo('setup')}>
      Open Setup
    </button>
  );
  if (query.error || !query.data) return <Pending query={query}>{toSetup}</Pending>;
  const contacts = passes.filter((row) => row.scheduled);
  return (
    <>
      <Orphans orphans={query.data.orphans} />
      {passes.length > 0 ? (
        <DataTable
          label="Passes"
          rows={rows}
          columns={columns}
          selected={pass}
          onSelect={select}
          onOpen={() => goTo('pass')}
          rowClass={(row) => (row.scheduled ? '' : 'muted')}
        />
      ) : (
        <Empty>
          <p>
            {links.length === 0
              ? 'This scenario has no link yet. Add one to plan its passes.'
              : 'No pass in this window.'}
          </p>
          {query.data.skipped.slice(0, 3).map(({ noradId, name, reason }) => (
            <p key={noradId}>{`Satellite ${name}: ${reason}`}</p>
          ))}
          {toSetup}
        </Empty>
      )}
      <footer>
        <span className="tally">
          {' '}
          {filter && `${rows.length} of `}
          {counted(passes.length, 'pass', 'passes')}, {contacts.length} scheduled,{' '}
          {bitsText(contacts.reduce((sum, row) => sum + row.usefulBits, 0))}
        </span>
        {query.data.gapPercent > 0 && (
          <Status
            level="caution"
            title="The solver's time limit ended the search. It can be raised in Setup."
          >{`Within ${significant(query.data.gapPercent, 2)} % of the best`}</Status>
        )}
        <SkippedList skipped={query.data.skipped} />
        <ScheduleActions rows={rows} />
      </footer>
    </>
  );
}
