import { InputError } from '../../engine/base/input-error';
import { type LogMapping, mappingSchema } from '../../formats/logs/mapping';
import { validated } from '../../formats/validation';
import type { ReadLog } from '../../queries/measurements/comparison';
import { parseLog } from '../../queries/measurements/parse-log';
import { readUserFile } from './input';
import { progress } from './output';

export const flagForField = (field: string): string =>
  `--${field.replace(/Id$/, '').replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

const ANSWERS: Readonly<Record<string, string>> = {
  timeFormat: ' day-first, month-first or another of those in --help',
  timeZone: ', such as Europe/Berlin, or Etc/GMT-2 for 2 h ahead of UTC',
  timeColumn: ' and --time-format',
};

export function mappingFrom(options: object): LogMapping {
  const given = Object.entries(options).filter(([key]) => key in mappingSchema.shape);
  return validated(mappingSchema, Object.fromEntries(given), ({ field }) => flagForField(field));
}

/** Where the app would ask at a field, the command line names the flag. */
export async function namingFlags<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const field = error instanceof InputError && error.fields[0]?.field;
    if (!field || !(field in mappingSchema.shape || field.endsWith('Id'))) throw error;
    throw new InputError(`${error.message} Say so with ${flagForField(field)}${ANSWERS[field] ?? ''}.`);
  }
}

export async function readLogs(
  paths: readonly string[],
  mapping: LogMapping,
): Promise<{ logs: ReadLog[]; notes: string[] }> {
  if (paths.length === 0) throw new InputError('Name at least one log after the scenario.');
  const logs: ReadLog[] = [];
  const notes = new Set<string>();
  for (const path of paths) {
    const { log, question, isSimulated } = await parseLog(
      { file: readUserFile(path), mapping },
      progress(`Reading ${path}`),
    );
    if (!log)
      throw new InputError(
        question?.field ? `${path}: ${question.message}` : String(question?.message),
        question && [question],
      );
    logs.push({ ...log, name: path, isSimulated });
    for (const note of log.notes) notes.add(note);
  }
  return { logs, notes: [...notes] };
}
