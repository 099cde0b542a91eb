import { InputError } from '../../engine/base/input-error';
import { isoTime } from '../../engine/base/units';
import { note } from '../../engine/scenario/fields';
import { toSecond } from '../../formats/numbers';
import { printable } from '../../formats/text';
import { validated } from '../../formats/validation';
import { type Action, decide } from '../../operations/schedule/decide';
import { planFingerprint } from '../../queries/schedule/contact-report';
import { locatePass } from '../../queries/schedule/locate-pass';
import { withServices } from './input';
import type { LinkChoice, OutputOptions } from './options';
import { print, table } from './output';
import { nextPass } from './report';

type Verb = 'pin' | 'skip' | 'auto' | 'approve' | 'reopen' | 'flown' | 'history';

export async function contact(
  verb: Verb,
  options: OutputOptions & LinkChoice & { at: number; reason?: string },
): Promise<void> {
  const reason = validated(note.optional(), options.reason, () => '--reason');
  const { inputs, pass, ref } = await nextPass(undefined, options);
  const title = printable(`${pass.name} at ${pass.station}, ${toSecond(pass.aos)} to ${toSecond(pass.los)}`);
  if (pass.aos > isoTime(options.at + 1000))
    throw new InputError(`No pass is under way at that time. The next is ${title}.`);
  const chooseAction = (): Action | undefined => {
    if (verb === 'history') return undefined;
    if (verb === 'reopen' || verb === 'flown') return { type: verb };
    if (verb !== 'approve') return { type: 'choose', choice: verb };
    const { present, contact: inForce } = locatePass(inputs, ref);
    return { type: 'approve', fingerprint: planFingerprint(present ?? inForce) };
  };
  const history = await withServices((services) => {
    const { workspace } = services;
    const action = chooseAction();
    const scenarioId = workspace.settings.read().openScenarioId;
    const id = action
      ? decide(services, { scenarioId, ref, revision: pass.revision, action, reason }).id
      : pass.decisionId;
    return workspace.decisions
      .history(id ?? 0)
      .map(({ atMs, ...entry }) => ({ at: isoTime(atMs), ...entry }));
  });
  print(options, { noradId: pass.noradId, station: pass.station, aos: pass.aos, history }, () =>
    [
      title,
      table(
        history,
        (['at', 'who', 'what', 'why'] as const).map((key) => ({
          title: key,
          isText: true,
          cell: (entry) => entry[key] ?? '',
        })),
      ),
    ].join('\n'),
  );
}
