import type { CatalogueEntry, ScheduledPass, ScheduleFilter } from '../../src-main/api/types';
import { isPartOfName } from '../../src-main/common/satellite-names';
import { needsNewElements } from '../common/hazards';
import { dayIn } from '../common/zoned-time';

export type StatusFilter = NonNullable<ScheduleFilter['status']>;

export const SOON_HOURS = 24;
const SOON_MS = SOON_HOURS * 3_600_000;

export const isScheduledDraft = ({ scheduled, state }: ScheduledPass): boolean =>
  scheduled && state === 'draft';

const hasEnded = ({ contactEnd }: ScheduledPass, nowMs: number): boolean => Date.parse(contactEnd) <= nowMs;

function isInConflict({ state, choice, scheduled, reason, drift }: ScheduledPass): boolean {
  if (state === 'approved') return reason !== null && !drift?.isGone;
  return state === 'draft' && choice === 'pin' && !scheduled;
}

export interface StatusContext {
  readonly nowMs: number;
  readonly satellites: readonly CatalogueEntry[];
}

interface StatusTest {
  readonly label: string;
  readonly test: (pass: ScheduledPass, context: StatusContext) => boolean;
}

/** The status bar counts by these tests too, so that a count agrees with the list that it opens. */
export const STATUSES: Readonly<Record<StatusFilter, StatusTest>> = {
  draft: { label: 'Drafts', test: isScheduledDraft },
  'draft-soon': {
    label: 'Drafts in 24 h',
    test: (pass, { nowMs }) =>
      isScheduledDraft(pass) && !hasEnded(pass, nowMs) && Date.parse(pass.contactStart) < nowMs + SOON_MS,
  },
  approved: { label: 'Approved', test: ({ state }) => state === 'approved' },
  review: { label: 'To review', test: ({ needsReview }) => needsReview },
  conflict: { label: 'Conflicts', test: (pass, { nowMs }) => isInConflict(pass) && !hasEnded(pass, nowMs) },
  flown: { label: 'Flown', test: ({ state }) => state === 'flown' },
  pinned: { label: 'Pinned', test: ({ state, choice }) => state === 'draft' && choice === 'pin' },
  edited: { label: 'Edited', test: ({ overrides }) => overrides.length > 0 },
  lost: { label: 'Lost', test: ({ isLost }) => isLost },
  skipped: { label: 'Skipped', test: ({ choice }) => choice === 'skip' },
  'old-elements': {
    label: 'Old elements',
    test: (pass, { nowMs, satellites }) => needsNewElements(pass, satellites, nowMs),
  },
};

/** True for an antenna's copy of a pass that another row already stands for, and that the operator has not decided on. */
export function isSpareCopy({ scheduled, isLost, state, choice }: ScheduledPass): boolean {
  return !scheduled && !isLost && state === 'draft' && choice === 'auto';
}

/** Every word of the filter must occur in one of the texts. A word with letters may leave out spaces and hyphens. */
export function matches(filter: string, ...texts: (string | number)[]): boolean {
  const haystack = texts.join(' ').toLowerCase();
  const isInName = (word: string): boolean =>
    /\p{L}/u.test(word) && texts.some((text) => isPartOfName(String(text), word));
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => haystack.includes(word) || isInName(word));
}

export interface FilterContext extends StatusContext {
  readonly timeZone: string;
  /** The status as the table words it, which the text is matched against too. */
  readonly statusWord: (pass: ScheduledPass) => string;
}

export function meetsFilter(
  pass: ScheduledPass,
  { text, stationId, noradId, day, status }: ScheduleFilter,
  context: FilterContext,
): boolean {
  const { timeZone, statusWord } = context;
  if (stationId !== undefined && pass.stationId !== stationId) return false;
  if (noradId !== undefined && pass.noradId !== noradId) return false;
  if (status !== undefined && !STATUSES[status].test(pass, context)) return false;
  if (day !== undefined && dayIn(Date.parse(pass.aos), timeZone) !== day) return false;
  if (!text) return true;
  const edited = pass.overrides.length > 0 ? 'edited' : '';
  return matches(
    text,
    pass.name,
    pass.noradId,
    pass.station,
    pass.link,
    pass.state,
    statusWord(pass),
    edited,
  );
}
