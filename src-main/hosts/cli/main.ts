#!/usr/bin/env node
import { Command } from 'commander';
import { version } from '../../../package.json';
import { errorMessage } from '../../engine/base/input-error';
import { storageFault } from '../../workspace/storage-faults';
import { addDeskCommands } from './desk-commands';
import { addMeasurementCommands } from './measurement-commands';
import { addPolicyCommands } from './policy-commands';
import { addPredictionCommands } from './prediction-commands';
import { addStudyCommands } from './study-commands';
import { addWorkspaceCommands } from './workspace-commands';

const program = new Command('skymargin')
  .description('Passes, link budgets and MODCOD plans for a satellite ground station')
  .version(version)
  .showHelpAfterError('Add --help to see the options.');
addPredictionCommands(program);
addStudyCommands(program);
addDeskCommands(program);
addMeasurementCommands(program);
addPolicyCommands(program);
addWorkspaceCommands(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE')
    process.stderr.write(`error: The output cannot be written (${error.message}).\n`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

try {
  await program.parseAsync();
} catch (error) {
  process.stderr.write(`error: ${storageFault(error) ?? errorMessage(error)}\n`);
  process.exitCode = 1;
}
