import type { UseQueryResult } from '@tanstack/react-query';
import { useCallback, useMemo } from 'react';
import type { OpenSchedule, PassRef, PlanReport, ScheduledPass } from '../../src-main/api/types';
import { passReference } from '../../src-main/common/pass-reference';
import { api, useGet } from './api';
import { useAppState } from './app-state';
import { useNowMs } from './clock';
import { selection } from './navigation';
import { presentEndMs } from './present-times';
import { useScheduleLayout } from './schedule-layout';
import { useStore } from './store';
import { startOfDayMs } from './zoned-time';

export const MS_PER_HOUR = 3_600_000;

export interface TimeWindow {
  readonly fromMs: number;
  readonly hours: number;
}

/** The window begins on the clock's hour, so it moves on by itself. */
export function useWindow(): TimeWindow {
  return { fromMs: useNowMs(MS_PER_HOUR), hours: useAppState().preferences.windowHours };
}

/** The dates that the Schedule and the Pass screen show. They are the clock's window until a start day is chosen. */
export function useRange(): TimeWindow {
  const window = useWindow();
  const { timeZone } = useAppState().preferences;
  const { startDay } = useScheduleLayout().layout;
  return startDay ? { fromMs: startOfDayMs(startDay, timeZone), hours: window.hours } : window;
}

type ScheduleQuery = Pick<UseQueryResult<OpenSchedule>, 'data' | 'error' | 'isFetching' | 'refetch'>;

/** The schedule of the clock's window, or of the one given. Views that ask for the same window share one reply. */
export function useSchedule(window?: TimeWindow): ScheduleQuery {
  const clockWindow = useWindow();
  const { id } = useAppState().open;
  const { data, error, isFetching, refetch } = useGet(
    api.schedule,
    { query: window ?? clockWindow },
    { keepLast: true },
  );
  // Just after a change of scenario, the last reply is still the other one's.
  return { data: data?.scenarioId === id ? data : undefined, error, isFetching, refetch };
}

const NONE: readonly ScheduledPass[] = [];

/** Empty after a failure, so that no view shows passes from settings that no longer hold. */
export function usePasses(window?: TimeWindow): readonly ScheduledPass[] {
  const { data, error } = useSchedule(window);
  return error || !data ? NONE : data.passes;
}

/** The contact under way or next to come; failing that, any pass. */
export function useNextPass(window?: TimeWindow): ScheduledPass | undefined {
  const passes = usePasses(window);
  const nowMs = useNowMs();
  return useMemo(
    () =>
      passes.find((pass) => pass.scheduled && presentEndMs(pass) > nowMs) ??
      passes.find((pass) => presentEndMs(pass) > nowMs),
    [passes, nowMs],
  );
}

const MOVE_TOLERANCE_MS = 15 * 60_000;

function findAgain(passes: readonly ScheduledPass[], ref: PassRef): ScheduledPass | undefined {
  const gapMs = (pass: PlanReport): number =>
    Math.max(Date.parse(pass.aos) - ref.losMs, ref.aosMs - Date.parse(pass.los));
  return passes
    .filter(
      (pass) =>
        pass.stationId === ref.stationId && pass.linkId === ref.linkId && gapMs(pass) < MOVE_TOLERANCE_MS,
    )
    .sort((a, b) => gapMs(a) - gapMs(b))[0];
}

/**
 * The reference that a view of a pass is requested and cached with. A draft gets its decision's id at its first
 * edit, so the id is left out until approval: otherwise that edit would drop the cached view and fetch it again.
 */
export function referenceForViewing(pass: ScheduledPass): PassRef {
  const ref = passReference(pass);
  return pass.approval ? ref : { ...ref, decisionId: undefined };
}

export interface SelectedPass {
  /** Set even when the pass has left the window. */
  readonly ref: PassRef | undefined;
  readonly pass: ScheduledPass | undefined;
  readonly select: (pass: ScheduledPass) => void;
}

/** The picked pass, followed as new elements move it. Until one is picked, the range's next contact. */
export function useSelected(): SelectedPass {
  const scenarioId = useAppState().open.id;
  const range = useRange();
  const passes = usePasses(range);
  const clockPasses = usePasses();
  const next = useNextPass(range);
  const stored = useStore(selection);
  const picked = stored?.scenarioId === scenarioId ? stored : undefined;
  const pass = useMemo(
    // A pass that was picked on Live or in the review list may lie outside the range.
    () => (picked ? (findAgain(passes, picked) ?? findAgain(clockPasses, picked)) : (next ?? passes.at(0))),
    [passes, clockPasses, picked, next],
  );
  return {
    pass,
    ref: useMemo(() => (pass ? referenceForViewing(pass) : picked), [pass, picked]),
    select: useCallback(
      (chosen) => selection.set({ ...referenceForViewing(chosen), scenarioId }),
      [scenarioId],
    ),
  };
}
