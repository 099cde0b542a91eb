import type { AppState, Pins, Weather } from '../../src-main/api/types';
import { useAppState } from '../common/app-state';
import type { NumberEntry } from '../common/form/inputs';
import { goTo } from '../common/navigation';
import { Store, useStore } from '../common/store';

/** What the studies are asked about. None of it changes the scenario. */
export interface Conditions {
  readonly scenarioId: number;
  readonly study: 'budget' | 'availability' | 'cross-link' | 'hopping';
  readonly isUplink?: boolean;
  readonly stationId: string;
  readonly linkId: string;
  readonly elevationDeg: NumberEntry;
  readonly orbitAltitudeKm?: NumberEntry;
  /** Left out, it is the scenario's. */
  readonly weather?: Weather;
  readonly modcod?: string;
  readonly pins: Pins;
}

const stored = new Store<Conditions | null>(null);

function current({ open }: AppState, kept: Conditions | null): Conditions {
  const { stations, links } = open.scenario;
  const isStillThere =
    kept?.scenarioId === open.id &&
    stations.some(({ id }) => id === kept.stationId) &&
    links.some(({ id }) => id === kept.linkId);
  if (isStillThere) return kept;
  return {
    scenarioId: open.id,
    study: kept?.study ?? 'budget',
    stationId: stations[0].id,
    linkId: links[0]?.id ?? '',
    elevationDeg: 10,
    pins: {},
  };
}

export function useConditions(): [Conditions, (changes: Partial<Conditions>) => void] {
  const conditions = current(useAppState(), useStore(stored));
  return [conditions, (changes) => stored.set({ ...conditions, ...changes })];
}

export function openBudgetStudy(conditions: Omit<Conditions, 'study'>): void {
  stored.set({ ...conditions, study: 'budget' });
  goTo('studies');
}
