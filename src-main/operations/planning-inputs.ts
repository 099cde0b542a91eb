import type { Satellite } from '../engine/orbit/elements';
import type { Scenario } from '../engine/scenario/scenario';
import type { PlanningInputs } from '../engine/schedule/scenario-plan';
import { MS_PER_HOUR, type TimeSpan, type UtcMs } from '../engine/units';
import { climateAt } from './climate';
import type { Services } from './services';

export const MAX_WINDOW_HOURS = 24 * 366;

export function windowOf(fromMs: UtcMs, hours: number): TimeSpan {
  return { fromMs: Math.round(fromMs), toMs: Math.round(fromMs + hours * MS_PER_HOUR) };
}

export function planningInputs(
  homeFolder: string,
  scenario: Scenario,
  satellites: readonly Satellite[],
): PlanningInputs {
  const linked = new Set(scenario.links.map((link) => link.noradId));
  return {
    scenario,
    satellites: satellites.filter(({ noradId }) => linked.has(noradId)),
    climates: new Map(
      scenario.stations.map((station) => [station.id, climateAt(homeFolder, station, station.climate)]),
    ),
  };
}

/** The open scenario, with the elements that a span of time needs. */
export function workspaceInputs({ workspace, homeFolder }: Services, span: TimeSpan): PlanningInputs {
  const { scenario } = workspace.openScenario();
  const noradIds = scenario.links.map((link) => link.noradId);
  return planningInputs(homeFolder, scenario, workspace.catalogue.satellites(span, noradIds));
}
