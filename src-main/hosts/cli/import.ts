import { importLog } from '../../operations/measurements/import-log';
import { workspaceInputs } from '../../operations/schedule/workspace-inputs';
import { importScenario } from '../../operations/setup/manage-scenarios';
import { importElements } from '../../operations/sources/import-elements';
import { windowFromHours } from '../../queries/schedule/planning-inputs';
import { selectStationsAndLinks } from './choices';
import { readUserFile, withServices } from './input';
import { mappingFrom, namingFlags } from './log-input';
import type { LinkChoice, OutputOptions } from './options';
import { print, warn } from './output';

export function importFiles(
  paths: readonly string[],
  options: OutputOptions & LinkChoice & { scenario?: boolean; logs?: boolean },
): Promise<void> {
  const files = paths.map((path) => readUserFile(path));
  return withServices(async (services) => {
    const imported: { file: string; summary: string }[] = [];
    for (const file of files) {
      if (options.scenario) {
        const added = importScenario(services.workspace, file);
        imported.push({ file: file.name, ...added, summary: `opened as "${added.name}"` });
      } else if (options.logs) {
        const { stations, links } = selectStationsAndLinks(
          workspaceInputs(services, windowFromHours(Date.now(), 1)),
          options,
        );
        const stationId = stations.length === 1 ? stations[0].id : undefined;
        const linkId = links.length === 1 ? links[0].id : undefined;
        const result = await namingFlags(() =>
          importLog(services, file, { stationId, linkId, mapping: mappingFrom(options) }),
        );
        warn(result.notes, 'note');
        const summary = {
          added: `${result.rows} readings`,
          known: 'already imported',
          reread: `${result.rows} readings, read again`,
        };
        imported.push({ file: file.name, ...result, summary: summary[result.outcome] });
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
