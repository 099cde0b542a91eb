import { createContext, useContext, useMemo } from 'react';
import type { AppState, Preferences } from '../../src-main/api/types';
import { ask, queryClient } from './api';
import { runClock } from './clock';
import { type TimeFormat, timeFormat } from './format';
import { attempt } from './notices';

export const AppStateContext = createContext<AppState | null>(null);

export function useAppState(): AppState {
  const state = useContext(AppStateContext);
  if (!state) throw new Error('The app state is not loaded.');
  return state;
}

export function useTimeFormat(): TimeFormat {
  const { timeZone } = useAppState().preferences;
  return useMemo(() => timeFormat(timeZone), [timeZone]);
}

export function setPreferences(values: Partial<Preferences>): void {
  attempt(async () => {
    await ask('preferences', values, 'PATCH');
    await queryClient.invalidateQueries({ queryKey: ['state'] });
  });
}

/** Sets the clock, or with null goes live, now and for the next start. */
export function setClock(timeMs: number | null): void {
  runClock(timeMs);
  setPreferences({ clockSetToMs: timeMs });
}

export function satelliteName({ satellites }: AppState, noradId: number): string {
  return satellites.find((satellite) => satellite.noradId === noradId)?.name ?? `No. ${noradId}`;
}
