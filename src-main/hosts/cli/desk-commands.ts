import { Argument, type Command } from 'commander';
import { numberIn, repeated, SCENARIO_HELP, utcTime, withJson, withLinkChoice, withWindow } from './options';

const KINDS = [
  'modcods-csv',
  'modcods-json',
  'schedule-csv',
  'schedule-ics',
  'schedule-xml',
  'pointing-csv',
  'pass-sheet',
];

export function addDeskCommands(program: Command): void {
  withLinkChoice(withWindow(program.command('export')))
    .description('write out the scheduled contacts, or one pass')
    .addArgument(new Argument('<kind>').choices(KINDS))
    .argument('[scenario]', SCENARIO_HELP)
    .option('--at <time>', 'only the pass under way at this time, or the next', utcTime)
    .option('--approved', 'only approved contacts')
    .option('--step-s <seconds>', 'step of the pointing table', numberIn(0.1, 3600), 1)
    .option('--output <file>', 'write here instead of to standard output')
    .action(async (kind, scenario, options) =>
      (await import('./export')).exportCommand(kind, scenario, options),
    );

  withLinkChoice(withJson(program.command('contact')))
    .description('decide about one pass of the workspace, or show its history')
    .addArgument(
      new Argument('<action>').choices(['pin', 'skip', 'auto', 'approve', 'reopen', 'flown', 'history']),
    )
    .requiredOption('--at <time>', 'a time during the pass', utcTime)
    .option('--hours <hours>', 'how much of a pass that never ends', numberIn(0.001, 24 * 366), 24)
    .option('--reason <text>', 'for the history')
    .action(async (action, options) => (await import('./contact')).contact(action, options));

  withJson(program.command('update'))
    .description("fetch elements from CelesTrak (by default the workspace's groups and satellites)")
    .option('--group <name>', 'such as stations or active; may be repeated', repeated)
    .option('--satellite <number>', 'may be repeated', repeated)
    .action(async (options) => (await import('./update')).update(options));
}
