import { importElements } from '../../operations/import-elements';
import { importScenario } from '../../operations/manage-scenarios';
import { readUserFile, withServices } from './input';
import type { OutputOptions } from './options';
import { print, warn } from './output';

export function importFiles(
  paths: readonly string[],
  options: OutputOptions & { scenario?: boolean },
): Promise<void> {
  const files = paths.map((path) => readUserFile(path));
  return withServices(async (services) => {
    const imported: { file: string; summary: string }[] = [];
    for (const file of files) {
      if (options.scenario) {
        const added = importScenario(services.workspace, file);
        imported.push({ file: file.name, ...added, summary: `opened as "${added.name}"` });
      } else {
        const result = await importElements(services, file);
        warn(result.problems);
        imported.push({
          file: file.name,
          ...result,
          summary: `${result.sets} element sets, ${result.newSets} of them new`,
        });
      }
    }
    print(options, { imported }, () =>
      imported.map(({ file, summary }) => `${file}: ${summary}.`).join('\n'),
    );
  });
}
