import type { TimeSpan } from '../../engine/base/units';
import type { ContactAvailability } from '../../queries/schedule/schedule-text';
import type { ScheduleView } from '../../queries/schedule/schedule-view';
import type { Services } from '../services';
import { storedRequest } from './workspace-inputs';

export interface OpenSchedule extends ScheduleView {
  readonly scenarioId: number;
}

/** The JSON of an `OpenSchedule`, which a route can send without parsing it. */
export function viewScheduleText(services: Services, window: TimeSpan): Promise<string> {
  const scenarioId = services.workspace.settings.read().openScenarioId;
  const request = { ...storedRequest(services, window, scenarioId), extra: { scenarioId } };
  return services.jobs.run('Planning', 'computeScheduleText', request);
}

export const viewSchedule = async (services: Services, window: TimeSpan): Promise<OpenSchedule> =>
  JSON.parse(await viewScheduleText(services, window));

export function viewContactAvailability(
  services: Services,
  window: TimeSpan,
): Promise<ContactAvailability[]> {
  const request = storedRequest(services, window, services.workspace.settings.read().openScenarioId);
  return services.jobs.run('Working out availability', 'computeContactAvailability', request);
}
