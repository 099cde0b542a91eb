import { type ReactElement, useState } from 'react';
import type { ReviewRow } from '../../src-main/api/types';
import { api, changeInSeries, readReply } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { TextInput } from '../common/form/inputs';
import { counted } from '../common/format';
import { goTo } from '../common/navigation';
import { attempt } from '../common/notices';
import { usePasses, useSchedule, useSelected } from '../common/schedule';
import { Status } from '../common/status';
import { useStore } from '../common/store';
import { Empty, Modal, Pending } from '../common/widgets';
import './review.css';
import { isReviewOpen } from './review-store';
import { ReviewTable } from './review-table';

/** Small enough for the progress to move, and for the tracking loop to get its turn. */
const ROWS_PER_REQUEST = 20;

type Send = (rows: readonly ReviewRow[]) => Promise<{ refusals: (string | null)[] }>;

/** A contact may be in the way of another until it has moved itself, so refused ones are sent again while any succeeds. */
async function sendInBatches(
  rows: readonly ReviewRow[],
  send: Send,
  onDone: (count: number) => void,
): Promise<Map<ReviewRow, string>> {
  for (let waiting = rows; ; ) {
    const refused = new Map<ReviewRow, string>();
    for (let start = 0; start < waiting.length; start += ROWS_PER_REQUEST) {
      const batch = waiting.slice(start, start + ROWS_PER_REQUEST);
      for (const [i, refusal] of (await send(batch)).refusals.entries())
        if (refusal) refused.set(batch[i], refusal);
      onDone(rows.length - waiting.length + start + batch.length - refused.size);
    }
    if (refused.size === 0 || refused.size === waiting.length) return refused;
    waiting = [...refused.keys()];
  }
}

interface Result {
  readonly summary: string;
  readonly passedOver: readonly string[];
}

function Outcome({ summary, passedOver }: Result): ReactElement {
  return (
    <div className="review-outcome" role="status">
      <Status level={passedOver.length > 0 ? 'caution' : 'normal'}>{summary}</Status>
      {passedOver.length > 0 && (
        <ul aria-label="Passed over">
          {passedOver.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
    </div>
  );
}

function ReviewList({ onClose }: { onClose: () => void }): ReactElement {
  const scenarioId = useAppState().open.id;
  const { short } = useTimeFormat();
  const schedule = useSchedule();
  const passes = usePasses();
  const { select } = useSelected();
  // Every row is selected until the operator says otherwise.
  const [unselected, setUnselected] = useState<ReadonlySet<number>>(new Set());
  const [typedReason, setReason] = useState('');
  const [progress, setProgress] = useState<{ done: number; total: number }>();
  const [result, setResult] = useState<Result>();
  if (schedule.error || !schedule.data) return <Pending query={schedule} />;

  const rows = schedule.data.reviews;
  const selected = rows.filter(({ decisionId }) => !unselected.has(decisionId));
  const reason = typedReason.trim() || undefined;
  const isBusy = progress !== undefined || schedule.isFetching;
  const run = (done: string, send: Send): void =>
    attempt(async () => {
      const total = selected.length;
      setProgress({ done: 0, total });
      try {
        const refused = await changeInSeries(() =>
          sendInBatches(selected, send, (count) => setProgress({ done: count, total })),
        );
        setResult({
          summary: `${total - refused.size} of ${counted(total, 'contact')} ${done}.`,
          passedOver: [...refused].map(
            ([row, why]) => `${row.name} at ${row.station}, ${short(row.aos)}: ${row.blockedBy ?? why}`,
          ),
        });
      } finally {
        setProgress(undefined);
      }
    });
  const approve: Send = (contacts) =>
    readReply(api.review.approve.$post({ json: { scenarioId, reason, contacts: [...contacts] } }));
  const reopen: Send = (contacts) => {
    const edits = contacts.map(({ decisionId, revision, stationId, linkId, aos, los }) => ({
      scenarioId,
      revision,
      reason,
      ref: { decisionId, stationId, linkId, aosMs: Date.parse(aos), losMs: Date.parse(los) },
      action: { type: 'reopen' as const },
    }));
    return readReply(api.decisions.batch.$post({ json: edits }));
  };
  const openPass = (row: ReviewRow): void => {
    const pass = passes.find(({ decisionId }) => decisionId === row.decisionId);
    if (pass) select(pass);
    goTo('pass');
    onClose();
  };

  return (
    <>
      {result && <Outcome {...result} />}
      {rows.length === 0 ? (
        <Empty>No approved contact in the schedule's window needs review.</Empty>
      ) : (
        <>
          <ReviewTable rows={rows} unselected={unselected} onUnselected={setUnselected} onOpen={openPass} />
          <div className="row review-actions">
            <button
              type="button"
              className="primary"
              disabled={isBusy || selected.length === 0}
              onClick={() => run('approved again, with their overrides', approve)}
            >
              Approve {counted(selected.length, 'new plan')}
            </button>
            <button
              type="button"
              title="They become drafts and keep their overrides, so the scheduler can give their time to others."
              disabled={isBusy || selected.length === 0}
              onClick={() => run('reopened', reopen)}
            >
              Reopen {selected.length}
            </button>
            {progress && <progress aria-label="Progress" value={progress.done} max={progress.total} />}
            <span className="push">
              <TextInput label="Reason" placeholder="Optional" value={typedReason} onChange={setReason} />
            </span>
          </div>
        </>
      )}
    </>
  );
}

/** The approved contacts that no longer serve, the worst first. */
export function ReviewDialog(): ReactElement | null {
  const close = (): void => isReviewOpen.set(false);
  if (!useStore(isReviewOpen)) return null;
  return (
    <Modal title="Approved contacts to review" isWide onClose={close}>
      <ReviewList onClose={close} />
    </Modal>
  );
}
