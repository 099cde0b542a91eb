import type { StationTracking, TrackingView } from '../../src-main/api/types';
import { ask, queryClient, useApi } from '../common/api';
import { notify } from '../common/notices';

const NOTHING: TrackingView = { stations: [], followable: [], canPickFile: false };

export const isArmed = ({ phase }: StationTracking): boolean => phase !== 'stopped';

export const faultsOf = ({ rotator, radio, fault }: StationTracking): string[] =>
  [rotator?.fault && `Rotator: ${rotator.fault}`, radio?.fault && `Radio: ${radio.fault}`, fault].filter(
    (text): text is string => Boolean(text),
  );

const UNKNOWN = 'Skymargin is not answering, so the state of the hardware is not known.';

/** With no answer, the last good state must not go on showing. */
export function useTracking(): TrackingView {
  const { data = NOTHING, error } = useApi<TrackingView>('tracking', {}, { refetchInterval: 1000 });
  if (!error) return data;
  return {
    ...data,
    stations: data.stations.map((entry) =>
      isArmed(entry) ? { ...entry, rotator: undefined, radio: undefined, fault: UNKNOWN } : entry,
    ),
  };
}

export async function command(verb: 'arm' | 'stop' | 'park', body: object = {}): Promise<void> {
  const view = await ask<TrackingView>(`tracking/${verb}`, body);
  await queryClient.invalidateQueries({ queryKey: ['tracking'] });
  for (const { station, fault } of verb === 'stop' ? view.stations : [])
    if (fault?.includes('may still be moving')) notify({ level: 'critical', title: `${station}: ${fault}` });
}
