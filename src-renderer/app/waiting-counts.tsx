import type { ReactElement } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { setPreferences, useAppState } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { goTo } from '../common/navigation';
import { usePasses, useWindow } from '../common/schedule';
import { useScheduleLayout } from '../common/schedule-layout';
import { Status, type StatusLevel } from '../common/status';
import { openReview } from '../review/review-store';
import { SOON_HOURS, STATUSES, type StatusFilter } from '../schedule/pass-filter';
import { passSource } from '../schedule/pass-source';

interface CountProps {
  readonly count: number;
  readonly words: string;
  /** Shown while the count is above zero. */
  readonly level: StatusLevel;
  readonly hint: string;
  readonly onOpen: () => void;
}

function Count({ count, words, level, hint, onOpen }: CountProps): ReactElement {
  return (
    <button
      type="button"
      className={count === 0 ? 'muted' : ''}
      title={hint}
      aria-label={`${count} ${words}`}
      onClick={onOpen}
    >
      <Status level={count === 0 ? 'off' : level}>
        {count} <span className="words">{words}</span>
      </Status>
    </button>
  );
}

/** What waits for the operator. The counts follow the clock, whatever dates the Schedule shows. */
export function WaitingCounts(): ReactElement {
  const nowMs = useNowMs(60_000);
  const { satellites } = useAppState();
  const window = useWindow();
  const passes = usePasses();
  const passesOfADay = usePasses({ ...window, hours: Math.max(window.hours, SOON_HOURS) });
  const { changeLayout } = useScheduleLayout();
  const having = (status: StatusFilter, among = passes): ScheduledPass[] =>
    among.filter((pass) => STATUSES[status].test(pass, { nowMs, satellites }));
  const openList = (status: StatusFilter): void => {
    changeLayout({ filter: { status }, startDay: undefined });
    if (status === 'draft-soon' && window.hours < SOON_HOURS) setPreferences({ windowHours: SOON_HOURS });
    passSource.set('links');
    goTo('schedule');
  };
  const conflicts = having('conflict').length;
  const drafts = having('draft-soon', passesOfADay).length;
  return (
    <nav className="readout waiting" aria-label="Waiting">
      <Count
        count={having('review').length}
        words="to review"
        level="caution"
        hint="These approved plans no longer serve, and need to be reviewed."
        onOpen={() => openReview()}
      />
      <Count
        count={drafts}
        words={drafts === 1 ? 'draft in 24 h' : 'drafts in 24 h'}
        level="standby"
        hint="These contacts of the next 24 hours are not yet approved."
        onOpen={() => openList('draft-soon')}
      />
      <Count
        count={conflicts}
        words={conflicts === 1 ? 'conflict' : 'conflicts'}
        level="serious"
        hint="These approved or pinned passes clash with another contact or with maintenance."
        onOpen={() => openList('conflict')}
      />
      <Count
        count={new Set(having('old-elements').map(({ noradId }) => noradId)).size}
        words="with old elements"
        level="caution"
        hint="This many satellites have elements that are ageing or stale today."
        onOpen={() => openList('old-elements')}
      />
    </nav>
  );
}
