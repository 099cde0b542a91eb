import type { ReactElement } from 'react';
import type { ContactReport, Review, ScheduledPass } from '../../src-main/api/types';
import { useDecide } from './decide';
import { attempt } from './notices';
import { Status, type StatusLevel } from './status';
import { Segmented } from './widgets';

export const BREACHES = {
  'below-zero': { level: 'critical', word: 'Will not close' },
  'below-required': { level: 'serious', word: 'Low margin' },
} as const;

const CHECK_OVERRIDE = { level: 'serious', word: 'Check override' } as const;

export function reviewStatus({ problems, minMarginNowDb }: Review): { level: StatusLevel; word: string } {
  if (problems.includes('negative-margin') || (problems.includes('margin') && (minMarginNowDb ?? 0) < 0))
    return BREACHES['below-zero'];
  if (problems.includes('gone')) return { level: 'serious', word: 'Pass gone' };
  if (problems.includes('clash')) return { level: 'serious', word: 'Conflict' };
  return { level: 'caution', word: 'Review' };
}

export function passStatus(pass: ScheduledPass): { level: StatusLevel; word: string } {
  const { state, choice, scheduled, breach } = pass;
  if (state === 'flown') return { level: 'normal', word: 'Flown' };
  if (state === 'approved') {
    if (pass.review) return reviewStatus(pass.review);
    if (pass.overrideWarning) return CHECK_OVERRIDE;
    return breach
      ? { level: BREACHES[breach].level, word: 'Approved, risky' }
      : { level: 'normal', word: 'Approved' };
  }
  if (scheduled && pass.overrideWarning && breach !== 'below-zero') return CHECK_OVERRIDE;
  if (scheduled)
    return breach ? BREACHES[breach] : { level: 'standby', word: choice === 'pin' ? 'Pinned' : 'Scheduled' };
  if (choice === 'pin') return { level: 'serious', word: 'Pin blocked' };
  if (choice === 'skip') return { level: 'off', word: 'Skipped' };
  const carriesNothing =
    (pass.segments.length > 0 && pass.computedVolumeBits === 0) || (pass.closedS === 0 && !pass.muted);
  if (carriesNothing) return { level: 'off', word: 'No link' };
  return { level: 'off', word: pass.isLost ? 'Lost' : 'Left out' };
}

/** An approved plan that still serves stays quiet. Its drift is shown on the Pass screen. */
export function explainStatus({ reason, review, overrideWarning }: ScheduledPass): string {
  const causes = review?.causes.length ? `Why: ${review.causes.join('; ')}.` : null;
  return [review?.text ?? reason, causes, overrideWarning].filter(Boolean).join(' ');
}

export function PassStatus({ pass }: { pass: ScheduledPass }): ReactElement {
  const { level, word } = passStatus(pass);
  return (
    <Status level={level} title={explainStatus(pass)}>
      {word}
    </Status>
  );
}

export function ChoiceControl({ pass }: { pass: ContactReport }): ReactElement | null {
  const decide = useDecide(pass);
  if (pass.state !== 'draft') return null;
  return (
    <Segmented
      label="Scheduling"
      value={pass.choice}
      options={{ auto: 'Auto', pin: 'Pin', skip: 'Skip' }}
      onChange={(choice) => attempt(() => decide({ type: 'choose', choice }))}
    />
  );
}
