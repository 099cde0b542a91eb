import type { UtcMs } from '../../engine/base/units';
import type { ElementFile } from '../../formats/elements/read-elements';
import type { UserFile } from '../../formats/text';
import type { Services } from '../services';

export interface ElementImport {
  readonly format: string;
  readonly sets: number;
  readonly newSets: number;
  readonly satellites: number;
  readonly medianEpochMs: UtcMs;
  readonly badRecords: number;
  /** Any doubt about the file as a whole, then the messages of the first bad records. */
  readonly problems: readonly string[];
}

const MAX_PROBLEMS = 200;

export function storeElements(
  { workspace }: Services,
  { format, sets, problems, notes }: ElementFile,
): ElementImport {
  return {
    format,
    sets: sets.length,
    newSets: workspace.catalogue.add(sets),
    satellites: new Set(sets.map((set) => set.noradId)).size,
    medianEpochMs: Float64Array.from(sets, (set) => set.epochMs).sort()[Math.floor(sets.length / 2)],
    badRecords: problems.length,
    problems: [...notes, ...problems.slice(0, MAX_PROBLEMS).map(({ message }) => message)],
  };
}

export async function importElements(services: Services, file: UserFile): Promise<ElementImport> {
  return storeElements(services, await services.jobs.run('Reading elements', 'readElements', file));
}
