import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach } from 'vitest';
import { newFolder, ROOT, removeFolder, skymargin } from '../support/processes';

export const SAMPLE_ELEMENTS = join(ROOT, 'resources/sample-elements.json');
export const DELHI_SCENARIO = join(ROOT, 'resources/scenarios/delhi-iss.json');
export const SAMPLE_DAY = ['--from', '2026-08-17T00:00:00Z', '--hours', '24'];

/** A fresh data folder for each test, and the command line run against it. */
export function freshHome() {
  const home = {
    path: '',
    run: (...args) => skymargin(home.path, args.flat()),
    write: (name, content) => {
      writeFileSync(join(home.path, name), typeof content === 'string' ? content : JSON.stringify(content));
      return join(home.path, name);
    },
  };
  beforeEach(() => {
    home.path = newFolder();
  });
  afterEach(() => removeFolder(home.path));
  return home;
}
