import elements from '../../../resources/sample-elements.json';
import delhi from '../../../resources/scenarios/delhi-iss.json';
import weilheim from '../../../resources/scenarios/weilheim-sample.json';
import { readElements } from '../../formats/elements/read-elements';
import { checkScenario } from '../../formats/scenario-file';
import type { Workspace } from '../../workspace/workspace';
import { addSampleLog } from '../measurements/sample-log';
import { addScenario } from './manage-scenarios';

/** The day after the sample's elements. */
export const SAMPLE_CLOCK_MS = Date.UTC(2026, 7, 17);

export function fillWithSample(workspace: Workspace): void {
  const bytes = new TextEncoder().encode(JSON.stringify(elements));
  workspace.catalogue.add(readElements({ name: 'the sample', bytes }).sets);
  const { id: weilheimId } = addScenario(workspace, checkScenario(weilheim));
  addScenario(workspace, checkScenario(delhi));
  workspace.settings.change({ openScenarioId: weilheimId, clockSetToMs: SAMPLE_CLOCK_MS });
  addSampleLog(workspace, SAMPLE_CLOCK_MS);
}
