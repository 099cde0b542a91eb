import { type ReactElement, useState } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { bitsText } from '../../src-main/common/figures';
import { FormModal } from '../common/form/form-modal';
import { TextInput } from '../common/form/inputs';
import { counted } from '../common/format';
import { HazardList } from '../common/hazard-list';
import { notify } from '../common/notices';
import { useDecideMany } from './decide-many';
import { isScheduledDraft } from './pass-filter';

const needsOwnReason = ({ overrides }: ScheduledPass): boolean =>
  overrides.some(({ breach, reason }) => breach && !reason);

interface Props {
  readonly title: string;
  /** A sentence that says how these passes were chosen. */
  readonly scope: string;
  readonly passes: readonly ScheduledPass[];
  readonly onClose: () => void;
}

export function ApproveMany({ title, scope, passes: shown, onClose }: Props): ReactElement {
  const decideMany = useDecideMany();
  const [reason, setReason] = useState('');
  const [sentCount, setSentCount] = useState<number>();
  const [cancelling] = useState(() => new AbortController());
  // What is approved is what was listed when the dialog opened.
  const [passes] = useState(shown);
  const drafts = passes.filter(isScheduledDraft);
  const ready = drafts.filter((pass) => !needsOwnReason(pass));
  const approve = async (): Promise<void> => {
    setSentCount(0);
    const { madeCount, refusals } = await decideMany(
      ready,
      ({ fingerprint }) => ({ type: 'approve', fingerprint }),
      { reason, onProgress: setSentCount, signal: cancelling.signal },
    ).finally(() => setSentCount(undefined));
    notify({
      level: madeCount < ready.length ? 'caution' : 'normal',
      title: `${madeCount} of ${counted(drafts.length, 'contact')} approved.`,
      details: refusals,
    });
  };
  const close = (): void => {
    // A cancelled run may end after another dialog has been opened, and must not close that one.
    if (cancelling.signal.aborted) return;
    cancelling.abort();
    onClose();
  };
  return (
    <FormModal
      title={title}
      submitLabel={`Approve ${ready.length}`}
      isDisabled={ready.length === 0}
      onSubmit={approve}
      onClose={close}
    >
      {() => (
        <>
          <p>
            {scope} It takes {counted(ready.length, 'contact')}, with{' '}
            {bitsText(ready.reduce((sum, { usefulBits }) => sum + usefulBits, 0))}. Each plan is frozen with
            its elements and settings.
          </p>
          {drafts.length < passes.length && (
            <p>
              It passes over {counted(passes.length - drafts.length, 'row')}, because only a scheduled draft
              can be approved here.
            </p>
          )}
          {ready.length < drafts.length && (
            <p>
              {counted(drafts.length - ready.length, 'other')} with an override below the margin must be
              opened and given a reason.
            </p>
          )}
          <HazardList passes={ready} />
          <TextInput label="Reason" placeholder="Optional" value={reason} onChange={setReason} />
          {sentCount !== undefined && (
            <div className="row approve-progress">
              <progress aria-label="Approving" value={sentCount} max={ready.length} />
              <span>{`${sentCount} of ${ready.length}`}</span>
            </div>
          )}
        </>
      )}
    </FormModal>
  );
}
