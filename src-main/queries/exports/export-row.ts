import type { Decision } from '../../engine/decisions/decision';
import { overrideLine } from '../schedule/contact-report';
import type { BookingReport } from '../schedule/schedule-view';

export interface ExportRow {
  readonly pass: BookingReport;
  /** Where the contact begins and ends, from the newest orbit. */
  readonly azimuthsDeg: readonly number[];
  readonly setupS: number;
  /** A blank one, not yet stored, if the pass has none. */
  readonly decision: Decision;
}

/** Why an approved plan no longer serves. One that has merely drifted is written without a warning. */
export const approvalWarning = ({ pass: { review, drift } }: ExportRow): string | null =>
  review && [drift?.text, review.text].filter(Boolean).join(' ');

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
