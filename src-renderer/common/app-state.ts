import { createContext, useContext, useMemo } from 'react';
import type { AppState } from '../../src-main/api/types';
import { api, hasChanged, type JsonBody, queryClient, refreshViews } from './api';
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

export function setPreferences(values: JsonBody<typeof api.preferences.$patch>): void {
  attempt(async () => {
    // A preference changes no result, so it must not refresh every view. The second call of `hasChanged` marks
    // this write as seen, and the first catches any other write that came before it.
    const wasChangedElsewhere = await hasChanged();
    await api.preferences.$patch({ json: values });
    await hasChanged();
    await (wasChangedElsewhere
      ? refreshViews()
      : queryClient.invalidateQueries({ queryKey: [api.state.$path()] }));
  });
}

/** Sets the clock, or with null goes live, now and for the next start. */
export function setClock(timeMs: number | null): void {
  runClock(timeMs);
  setPreferences({ clockSetToMs: timeMs });
}

export function satelliteName(
  { satellites, open }: AppState,
  noradId: number,
  scenario = open.scenario,
): string {
  const design = scenario.satellites?.find((settings) => settings.noradId === noradId)?.design;
  return (
    design?.name ?? satellites.find((satellite) => satellite.noradId === noradId)?.name ?? `No. ${noradId}`
  );
}
