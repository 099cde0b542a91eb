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

/** Undefined unless the disk or the database refused a write. */
export function storageFault(error: unknown): string | undefined {
  const message = errorMessage(error);
  const advice = error instanceof InputError ? undefined : FAULTS.find(([sign]) => sign.test(message))?.[1];
  return advice && `${advice} What was saved before is safe. (${message})`;
}
