import { InputError } from '../../engine/base/input-error';
import type { Scenario } from '../../engine/scenario/scenario';
import { checkScenario, readScenario } from '../../formats/scenario-file';
import { printable, type UserFile } from '../../formats/text';
import type { Workspace } from '../../workspace/workspace';

function freeName(workspace: Workspace, wanted: string): string {
  const taken = new Set(workspace.scenarios.list().map(({ name }) => name));
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted.slice(0, 110)} (${copy})`;
  return name;
}

/** Adds a scenario beside the others and opens it; nothing is replaced. */
export function addScenario(
  workspace: Workspace,
  scenario: Scenario,
  fallbackName = 'Untitled',
): { id: number; name: string } {
  return workspace.database.transaction(() => {
    const name = freeName(workspace, scenario.name ?? fallbackName);
    const id = workspace.scenarios.add({ ...scenario, name });
    workspace.settings.change({ openScenarioId: id });
    return { id, name };
  });
}

export function importScenario(workspace: Workspace, file: UserFile): { id: number; name: string } {
  const stem = printable(file.name)
    .replace(/^.*[\\/]|\.json$/gi, '')
    .trim()
    .slice(0, 110);
  return addScenario(workspace, readScenario(file), stem || undefined);
}

export function saveScenario(workspace: Workspace, id: number, revision: number, draft: unknown): void {
  workspace.scenarios.save({ id, revision, scenario: checkScenario(draft) });
}

export function openScenario(workspace: Workspace, id: number): void {
  workspace.database.transaction(() =>
    workspace.settings.change({ openScenarioId: workspace.scenarios.get(id).id }),
  );
}

export function deleteScenario(workspace: Workspace, id: number): void {
  workspace.database.transaction(() => {
    const other = workspace.scenarios.list().findLast((entry) => entry.id !== id);
    if (!other) throw new InputError('The last scenario cannot be deleted. Add another first.');
    workspace.scenarios.remove(id);
    if (workspace.settings.read().openScenarioId === id)
      workspace.settings.change({ openScenarioId: other.id });
  });
}
