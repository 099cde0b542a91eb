import type { ReactElement } from 'react';
import type { PlanReport } from '../../src-main/api/types';
import { useTimeFormat } from './app-state';
import { counted } from './format';
import { Status } from './status';
import { Flyout } from './widgets';

const TAGS = { 'in-line': 'in-line', sun: 'Sun', flux: 'over PFD' };

export const eventTags = ({ events }: PlanReport): string[] => [
  ...new Set(events.map(({ kind }) => TAGS[kind])),
];

/** The first of a pass's events, and the rest on request. */
export function EventList({ events }: Pick<PlanReport, 'events'>): ReactElement | null {
  const { time } = useTimeFormat();
  const lines = events.map(({ start, end, kind, text }) => (
    <Status key={start + kind} level="caution">
      {time(start)} to {time(end)}: {text}
    </Status>
  ));
  if (lines.length === 0) return null;
  return (
    <div className="row events">
      {lines[0]}
      {lines.length > 1 && (
        <Flyout
          label="Events"
          trigger={
            <button type="button" className="link">
              All {counted(lines.length, 'event')}
            </button>
          }
        >
          {lines}
        </Flyout>
      )}
    </div>
  );
}
