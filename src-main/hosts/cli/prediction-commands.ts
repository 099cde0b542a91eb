// Each action imports its own code, so that --help and --version stay quick.
import type { Command } from 'commander';
import {
  numberIn,
  repeated,
  SCENARIO_HELP,
  withForecast,
  withJson,
  withPins,
  withPlace,
  withWindow,
} from './options';

export function addPredictionCommands(program: Command): void {
  withPlace(withWindow(program.command('passes')), false)
    .description("list passes over a place (by default the workspace's first station)")
    .option('--min-elevation <deg>', "lowest elevation (default: 5, or the station's)", numberIn(0, 90))
    .option('--satellite <number or name>', 'only this satellite; may be repeated', repeated)
    .action(async (options) => (await import('./passes')).passes(options));

  withPlace(withJson(program.command('attenuation')), true)
    .description('the atmospheric loss exceeded for a percentage of the year')
    .requiredOption('--frequency-ghz <GHz>', 'carrier frequency', numberIn(0.01, 350))
    .requiredOption('--elevation <deg>', 'geometric elevation', numberIn(0, 90))
    .requiredOption(
      '--percent <percent>',
      'share of the year: 0.01 is 99.99 % availability',
      numberIn(0.001, 50),
    )
    .requiredOption('--diameter-m <metres>', "the dish's diameter", numberIn(0.01, 500))
    .option('--efficiency <ratio>', "the dish's aperture efficiency", numberIn(0.01, 1), 0.65)
    .option('--tilt <deg>', 'polarisation: 0 horizontal, 90 vertical, 45 circular', numberIn(-90, 90), 45)
    .option(
      '--rain-rate-mm-per-h <rate>',
      'local rain rate exceeded for 0.01 % of the year',
      numberIn(0, 300),
    )
    .option('--rain-height-km <km>', 'local rain height above sea level', numberIn(0, 8))
    .action(async (options) => (await import('./attenuation')).printAttenuation(options));

  withPins(withWindow(withForecast(program.command('plan'))))
    .description('plan the MODCODs of every pass')
    .argument('[scenario]', SCENARIO_HELP)
    .option('--risk', "add each segment's chance of holding, and the expected and 95 %-sure volumes")
    .option('--samples', 'add the budget at each step')
    .option('--step-s <seconds>', 'step of the samples', numberIn(0.1, 86_400), 10)
    .action(async (scenario, options) => (await import('./plan')).plan(scenario, options));
}
