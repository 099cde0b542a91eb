import { type ReactElement, useState } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { bitsText } from '../../src-main/common/figures';
import { api, readReply, refreshViews } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { buildEdit } from '../common/decide';
import { ExportDialog } from '../common/export-dialog';
import { FormModal } from '../common/form/form-modal';
import { TextInput } from '../common/form/inputs';
import { counted } from '../common/format';
import { notify } from '../common/notices';
import { listHazards } from '../common/pass-status';
import { Status } from '../common/status';

const APPROVALS_PER_REQUEST = 20;

const needsOwnReason = ({ overrides }: ScheduledPass): boolean =>
  overrides.some(({ breach, reason }) => breach && !reason);

function ApproveAll({
  shown,
  onClose,
}: {
  shown: readonly ScheduledPass[];
  onClose: () => void;
}): ReactElement {
  const scenarioId = useAppState().open.id;
  const { short } = useTimeFormat();
  const [reason, setReason] = useState('');
  // What is approved is what was listed when the dialog opened.
  const [drafts] = useState(shown);
  const ready = drafts.filter((pass) => !needsOwnReason(pass));
  const doubtful = ready.filter((pass) => listHazards(pass).length > 0);
  const approve = async (): Promise<void> => {
    const details: string[] = [];
    try {
      for (let start = 0; start < ready.length; start += APPROVALS_PER_REQUEST) {
        const batch = ready.slice(start, start + APPROVALS_PER_REQUEST);
        const edits = batch.map((pass) =>
          buildEdit(scenarioId, pass, { type: 'approve', fingerprint: pass.fingerprint }, reason),
        );
        const { refusals } = await readReply(api.decisions.batch.$post({ json: edits }));
        details.push(
          ...refusals.flatMap((refusal, i) =>
            refusal ? `${batch[i].name}, ${short(batch[i].aos)}: ${refusal}` : [],
          ),
        );
      }
    } finally {
      await refreshViews();
    }
    notify({
      level: details.length > 0 ? 'caution' : 'normal',
      title: `${ready.length - details.length} of ${counted(drafts.length, 'contact')} approved.`,
      details,
    });
  };
  return (
    <FormModal
      title="Approve the scheduled drafts"
      submitLabel={`Approve ${ready.length}`}
      isDisabled={ready.length === 0}
      onSubmit={approve}
      onClose={onClose}
    >
      {() => (
        <>
          <p>
            {counted(ready.length, 'contact')} in the table,{' '}
            {bitsText(ready.reduce((sum, { usefulBits }) => sum + usefulBits, 0))}. Each plan is frozen with
            its elements and settings.
            {ready.length < drafts.length &&
              ` ${counted(drafts.length - ready.length, 'other')} with an override below the margin must be opened and given a reason.`}
          </p>
          {doubtful.length > 0 && (
            <Status level="caution">
              {counted(doubtful.length, 'contact')} with a warning, such as {doubtful[0].name} at{' '}
              {short(doubtful[0].aos)}: {listHazards(doubtful[0])[0]}
            </Status>
          )}
          <TextInput label="Reason" placeholder="Optional" value={reason} onChange={setReason} />
        </>
      )}
    </FormModal>
  );
}

export function ScheduleActions({ rows }: { rows: readonly ScheduledPass[] }): ReactElement {
  const [dialog, setDialog] = useState<'approve' | 'export'>();
  const drafts = rows.filter(({ scheduled, state }) => scheduled && state === 'draft');
  const close = (): void => setDialog(undefined);
  return (
    <span className="row push actions">
      <button type="button" disabled={drafts.length === 0} onClick={() => setDialog('approve')}>
        Approve all…
      </button>
      <button type="button" onClick={() => setDialog('export')}>
        Export…
      </button>
      {dialog === 'approve' && <ApproveAll shown={drafts} onClose={close} />}
      {dialog === 'export' && <ExportDialog onClose={close} />}
    </span>
  );
}
