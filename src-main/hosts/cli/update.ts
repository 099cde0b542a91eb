import { InputError } from '../../engine/base/input-error';
import { quoted } from '../../formats/text';
import { QUERY, updateElements } from '../../operations/sources/update-elements';
import { withServices } from './input';
import type { OutputOptions } from './options';
import { print } from './output';

export async function update(
  options: OutputOptions & { group?: string[]; satellite?: string[] },
): Promise<void> {
  const { group = [], satellite = [] } = options;
  const queries = [...group.map((name) => `GROUP=${name}`), ...satellite.map((number) => `CATNR=${number}`)];
  const bad = queries.find((query) => !QUERY.test(query));
  if (bad) {
    const typed = bad.slice(bad.indexOf('=') + 1);
    throw new InputError(`${quoted(typed)} is not a group's name or a catalogue number.`);
  }
  const results = await withServices((services) =>
    updateElements(services, queries.length > 0 ? queries : undefined),
  );
  print(
    options,
    { results },
    () =>
      results.map(({ query, message }) => `${query}: ${message}`).join('\n') ||
      'There is nothing to update. Name a --group or a --satellite.',
  );
  if (results.some(({ outcome }) => outcome === 'refused' || outcome === 'unreachable')) process.exitCode = 1;
}
