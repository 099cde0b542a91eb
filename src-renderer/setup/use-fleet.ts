import { useMemo } from 'react';
import type { FleetElements } from '../../src-main/api/types';
import { api, usePost } from '../common/api';
import { satelliteName, useAppState } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { useStore } from '../common/store';
import { currentDraft, drafts } from './draft';
import { type FleetSatellite, groupIntoFleet } from './fleet';

export interface FleetRow extends FleetSatellite {
  readonly name: string;
  readonly isDesign: boolean;
  /** Undefined if the catalogue has none, and until it has answered. */
  readonly elements?: FleetElements;
}

/** Ages are shown to a tenth of a day, so they need not be asked for more often than this. */
const AGE_STEP_MS = 600_000;

/** The satellites of the draft, with the names and elements of those that are not saved yet too. */
export function useFleet(): { rows: readonly FleetRow[]; isLoading: boolean } {
  const state = useAppState();
  useStore(drafts);
  const { scenario } = currentDraft(state.open);
  const fleet = useMemo(() => groupIntoFleet(scenario.links), [scenario.links]);
  const json = { noradIds: fleet.map(({ noradId }) => noradId), atMs: useNowMs(AGE_STEP_MS) };
  const { data, isFetching } = usePost(api.fleet, { json }, { keepLast: true });
  const rows = useMemo(() => {
    const known = new Map(data?.map((elements) => [elements.noradId, elements]));
    const designs = new Set(
      scenario.satellites?.filter(({ design }) => design).map(({ noradId }) => noradId),
    );
    return fleet.map((satellite) => {
      const isDesign = designs.has(satellite.noradId);
      const elements = isDesign ? undefined : known.get(satellite.noradId);
      const name = elements?.name ?? satelliteName(state, satellite.noradId, scenario);
      return { ...satellite, name, isDesign, elements };
    });
  }, [data, fleet, scenario, state]);
  return { rows, isLoading: isFetching };
}
