import { widened } from '../../engine/base/spans';
import type { TimeSpan } from '../../engine/base/units';
import { MS_PER_HOUR } from '../../engine/base/units';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { othersNamed, planningInputs } from '../../queries/schedule/planning-inputs';
import type { Services } from '../services';
import { storedForecasts } from '../sources/forecasts';

/** Daily limits look to the ends of the UTC day, and a moved pass a little further. */
const REACH_MS = 26 * MS_PER_HOUR;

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
