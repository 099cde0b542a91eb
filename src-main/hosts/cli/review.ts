import { bitsText, fixed } from '../../common/figures';
import { note } from '../../engine/scenario/fields';
import { toSecond } from '../../formats/numbers';
import { printable } from '../../formats/text';
import { validated } from '../../formats/validation';
import { approveReviewed } from '../../operations/schedule/review';
import { viewSchedule } from '../../operations/schedule/view-schedule';
import type { ReviewRow } from '../../queries/schedule/review-list';
import { windowFrom, withServices } from './input';
import type { WindowOptions } from './options';
import { print, warn } from './output';

interface ReviewOptions extends Pick<WindowOptions, 'from' | 'hours' | 'json'> {
  readonly approve?: boolean;
  readonly reason?: string;
}

const nameContact = ({ name, link, station, aos }: ReviewRow): string =>
  `${name} (${link}) at ${station}, ${toSecond(aos)}`;

function describeRow(row: ReviewRow): string {
  const {
    text,
    causes,
    approvedMinMarginDb,
    minMarginNowDb,
    lostBits,
    volumeBits,
    newVolumeBits,
    blockedBy,
  } = row;
  const costs = [
    minMarginNowDb !== null &&
      `Least margin ${fixed(minMarginNowDb, 1)} dB, approved with ${fixed(approvedMinMarginDb, 1)} dB.`,
    volumeBits > 0 && `${bitsText(lostBits)} of ${bitsText(volumeBits)} lost.`,
    newVolumeBits && `A new plan carries ${bitsText(newVolumeBits)}.`,
  ];
  const lines = [
    text,
    causes.length > 0 && `Why: ${causes.join('; ')}.`,
    costs.filter(Boolean).join(' '),
    blockedBy,
  ];
  return [nameContact(row), ...lines.flatMap((line) => (line ? `  ${line}` : []))].map(printable).join('\n');
}

const describeList = (rows: readonly ReviewRow[]): string =>
  rows.length === 0 ? 'No approved contact needs review.' : rows.map(describeRow).join('\n\n');

export async function review(options: ReviewOptions): Promise<void> {
  const reason = validated(note.optional(), options.reason, () => '--reason');
  const window = windowFrom(options);
  await withServices(async (services) => {
    const { scenarioId, from, to, reviews } = await viewSchedule(services, window);
    if (!options.approve) return print(options, { from, to, contacts: reviews }, () => describeList(reviews));
    const refusals = approveReviewed(services, scenarioId, reviews, reason);
    const approved = reviews.filter((_, i) => refusals[i] === null);
    const passedOver = reviews.flatMap((row, i) =>
      refusals[i] === null ? [] : { ...row, refusal: refusals[i] },
    );
    warn(passedOver.map((row) => `${nameContact(row)} was not approved. ${row.refusal}`));
    print(options, { from, to, contacts: reviews, approved, passedOver }, () =>
      reviews.length === 0
        ? describeList(reviews)
        : `${describeList(reviews)}\n\nThe new plans of ${approved.length} of these ${reviews.length} are approved.`,
    );
  });
}
