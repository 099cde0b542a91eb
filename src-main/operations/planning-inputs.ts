import { designSatellite } from '../engine/orbit/design-orbit';
import type { Satellite } from '../engine/orbit/elements';
import { entriesOf } from '../engine/scenario/interference';
import type { Scenario } from '../engine/scenario/scenario';
import { type PlanningInputs, widened } from '../engine/schedule/scenario-plan';
import { MS_PER_HOUR, type TimeSpan, type UtcMs } from '../engine/units';
import { climateAt } from './climate';
import { storedForecasts } from './forecasts';
import type { Services } from './services';

export const MAX_WINDOW_HOURS = 24 * 366;
/** Daily limits look to the ends of the UTC day, and a moved pass a little further. */
const REACH_MS = 26 * MS_PER_HOUR;

export function windowOf(fromMs: UtcMs, hours: number): TimeSpan {
  return { fromMs: Math.round(fromMs), toMs: Math.round(fromMs + hours * MS_PER_HOUR) };
}

/** A scenario's design orbits, which take the place of any elements under the same number. */
export function withDesigns(
  { satellites: settings = [] }: Scenario,
  satellites: readonly Satellite[],
): Satellite[] {
  const designs = settings.flatMap(({ noradId, design }) => (design ? designSatellite(noradId, design) : []));
  return [
    ...satellites.filter(({ noradId }) => !designs.some((design) => design.noradId === noradId)),
    ...designs,
  ];
}

function othersNamed({ links, crossLinks = [] }: Scenario): { noradIds: Set<number>; prefixes: string[] } {
  const entries = links.flatMap((link) => entriesOf(link, 'satellites'));
  return {
    noradIds: new Set([
      ...entries.flatMap(({ noradIds = [] }) => noradIds),
      ...crossLinks.flatMap(({ fromNoradId, toNoradId }) => [fromNoradId, toNoradId]),
    ]),
    prefixes: [...new Set(entries.flatMap(({ namePrefix }) => namePrefix?.toUpperCase() ?? []))],
  };
}

export function planningInputs(
  homeFolder: string,
  scenario: Scenario,
  satellites: readonly Satellite[],
): PlanningInputs {
  const linked = new Set(scenario.links.map((link) => link.noradId));
  const all = withDesigns(scenario, satellites);
  const { noradIds, prefixes } = othersNamed(scenario);
  return {
    scenario,
    satellites: all.filter(({ noradId }) => linked.has(noradId)),
    others: all.filter(
      ({ noradId, name }) =>
        noradIds.has(noradId) || prefixes.some((prefix) => name.toUpperCase().startsWith(prefix)),
    ),
    climates: new Map(
      scenario.stations.map((station) => [station.id, climateAt(homeFolder, station, station.climate)]),
    ),
  };
}

/** A scenario, by default the open one, with the elements and decisions that a span of time needs. */
export function workspaceInputs(
  services: Services,
  span: TimeSpan,
  scenarioId = services.workspace.settings.read().openScenarioId,
): PlanningInputs {
  const { workspace, homeFolder, nowMs } = services;
  const { scenario } = workspace.scenarios.get(scenarioId);
  const { noradIds, prefixes } = othersNamed(scenario);
  const satellites = workspace.catalogue.satellites(widened(span, REACH_MS), [
    ...scenario.links.map((link) => link.noradId),
    ...noradIds,
    ...prefixes.flatMap((prefix) => workspace.catalogue.numbersNamed(prefix)),
  ]);
  return {
    ...planningInputs(homeFolder, scenario, satellites),
    forecasts:
      scenario.weather.kind === 'forecast'
        ? { nowMs: nowMs(), byStation: storedForecasts(services, scenario.stations) }
        : undefined,
    decisions: workspace.decisions.within(scenarioId, widened(span, REACH_MS)),
  };
}
