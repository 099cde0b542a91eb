// Prints figures and asserts none. An argument runs only the rows whose title contains it.

import { cpus } from 'node:os';
import { hasReferenceData, NO_REFERENCE_DATA } from '../../src-main/testing/reference-data';
import { removeFolder } from '../support/processes';
import { DESK_ROWS } from './desk';
import { ENGINE_ROWS, SIZED } from './engine';
import { home } from './measure';

const [wanted = '', name, size] = process.argv.slice(2);

try {
  if (!hasReferenceData) throw new Error(`The benchmark ${NO_REFERENCE_DATA}.`);
  if (wanted === '--sized') {
    console.log(JSON.stringify(await SIZED[name](Number(size))));
  } else {
    // Loaded only here, so that the browser's driver does not count in a sized run's memory.
    const { APP_ROWS } = await import('./app');
    console.log(
      `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}. Times are medians unless marked; memory is the process's peak.`,
    );
    for (const [title, measure] of Object.entries({ ...ENGINE_ROWS, ...DESK_ROWS, ...APP_ROWS }))
      if (title.includes(wanted)) console.log([`\n${title}`, ...(await measure())].join('\n  '));
  }
} finally {
  removeFolder(home);
}
