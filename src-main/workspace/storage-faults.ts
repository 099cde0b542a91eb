import { errorMessage, InputError } from '../engine/base/input-error';

const FAULTS: readonly [sign: RegExp, advice: string][] = [
  [
    /ENOSPC|EDQUOT|EFBIG|disk is full|disk I\/O error/,
    'The disk of the data folder is full or failing. Free some space and try again.',
  ],
  [
    /EROFS|EACCES|EPERM|readonly database/,
    'The data folder cannot be written to. Change its permissions, or set SKYMARGIN_HOME to another.',
  ],
  [/database is locked/, 'Another program has held the workspace for too long. Let it finish and try again.'],
];

/** Gives advice for the user if the disk or the database refused a write, and undefined for any other error. */
export function storageFault(error: unknown): string | undefined {
  if (error instanceof InputError) return undefined;
  const message = errorMessage(error);
  const [, advice] = FAULTS.find(([sign]) => sign.test(message)) ?? [];
  return advice && `${advice} What was saved before is safe. (${message})`;
}
