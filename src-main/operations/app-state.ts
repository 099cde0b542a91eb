import { MODCODS, type Modcod } from '../engine/acm/modcods';
import { knowsRain, type SiteClimate } from '../engine/climate/site-climate';
import type { CatalogueEntry } from '../workspace/catalogue';
import type { StoredScenario } from '../workspace/scenarios';
import type { Preferences } from '../workspace/settings';
import { climateAt } from './planning-inputs';
import { SAMPLE_CLOCK_MS } from './sample';
import type { Services } from './services';

export interface AppState {
  readonly open: StoredScenario;
  readonly scenarios: readonly { readonly id: number; readonly name: string }[];
  readonly preferences: Preferences;
  readonly isSampleClock: boolean;
  readonly catalogueSize: number;
  /** Those of the open scenario's links that have elements. */
  readonly satellites: readonly CatalogueEntry[];
  /** By station id, before typed values are applied. */
  readonly climates: Readonly<Record<string, SiteClimate & { readonly knowsRain: boolean }>>;
  readonly modcods: readonly Modcod[];
  readonly tileUrl: string;
}

export function appState({ workspace, homeFolder, tileUrl }: Services): AppState {
  const open = workspace.openScenario();
  const preferences = workspace.settings.read();
  const climates = open.scenario.stations.map((station) => {
    const untyped = climateAt(homeFolder, station);
    return [
      station.id,
      { ...untyped, knowsRain: knowsRain({ ...untyped, typed: station.climate ?? {} }) },
    ] as const;
  });
  return {
    open,
    scenarios: workspace.scenarios.list(),
    preferences,
    isSampleClock: preferences.clockSetToMs === SAMPLE_CLOCK_MS,
    catalogueSize: workspace.catalogue.size(),
    satellites: workspace.catalogue.entries(open.scenario.links.map((link) => link.noradId)),
    climates: Object.fromEntries(climates),
    modcods: MODCODS,
    tileUrl,
  };
}
