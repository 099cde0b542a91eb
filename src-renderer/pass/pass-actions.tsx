import { type ReactElement, type ReactNode, useState } from 'react';
import type { PassView } from '../../src-main/api/types';
import { bitsText, typesetFixed } from '../../src-main/common/figures';
import type { PassQuestion } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { useDecide } from '../common/decide';
import { ExportDialog } from '../common/export-dialog';
import { FormModal } from '../common/form/form-modal';
import { TextInput } from '../common/form/inputs';
import { HazardList } from '../common/hazard-list';
import { useKeys } from '../common/keys';
import { attempt } from '../common/notices';
import { BREACHES, ChoiceControl, explainStatus, PassStatus } from '../common/pass-status';
import { useSelected } from '../common/schedule';
import { Status } from '../common/status';
import { Segmented } from '../common/widgets';

function DecisionDialog({
  view,
  type,
  onClose,
}: {
  view: PassView;
  type: 'approve' | 'reopen';
  onClose: () => void;
}): ReactElement {
  const { plan } = view;
  const decide = useDecide(plan);
  const [reason, setReason] = useState('');
  // What is approved is what was on screen when the dialog opened, whatever arrives behind it.
  const [{ fingerprint, overrides, volumeBits }] = useState(plan);
  const risky = overrides.filter((override) => override.breach && !override.reason);
  const isApproving = type === 'approve';
  return (
    <FormModal
      title={isApproving ? 'Approve this plan' : 'Reopen this plan'}
      submitLabel={isApproving ? 'Approve' : 'Reopen'}
      onClose={onClose}
      onSubmit={() => decide(isApproving ? { type, fingerprint } : { type }, reason)}
    >
      {(refusal) => (
        <>
          <p>
            {isApproving
              ? `${plan.name} at ${plan.station}${plan.segments.length > 0 || volumeBits > 0 ? `, ${bitsText(volumeBits)}` : ''}. The plan is frozen with its elements and settings, and keeps its place in the schedule.`
              : plan.state === 'flown'
                ? 'It goes back to approved.'
                : 'It becomes a draft again, keeps its overrides, and follows the present elements and settings.'}
          </p>
          {isApproving &&
            risky.map(({ text, breach, minMarginDb }) => (
              <Status
                key={text}
                level={BREACHES[breach ?? 'below-required'].level}
              >{`${text} leaves ${typesetFixed(minMarginDb, 1)} dB.`}</Status>
            ))}
          {isApproving && <HazardList passes={[plan]} />}
          <TextInput
            label="Reason"
            placeholder={isApproving && risky.length > 0 ? 'Required' : 'Optional'}
            value={reason}
            refusal={refusal('reason')}
            onChange={setReason}
          />
        </>
      )}
    </FormModal>
  );
}

interface Props {
  readonly view: PassView;
  readonly question: PassQuestion;
  readonly isWhatIf: boolean;
  readonly isBusy: boolean;
  readonly directions?: ReactNode;
  readonly onPresent: (wantsPresent: boolean) => void;
}

/** Where the pass stands, and the steps from draft to approved to flown. */
export function PassActions({
  view,
  question,
  isWhatIf,
  isBusy,
  directions,
  onPresent,
}: Props): ReactElement {
  const { pass } = useSelected();
  const { full, zone } = useTimeFormat();
  const { plan, isPreview } = view;
  const decide = useDecide(plan);
  const [dialog, setDialog] = useState<'approve' | 'reopen' | 'export'>();
  const close = (): void => setDialog(undefined);
  const { state, approval, drift, breach } = plan;
  const explanation = [
    pass && explainStatus(pass),
    approval &&
      !pass?.needsReview &&
      `By ${approval.by}, ${full(approval.at)} ${zone}. ${drift ? 'It still serves.' : 'Frozen.'}`,
    drift?.text,
  ]
    .filter(Boolean)
    .join(' ');
  const hasBegun = useNowMs() >= Date.parse(plan.contactStart);
  const canApprove = state === 'draft' || (isPreview && state === 'approved');
  const isApprovalBlocked = isWhatIf || isBusy || view.isUplink;
  useKeys({ a: () => canApprove && !isApprovalBlocked && setDialog('approve') });
  return (
    <div className="row pass-actions">
      {pass && <PassStatus pass={pass} />}
      {breach && (state !== 'draft' || !pass?.scheduled) && (
        <Status level={BREACHES[breach].level}>{BREACHES[breach].word}</Status>
      )}
      <span className="explanation" role="status" title={explanation}>
        {isWhatIf
          ? 'Terms are held, so this is a what-if. Release them to edit or approve the plan.'
          : view.isUplink
            ? `Approving the downlink covers it.${plan.uplink?.masked.length ? ' In the grey times the transmit mask forbids it.' : ''}`
            : explanation}
      </span>
      {drift && !drift.isGone && !isWhatIf && (
        <Segmented
          label="Plan shown"
          value={isPreview ? 'present' : 'approved'}
          options={{ approved: 'As approved', present: 'As it would be now' }}
          onChange={(shown) => onPresent(shown === 'present')}
        />
      )}
      {directions}
      <ChoiceControl pass={plan} />
      <button type="button" onClick={() => setDialog('export')}>
        Export…
      </button>
      {state !== 'draft' && (
        <button type="button" onClick={() => setDialog('reopen')}>
          Reopen…
        </button>
      )}
      {state === 'approved' && !isPreview && (
        <button
          type="button"
          disabled={isBusy || !hasBegun}
          title={hasBegun ? undefined : 'This contact has not begun'}
          onClick={() => attempt(() => decide({ type: 'flown' }))}
        >
          Mark as flown
        </button>
      )}
      {canApprove && (
        <button
          type="button"
          className="primary"
          disabled={isApprovalBlocked}
          title={view.isUplink ? 'The uplink is approved with its downlink' : undefined}
          onClick={() => setDialog('approve')}
        >
          {state === 'draft' ? 'Approve…' : 'Approve again…'}
        </button>
      )}
      {dialog === 'export' && <ExportDialog single={{ pass: plan, question }} onClose={close} />}
      {(dialog === 'approve' || dialog === 'reopen') && (
        <DecisionDialog view={view} type={dialog} onClose={close} />
      )}
    </div>
  );
}
