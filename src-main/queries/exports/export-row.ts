import type { Decision } from '../../engine/decisions/decision';
import { overrideLine } from '../schedule/contact-report';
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

/** One line for each override that does nothing, or that another antenna of the site disagrees with. */
export const overrideProblems = ({ pass }: ExportRow): string[] =>
  pass.overrides.filter(({ problem }) => problem).map(overrideLine);

/** All that the operator should check before this contact is flown. */
export const contactWarning = (row: ExportRow): string | null =>
  [approvalWarning(row) ?? [], overrideProblems(row)].flat().join(' ') || null;

export const contactNotes = (row: ExportRow): string[] =>
  [
    approvalWarning(row) ?? [],
    row.pass.events.map(({ start, text }) => `${start.slice(11, 19)}: ${text}`),
    row.pass.overrides.map(overrideLine),
  ].flat();
