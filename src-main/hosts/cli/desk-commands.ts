import { Argument, type Command } from 'commander';
import {
  elementsOption,
  numberIn,
  repeated,
  SCENARIO_HELP,
  utcTime,
  withForecast,
  withJson,
  withLinkChoice,
  withWindow,
} from './options';

const KINDS = [
  'modcods-csv',
  'modcods-json',
  'schedule-csv',
  'schedule-ics',
  'schedule-xml',
  'pointing-csv',
  'pass-sheet',
  'day-sheet',
];

export function addDeskCommands(program: Command): void {
  withLinkChoice(withWindow(withForecast(program.command('export'))))
    .description('write out the scheduled contacts, or one pass')
    .addArgument(new Argument('<kind>').choices(KINDS))
    .argument('[scenario]', SCENARIO_HELP)
    .option('--at <time>', 'only the pass under way at this time, or the next', utcTime)
    .option('--approved', 'only approved contacts')
    .option('--step-s <seconds>', 'step of the pointing table', numberIn(0.1, 3600), 1)
    .option('--time-zone <zone>', 'of the day sheet, such as Europe/Berlin (default: UTC)')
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

  withJson(program.command('review'))
    .description('list the approved contacts that no longer serve, the worst first')
    .option('--from <time>', 'start of the window, UTC (default: now)', utcTime)
    .option('--hours <hours>', 'length of the window', numberIn(0.001, 24 * 366), 168)
    .option('--approve', 'approve their new plans, with their overrides')
    .option('--reason <text>', 'for the history')
    .action(async (options) => (await import('./review')).review(options));

  withLinkChoice(withJson(withForecast(program.command('track'))))
    .description('fly the scheduled contacts with no window; naming a device arms it')
    .argument('[scenario]', SCENARIO_HELP)
    .addOption(elementsOption())
    .option('--at <time>', 'rehearse: start the clock here', utcTime)
    .option('--seconds <count>', 'how long to run (default: until Ctrl+C)', numberIn(0, 2_000_000))
    .option('--rotator <host:port>', 'of rotctld')
    .option('--radio <host:port>', 'of rigctld')
    .option(
      '--converter-mhz <MHz>',
      "the converter's oscillator (default: the station's)",
      numberIn(-400_000, 400_000),
    )
    .option('--follow <file>', 'record from a log that a receiver appends to')
    .option('--output <file>', 'append the recording to this file')
    .action(async (scenario, options) => (await import('./track')).track(scenario, options));

  withJson(program.command('update'))
    .description("fetch elements from CelesTrak (by default the workspace's groups and satellites)")
    .option('--group <name>', 'such as stations or active; may be repeated', repeated)
    .option('--satellite <number>', 'may be repeated', repeated)
    .action(async (options) => (await import('./update')).update(options));
}
