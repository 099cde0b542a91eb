import { skipToken } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { api, useGet } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { passStatus } from '../common/pass-status';
import { usePasses, useRange, useSelected } from '../common/schedule';
import { useScheduleLayout } from '../common/schedule-layout';
import { sortRows } from '../common/sort-rows';
import { isSpareCopy, meetsFilter } from './pass-filter';
import {
  type Availabilities,
  defaultColumnIds,
  FIXED_COLUMN_IDS,
  type PassColumn,
  passColumns,
} from './table-columns';

export const passKey = ({
  stationId,
  linkId,
  aos,
}: Pick<ScheduledPass, 'stationId' | 'linkId' | 'aos'>): string => `${stationId} ${linkId} ${aos}`;

/** It is slow to work out, so it is asked for only while it is wanted. */
function useAvailabilities(isWanted: boolean): Availabilities & { readonly error: Error | null } {
  const range = useRange();
  const { data, error, isFetching } = useGet(
    api.schedule.availability,
    isWanted ? { query: range } : skipToken,
  );
  return useMemo(() => {
    const percents = new Map(
      data?.contacts.map((contact) => [passKey(contact), contact.availabilityPercent]),
    );
    return {
      error,
      isPending: isFetching,
      percentOf: (pass) => (error ? null : (percents.get(passKey(pass)) ?? null)),
    };
  }, [data, error, isFetching]);
}

export interface FilteredPasses {
  /** Every antenna's copy of every pass in the range. */
  readonly passes: readonly ScheduledPass[];
  /** What the table lists when no filter is set. */
  readonly listed: readonly ScheduledPass[];
  readonly filtered: ReadonlySet<ScheduledPass>;
}

export function useFilteredPasses(): FilteredPasses {
  const passes = usePasses(useRange());
  const { open, preferences, satellites } = useAppState();
  const { timeZone } = preferences;
  const { layout, filter } = useScheduleLayout();
  const nowMs = useNowMs(60_000);
  const hidesCopies = open.scenario.stations.length > 1 && !layout.showsCopies;
  return useMemo(() => {
    const listed = hidesCopies ? passes.filter((pass) => !isSpareCopy(pass)) : passes;
    const context = {
      nowMs,
      satellites,
      timeZone,
      statusWord: (pass: ScheduledPass) => passStatus(pass).word,
    };
    return { passes, listed, filtered: new Set(listed.filter((pass) => meetsFilter(pass, filter, context))) };
  }, [passes, hidesCopies, filter, nowMs, satellites, timeZone]);
}

export function useColumnIds(): readonly string[] {
  const { scenario } = useAppState().open;
  const { columnIds } = useScheduleLayout().layout;
  return useMemo(() => columnIds ?? defaultColumnIds(scenario), [columnIds, scenario]);
}

export interface PassList {
  readonly listed: readonly ScheduledPass[];
  /** Filtered and sorted. */
  readonly rows: readonly ScheduledPass[];
  readonly columns: readonly PassColumn[];
  readonly availabilityError: Error | null;
  /** The rows before and after the selected pass. */
  readonly previous: ScheduledPass | undefined;
  readonly next: ScheduledPass | undefined;
}

/** The Schedule's table. A screen that does not draw it gets the availabilities only if the order depends on them. */
export function usePassList({ isDrawn }: { isDrawn: boolean }): PassList {
  const { passes, listed, filtered } = useFilteredPasses();
  const { pass: selected } = useSelected();
  const { sort } = useScheduleLayout().layout;
  const format = useTimeFormat();
  const columnIds = useColumnIds();
  const availabilities = useAvailabilities(
    columnIds.includes('availability') && (isDrawn || sort?.columnId === 'availability'),
  );
  const columns = useMemo(
    () =>
      passColumns(listed, format, availabilities).filter(
        ({ id }) => FIXED_COLUMN_IDS.includes(id) || columnIds.includes(id),
      ),
    [listed, format, availabilities, columnIds],
  );
  const ordered = useMemo(() => {
    const sortBy = columns.find(({ id }) => id === sort?.columnId)?.sortBy;
    return sort && sortBy ? sortRows(passes, sortBy, sort.isDescending) : passes;
  }, [passes, columns, sort]);
  const rows = useMemo(() => ordered.filter((pass) => filtered.has(pass)), [ordered, filtered]);
  // The selected pass may have left the filter, as a draft does once it is approved. It still has its place in the order.
  const place = selected ? ordered.indexOf(selected) : -1;
  return {
    listed,
    rows,
    columns,
    availabilityError: availabilities.error,
    previous: ordered.findLast((pass, index) => index < place && filtered.has(pass)),
    next: ordered.find((pass, index) => index > place && filtered.has(pass)),
  };
}
