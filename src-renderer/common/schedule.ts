import type { UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { OpenSchedule, PassRef, PlanReport, ScheduledPass } from '../../src-main/api/types';
import { passReference } from '../../src-main/common/pass-reference';
import { api, useGet } from './api';
import { useAppState } from './app-state';
import { useNowMs } from './clock';
import { selection } from './navigation';
import { useStore } from './store';

export const MS_PER_HOUR = 3_600_000;

/** The window begins on the clock's hour, so it moves on by itself. */
export function useWindow(): { fromMs: number; hours: number } {
  return { fromMs: useNowMs(MS_PER_HOUR), hours: useAppState().preferences.windowHours };
}

/** The one list of passes that every view reads. */
export function useSchedule(): Pick<
  UseQueryResult<OpenSchedule>,
  'data' | 'error' | 'isFetching' | 'refetch'
> {
  const { id } = useAppState().open;
  const { data, error, isFetching, refetch } = useGet(
    api.schedule,
    { query: useWindow() },
    { keepLast: true },
  );
  // Just after a change of scenario, the last reply is still the other one's.
  return { data: data?.scenarioId === id ? data : undefined, error, isFetching, refetch };
}

const NONE: readonly ScheduledPass[] = [];

/** Empty after a failure, so that no view shows passes from settings that no longer hold. */
export function usePasses(): readonly ScheduledPass[] {
  const { data, error } = useSchedule();
  return error || !data ? NONE : data.passes;
}

/** The contact under way or next to come; failing that, any pass. */
export function useNextPass(): ScheduledPass | undefined {
  const passes = usePasses();
  const now = new Date(useNowMs()).toISOString();
  return useMemo(
    () => passes.find((pass) => pass.scheduled && pass.los > now) ?? passes.find((pass) => pass.los > now),
    [passes, now],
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

/** The picked pass, followed as new elements move it. Until one is picked, the next contact. */
export function useSelected(): SelectedPass {
  const scenarioId = useAppState().open.id;
  const passes = usePasses();
  const next = useNextPass();
  const stored = useStore(selection);
  const picked = stored?.scenarioId === scenarioId ? stored : undefined;
  const pass = useMemo(() => (picked ? findAgain(passes, picked) : next), [passes, picked, next]);
  return {
    pass,
    ref: useMemo(() => (pass ? referenceForViewing(pass) : picked), [pass, picked]),
    select: (chosen) => selection.set({ ...referenceForViewing(chosen), scenarioId }),
  };
}
