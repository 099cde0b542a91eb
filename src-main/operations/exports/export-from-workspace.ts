import { passSpan, widened } from '../../engine/base/spans';
import { MS_PER_HOUR } from '../../engine/base/units';
import type { ExportQuestion } from '../../queries/exports/export-schedule';
import { exportText, exportWarnings, refuseEmpty } from '../../queries/exports/export-schedule';
import { StaleEdit } from '../../workspace/scenarios';
import { workspaceInputs } from '../schedule/workspace-inputs';
import type { Services } from '../services';

/** Each exported contact's id is stored, so that later exports name it the same however far its pass moves. */
export async function exportFromWorkspace(
  services: Services,
  question: ExportQuestion,
  onWarnings?: (warnings: string[]) => void,
): Promise<string> {
  const { workspace, jobs, nowMs } = services;
  const { id: scenarioId, scenario } = workspace.openScenario();
  const span = question.ref ? passSpan(question.ref) : question.window;
  const revisions = (): string =>
    workspace.decisions
      .within(scenarioId, widened(span, 2 * MS_PER_HOUR))
      .map(({ id, revision }) => `${id}:${revision}`)
      .join();
  const before = revisions();
  const content = await jobs.run('Exporting', 'computeExport', {
    inputs: workspaceInputs(services, span, scenarioId),
    question,
  });
  refuseEmpty(question, content);
  workspace.database.transaction(() => {
    if (revisions() !== before)
      throw new StaleEdit('The schedule was changed while it was being exported. Export it again.');
    for (const { decision } of content.rows)
      if (!decision.wasExported) workspace.decisions.markExported(scenarioId, decision);
  });
  onWarnings?.(exportWarnings(content));
  return exportText(question, content, scenario.name ?? 'Skymargin', nowMs());
}
