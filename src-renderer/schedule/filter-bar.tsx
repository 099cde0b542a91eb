import type { ReactElement } from 'react';
import type { AppState, ScheduleFilter } from '../../src-main/api/types';
import { satelliteName, useAppState } from '../common/app-state';
import { usePasses, useRange } from '../common/schedule';
import { useScheduleLayout } from '../common/schedule-layout';
import { Tick } from '../common/widgets';
import { dayIn } from '../common/zoned-time';
import { STATUSES, type StatusFilter } from './pass-filter';

const WEEKDAY = new Intl.DateTimeFormat('en', { weekday: 'short', timeZone: 'UTC' });
const dayLabel = (day: string): string => `${WEEKDAY.format(new Date(day))} ${day.slice(5)}`;

const antennaName = ({ open }: AppState, stationId: string): string =>
  open.scenario.stations.find(({ id }) => id === stationId)?.name ?? 'A removed antenna';

/** The filter in words, or an empty text if none is set. */
export function describeFilter(
  state: AppState,
  { text, stationId, noradId, day, status }: ScheduleFilter,
): string {
  return [
    stationId && antennaName(state, stationId),
    noradId !== undefined && satelliteName(state, noradId),
    day && dayLabel(day),
    status && STATUSES[status].label,
    text?.trim() && `“${text.trim()}”`,
  ]
    .filter(Boolean)
    .join(', ');
}

interface FilterSelectProps<Value> {
  readonly label: string;
  readonly anyLabel: string;
  readonly value: Value | undefined;
  readonly values: readonly Value[];
  readonly nameOf: (value: Value) => string;
  readonly onChange: (value: Value | undefined) => void;
}

function FilterSelect<Value extends string | number>({
  label,
  anyLabel,
  value,
  values,
  nameOf,
  onChange,
}: FilterSelectProps<Value>): ReactElement {
  // A kept filter may name a day that has passed. It stays on show, because it is why the table is empty.
  const offered = [...new Set(value === undefined ? values : [...values, value])];
  return (
    <select
      aria-label={label}
      className={value === undefined ? '' : 'set'}
      value={value ?? ''}
      onChange={({ target }) => onChange(offered.find((option) => String(option) === target.value))}
    >
      <option value="">{anyLabel}</option>
      {offered.map((option) => (
        <option key={option} value={option}>
          {nameOf(option)}
        </option>
      ))}
    </select>
  );
}

export function FilterBar(): ReactElement {
  const state = useAppState();
  const { stations, links } = state.open.scenario;
  const { layout, filter, changeLayout } = useScheduleLayout();
  const passes = usePasses(useRange());
  const narrow = (changes: ScheduleFilter): void => changeLayout({ filter: { ...filter, ...changes } });
  const nameOfSatellite = (noradId: number): string => satelliteName(state, noradId);
  return (
    <div className="row wrap filter-bar">
      {(stations.length > 1 || filter.stationId) && (
        <FilterSelect
          label="Filter by antenna"
          anyLabel="All antennas"
          value={filter.stationId}
          values={stations.map(({ id }) => id)}
          nameOf={(id) => antennaName(state, id)}
          onChange={(stationId) => narrow({ stationId })}
        />
      )}
      <FilterSelect
        label="Filter by satellite"
        anyLabel="All satellites"
        value={filter.noradId}
        values={links
          .map(({ noradId }) => noradId)
          .sort((a, b) => nameOfSatellite(a).localeCompare(nameOfSatellite(b), 'en', { numeric: true }))}
        nameOf={nameOfSatellite}
        onChange={(noradId) => narrow({ noradId })}
      />
      <FilterSelect
        label="Filter by day"
        anyLabel="All days"
        value={filter.day}
        values={passes.map(({ aos }) => dayIn(Date.parse(aos), state.preferences.timeZone)).sort()}
        nameOf={dayLabel}
        onChange={(day) => narrow({ day })}
      />
      <FilterSelect
        label="Filter by status"
        anyLabel="Any status"
        value={filter.status}
        values={Object.keys(STATUSES) as StatusFilter[]}
        nameOf={(status) => STATUSES[status].label}
        onChange={(status) => narrow({ status })}
      />
      {describeFilter(state, filter) && (
        <button type="button" className="link" onClick={() => changeLayout({ filter: undefined })}>
          Clear filters
        </button>
      )}
      {stations.length > 1 && (
        <Tick
          className="push"
          title="List each pass once for every antenna that sees it, so that it can be pinned on a given antenna."
          isOn={layout.showsCopies ?? false}
          onChange={(showsCopies) => changeLayout({ showsCopies })}
        >
          A row for each antenna
        </Tick>
      )}
    </div>
  );
}
