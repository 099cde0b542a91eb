import { MAP_FILES } from '../../clients/climate-maps/manifest';
import { errorMessage } from '../../engine/base/input-error';
import { knowsRain, type SiteClimate, siteClimate } from '../../engine/climate/site-climate';
import { describeOverride } from '../../engine/scenario/override';
import type { Station } from '../../engine/scenario/station';
import { MODCODS, type Modcod } from '../../engine/waveforms/modcods';
import { climateAt, hasMaps } from '../../queries/sources/climate';
import type { CatalogueEntry } from '../../workspace/catalogue';
import type { StoredScenario } from '../../workspace/scenarios';
import type { Preferences } from '../../workspace/settings';
import type { Services } from '../services';
import { updateStatus } from '../sources/update-elements';
import { SAMPLE_CLOCK_MS } from './sample';

export interface AppState {
  readonly open: StoredScenario;
  readonly scenarios: readonly { readonly id: number; readonly name: string }[];
  readonly preferences: Preferences;
  readonly isSampleClock: boolean;
  readonly isSample: boolean;
  readonly userName: string;
  /** How many passes of the open scenario have a history. */
  readonly decisionCount: number;
  /** Set while a refusal from CelesTrak holds up the daily update. */
  readonly updateProblem?: string;
  readonly catalogueSize: number;
  /** The satellites of the open scenario's links, where the catalogue has elements for them. */
  readonly satellites: readonly CatalogueEntry[];
  /** Each station's climate by its id, before typed values are applied. */
  readonly climates: Readonly<Record<string, SiteClimate & { readonly knowsRain: boolean }>>;
  readonly maps: {
    readonly isInstalled: boolean;
    readonly problem?: string;
    readonly fileNames: readonly string[];
  };
  /** Each link's standing overrides in words, by the link's id. */
  readonly ruleTexts: Readonly<Record<string, readonly string[]>>;
  readonly modcods: readonly Modcod[];
  readonly tileUrl: string;
}

export function appState(services: Services): AppState {
  const { workspace, homeFolder, urls, userName } = services;
  const open = workspace.openScenario();
  const preferences = workspace.settings.read();
  let problem: string | undefined;
  // Damaged maps must not keep the app from opening, because the app is where they are installed again.
  const lookUpClimate = (station: Station): SiteClimate => {
    try {
      return climateAt(homeFolder, station);
    } catch (error) {
      problem = errorMessage(error);
      return siteClimate(station);
    }
  };
  const climates = open.scenario.stations.map((station) => {
    const untyped = lookUpClimate(station);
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
    isSample: open.scenario.name?.startsWith('Sample: ') ?? false,
    userName,
    decisionCount: workspace.decisions.count(open.id),
    updateProblem: preferences.dailyUpdate
      ? updateStatus(services).find(({ outcome }) => outcome === 'refused')?.message
      : undefined,
    catalogueSize: workspace.catalogue.size(),
    satellites: workspace.catalogue.entries(open.scenario.links.map((link) => link.noradId)),
    climates: Object.fromEntries(climates),
    maps: {
      isInstalled: hasMaps(homeFolder),
      problem,
      fileNames: MAP_FILES.map(({ path }) => path.split('/')[1]),
    },
    ruleTexts: Object.fromEntries(
      open.scenario.links.map(({ id, rules = [] }) => [id, rules.map((rule) => describeOverride(rule))]),
    ),
    modcods: MODCODS,
    tileUrl: urls.tiles,
  };
}
