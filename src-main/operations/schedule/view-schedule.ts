import type { TimeSpan } from '../../engine/base/units';
import type { ScheduleView } from '../../queries/schedule/schedule-view';
import type { Services } from '../services';
import { workspaceInputs } from './workspace-inputs';

export interface OpenSchedule extends ScheduleView {
  readonly scenarioId: number;
}

export async function viewSchedule(services: Services, window: TimeSpan): Promise<OpenSchedule> {
  const scenarioId = services.workspace.settings.read().openScenarioId;
  const inputs = workspaceInputs(services, window, scenarioId);
  return { ...(await services.jobs.run('Planning', 'computeSchedule', { inputs, window })), scenarioId };
}
