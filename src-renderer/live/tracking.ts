import type { StationTracking, TrackingView } from '../../src-main/api/types';
import { api, type JsonBody, queryClient, readReply, useGet } from '../common/api';
import { notify } from '../common/notices';

const NOTHING: TrackingView = { stations: [], followable: [], canPickFile: false };

export const isArmed = ({ phase }: StationTracking): boolean => phase !== 'stopped';

export const listFaults = ({ rotator, radio, fault }: StationTracking): string[] =>
  [rotator?.fault && `Rotator: ${rotator.fault}`, radio?.fault && `Radio: ${radio.fault}`, fault].filter(
    (text): text is string => Boolean(text),
  );

const UNKNOWN = 'Skymargin is not answering, so the state of the hardware is not known.';

/** If the server stops answering, armed stations show a fault in place of their last known state. */
export function useTracking(): TrackingView {
  const { data = NOTHING, error } = useGet(api.tracking, {}, { refetchInterval: 1000 });
  if (!error) return data;
  return {
    ...data,
    stations: data.stations.map((entry) =>
      isArmed(entry) ? { ...entry, rotator: undefined, radio: undefined, fault: UNKNOWN } : entry,
    ),
  };
}

const refreshTracking = (): Promise<void> =>
  queryClient.invalidateQueries({ queryKey: [api.tracking.$path()] });

export async function armStation(arming: JsonBody<typeof api.tracking.arm.$post>): Promise<void> {
  await api.tracking.arm.$post({ json: arming });
  await refreshTracking();
}

export async function parkRotator(stationId: string): Promise<void> {
  await api.tracking.park.$post({ json: { stationId } });
  await refreshTracking();
}

/** Stops and disarms one station, or every station if none is named. */
export async function stopTracking(stationId?: string): Promise<void> {
  const view = await readReply(api.tracking.stop.$post({ json: { stationId } }));
  await refreshTracking();
  for (const { station, fault } of view.stations)
    if (fault?.includes('may still be moving')) notify({ level: 'critical', title: `${station}: ${fault}` });
}
