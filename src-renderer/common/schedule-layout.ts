import { useMemo } from 'react';
import type { ScheduleFilter, ScheduleLayout } from '../../src-main/api/types';
import { api } from './api';
import { useAppState } from './app-state';
import { attempt } from './notices';
import { Store, useStore } from './store';

/** Typing and scrolling are saved once they pause for this long. */
const SAVE_AFTER_MS = 250;

const NO_FILTER: ScheduleFilter = {};

/** The layout as it is drawn. It is undefined until the first change, and the stored one serves until then. */
const drawn = new Store<ScheduleLayout | undefined>(undefined);
/** The same with the newest scroll position, which no view needs to be redrawn for. */
let newest: ScheduleLayout | undefined;
let saveTimer: ReturnType<typeof setTimeout> | undefined;

function saveNow(): void {
  if (saveTimer === undefined) return;
  clearTimeout(saveTimer);
  saveTimer = undefined;
  // The workspace does not count this write as a change, so nothing is planned again.
  attempt(() => api.preferences.$patch({ json: { scheduleLayout: newest } }, { init: { keepalive: true } }));
}

function keep(layout: ScheduleLayout): void {
  newest = layout;
  clearTimeout(saveTimer);
  saveTimer = setTimeout(saveNow, SAVE_AFTER_MS);
}

addEventListener('pagehide', saveNow);

/** A filter names antennas and satellites, so it does not carry over to another scenario. */
function forScenario(layout: ScheduleLayout, scenarioId: number): ScheduleLayout {
  return layout.scenarioId === scenarioId
    ? layout
    : { ...layout, scenarioId, filter: undefined, scrollPx: 0 };
}

export interface LayoutControls {
  readonly layout: Omit<ScheduleLayout, 'scrollPx'>;
  readonly filter: ScheduleFilter;
  readonly changeLayout: (changes: ScheduleLayout) => void;
  readonly readScrollPx: () => number;
  readonly keepScrollPx: (scrollPx: number) => void;
}

/** The Schedule's filter, sort, columns, range and scroll position. They are kept in the workspace. */
export function useScheduleLayout(): LayoutControls {
  const { open, preferences } = useAppState();
  const shown = useStore(drawn) ?? preferences.scheduleLayout;
  return useMemo(() => {
    const layout = forScenario(shown, open.id);
    const current = (): ScheduleLayout => forScenario(newest ?? shown, open.id);
    return {
      layout,
      filter: layout.filter ?? NO_FILTER,
      changeLayout: (changes) => {
        // Other rows, or another order, are read from the top.
        const startsAtTop = 'filter' in changes || 'sort' in changes || 'startDay' in changes;
        const changed = { ...current(), ...(startsAtTop && { scrollPx: 0 }), ...changes };
        keep(changed);
        drawn.set(changed);
      },
      readScrollPx: () => current().scrollPx ?? 0,
      keepScrollPx: (scrollPx) => keep({ ...current(), scrollPx }),
    };
  }, [shown, open.id]);
}
