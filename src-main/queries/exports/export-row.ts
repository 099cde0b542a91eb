import type { Decision } from '../../engine/decisions/decision';
import type { ScheduledPass } from '../schedule/schedule-view';

export interface ExportRow {
  readonly pass: ScheduledPass;
  readonly setupS: number;
  /** A blank one, not yet stored, if the pass has none. */
  readonly decision: Decision;
}

/** What makes an approved plan doubtful now. */
export const approvalWarning = ({ pass: { state, drift, reason } }: ExportRow): string | null =>
  (state === 'approved' && [drift?.text, reason].filter(Boolean).join(' ')) || null;

export const contactNotes = (row: ExportRow): string[] =>
  [
    approvalWarning(row) ?? [],
    row.pass.events.map(({ start, text }) => `${start.slice(11, 19)}: ${text}`),
    row.pass.overrides.map(({ text, reason }) => (reason ? `${text}: ${reason}` : text)),
  ].flat();
