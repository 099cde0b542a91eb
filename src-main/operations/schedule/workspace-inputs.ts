import { widened } from '../../engine/base/spans';
import { MS_PER_HOUR, type TimeSpan } from '../../engine/base/units';
import { LONGEST_MOVE_MS } from '../../engine/decisions/matching';
import type { Scenario } from '../../engine/scenario/scenario';
import { longestTurnaroundMs } from '../../engine/schedule/options';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { othersNamed, planningInputs } from '../../queries/schedule/planning-inputs';
import type { StoredRequest } from '../../queries/schedule/schedule-text';
import type { Services } from '../services';
import { storedForecasts } from '../sources/forecasts';

/** Daily limits look to the ends of the UTC day, and a moved pass a little further. */
const REACH_MS = 26 * MS_PER_HOUR;

/** The elements, climates and forecasts that a scenario needs over a span of time. */
export function scenarioInputs(services: Services, span: TimeSpan, scenario: Scenario): PlanningInputs {
  const { workspace, homeFolder, nowMs } = services;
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
  };
}

/** A scenario, by default the open one, with the elements and decisions that a span of time needs. */
export function workspaceInputs(
  services: Services,
  span: TimeSpan,
  scenarioId = services.workspace.settings.read().openScenarioId,
): PlanningInputs {
  const { scenarios, decisions } = services.workspace;
  return {
    ...scenarioInputs(services, span, scenarios.get(scenarioId).scenario),
    decisions: decisions.within(scenarioId, widened(span, REACH_MS)),
  };
}

/** For one pass: only the decisions that could be its own, or in its way. */
export function passInputs(
  services: Services,
  pass: TimeSpan,
  scenarioId = services.workspace.settings.read().openScenarioId,
): PlanningInputs {
  const { scenarios, decisions } = services.workspace;
  const { scenario } = scenarios.get(scenarioId);
  // A pass is looked for up to one move away, and its neighbours are matched two moves beyond that.
  const reachMs = 4 * LONGEST_MOVE_MS + Math.max(...scenario.stations.map(longestTurnaroundMs));
  return {
    ...scenarioInputs(services, pass, scenario),
    decisions: decisions.within(scenarioId, widened(pass, reachMs)),
  };
}

/** As `workspaceInputs`, with the decisions as they are stored, for the thread that keeps the schedule. */
export function storedRequest(services: Services, window: TimeSpan, scenarioId: number): StoredRequest {
  const { scenarios, decisions } = services.workspace;
  return {
    inputs: scenarioInputs(services, window, scenarios.get(scenarioId).scenario),
    documents: decisions.rowsWithin(scenarioId, widened(window, REACH_MS)),
    window,
  };
}
