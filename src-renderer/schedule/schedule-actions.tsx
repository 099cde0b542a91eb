import { type ReactElement, useState } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { useAppState, useTimeFormat } from '../common/app-state';
import { ExportDialog } from '../common/export-dialog';
import { counted } from '../common/format';
import { useKeys } from '../common/keys';
import { attempt, notify } from '../common/notices';
import { useSelected } from '../common/schedule';
import { useScheduleLayout } from '../common/schedule-layout';
import { ApproveMany } from './approve-many';
import { useDecideMany } from './decide-many';
import { describeFilter } from './filter-bar';
import { isScheduledDraft } from './pass-filter';

const CHOICES = [
  { choice: 'pin', label: 'Pin', done: 'pinned', hint: 'Take the selected passes.' },
  { choice: 'skip', label: 'Skip', done: 'skipped', hint: 'Leave the selected passes out.' },
  {
    choice: 'auto',
    label: 'Auto',
    done: 'left to the scheduler',
    hint: 'Leave the selected passes to the scheduler.',
  },
] as const;

function ChoiceButtons({ marked }: { marked: readonly ScheduledPass[] }): ReactElement {
  const decideMany = useDecideMany();
  const [isBusy, setBusy] = useState(false);
  const drafts = marked.filter(({ state }) => state === 'draft');
  const choose = async ({ choice, done }: (typeof CHOICES)[number]): Promise<void> => {
    setBusy(true);
    const { madeCount, refusals } = await decideMany(drafts, () => ({ type: 'choose', choice })).finally(() =>
      setBusy(false),
    );
    const frozenNote = drafts.length < marked.length ? ' Approved contacts stay as they are.' : '';
    notify({
      level: refusals.length > 0 ? 'caution' : 'normal',
      title: `${madeCount} of ${counted(marked.length, 'pass', 'passes')} ${done}.${frozenNote}`,
      details: refusals,
    });
  };
  return (
    <>
      {CHOICES.map((option) => (
        <button
          key={option.choice}
          type="button"
          title={option.hint}
          disabled={isBusy || drafts.length === 0}
          onClick={() => attempt(() => choose(option))}
        >
          {option.label}
        </button>
      ))}
    </>
  );
}

interface Props {
  readonly rows: readonly ScheduledPass[];
  readonly marked: readonly ScheduledPass[];
}

/** What can be done with the selected rows, and with all that the filter leaves. */
export function ScheduleActions({ rows, marked }: Props): ReactElement {
  const [dialog, setDialog] = useState<'approve-all' | 'approve-selected' | 'export'>();
  const { pass } = useSelected();
  const { short } = useTimeFormat();
  const description = describeFilter(useAppState(), useScheduleLayout().filter);
  const drafts = rows.filter(isScheduledDraft);
  const selected = marked.length === 0 && pass ? [pass] : marked;
  const close = (): void => setDialog(undefined);
  useKeys({ a: () => selected.length > 0 && setDialog('approve-selected') });
  return (
    <span className="row push actions">
      {marked.length > 0 ? (
        <>
          <ChoiceButtons marked={marked} />
          <button
            type="button"
            className="primary"
            disabled={!marked.some(isScheduledDraft)}
            onClick={() => setDialog('approve-selected')}
          >
            Approve selected…
          </button>
        </>
      ) : (
        <button
          type="button"
          title="Approve every scheduled draft that the filter leaves."
          disabled={drafts.length === 0}
          onClick={() => setDialog('approve-all')}
        >
          Approve all…
        </button>
      )}
      <button
        type="button"
        title="Export the contacts that the filter leaves."
        onClick={() => setDialog('export')}
      >
        Export…
      </button>
      {dialog === 'approve-all' && (
        <ApproveMany
          title="Approve the scheduled drafts"
          scope={
            description
              ? `The approval follows the filter (${description}).`
              : 'No filter is set, so the approval covers the whole range.'
          }
          passes={drafts}
          onClose={close}
        />
      )}
      {dialog === 'approve-selected' && (
        <ApproveMany
          title="Approve the selected drafts"
          scope={
            selected.length === 1
              ? `The approval is for ${selected[0].name} at ${selected[0].station}, ${short(selected[0].aos)}.`
              : 'The approval is for the selected rows.'
          }
          passes={selected}
          onClose={close}
        />
      )}
      {dialog === 'export' && (
        <ExportDialog
          filtered={
            description ? { description, contacts: rows.filter(({ scheduled }) => scheduled) } : undefined
          }
          onClose={close}
        />
      )}
    </span>
  );
}
