import type { ReactElement } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { Status, type StatusLevel } from './status';

export function passStatus(pass: ScheduledPass): { level: StatusLevel; word: string } {
  if (pass.scheduled) return { level: 'standby', word: 'Scheduled' };
  if (pass.segments.length > 0 && pass.volumeBits === 0) return { level: 'off', word: 'No link' };
  return { level: 'off', word: 'Left out' };
}

export function PassStatus({ pass }: { pass: ScheduledPass }): ReactElement {
  const { level, word } = passStatus(pass);
  return <Status level={level}>{word}</Status>;
}
