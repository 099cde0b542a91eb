import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where the workspace lives. The desktop app and the command line share it. */
export function homeFolder(): string {
  const { SKYMARGIN_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (SKYMARGIN_HOME) return resolve(SKYMARGIN_HOME);
  if (process.platform === 'win32')
    return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Skymargin');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Skymargin');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'skymargin');
}
