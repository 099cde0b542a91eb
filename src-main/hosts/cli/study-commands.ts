import { type Command, Option } from 'commander';
import {
  elementsOption,
  numberIn,
  SCENARIO_HELP,
  utcTime,
  withForecast,
  withJson,
  withLinkChoice,
  withPins,
  withPlace,
  withWindow,
} from './options';

export function addStudyCommands(program: Command): void {
  const climate = program.command('climate').description("the ITU-R climate maps, and a place's figures");
  withJson(climate.command('install'))
    .description('fetch, check and install the maps (49 MB); carries on after an interruption')
    .option('--from <folder or URL>', 'take them from here')
    .action(async (options) => (await import('./climate')).install(options));
  withPlace(withJson(climate.command('show')), true)
    .description("a place's climate figures and their source")
    .action(async (options) => (await import('./climate')).show(options));

  withPins(withLinkChoice(withJson(program.command('budget'))))
    .description('the worksheet at one elevation; solve for a term, or sweep one')
    .argument('[scenario]', SCENARIO_HELP)
    .requiredOption('--elevation <deg>', 'geometric elevation', numberIn(0, 90))
    .option(
      '--orbit-altitude-km <km>',
      "the satellite's altitude (default: the mean, from its elements)",
      numberIn(80, 500_000),
    )
    .addOption(elementsOption())
    .option('--weather <case>', '"clear", a percentage such as "0.1%", or a rain rate such as "25mm/h"')
    .option('--modcod <name>', 'default: the best that keeps the margin')
    .option('--uplink', "the link's uplink")
    .option('--solve <term>', 'find the value of this term that reaches --target')
    .option('--target <term=value>', 'such as marginDb=3')
    .option('--sweep <term=from:to[:points]>', 'such as diameterM=1:5:9')
    .option('--show <term>', 'the term that a sweep prints (default: marginDb, or cn0DbHz)')
    .action(async (scenario, options) => (await import('./budget')).budget(scenario, options));

  withLinkChoice(withWindow(program.command('availability'), 720))
    .description('long-term availability, and daily volume against it')
    .argument('[scenario]', SCENARIO_HELP)
    .action(async (scenario, options) => (await import('./availability')).availability(scenario, options));

  withWindow(program.command('cross-link'))
    .description("windows, budgets and MODCOD plans of the scenario's cross-links")
    .argument('[scenario]', SCENARIO_HELP)
    .action(async (scenario, options) => (await import('./space-studies')).crossLinks(scenario, options));

  withJson(program.command('beam-hopping'))
    .description("share a satellite's beams among the scenario's cells")
    .argument('[scenario]', SCENARIO_HELP)
    .addOption(elementsOption())
    .option('--at <time>', 'the instant (default: the peak of the next pass)', utcTime)
    .addOption(new Option('--objective <goal>', "default: the scenario's").choices(['fairness', 'total']))
    .action(async (scenario, options) => (await import('./space-studies')).beamHopping(scenario, options));

  withJson(program.command('pattern'))
    .description('read a measured antenna pattern from CSV; --json prints it as a scenario\'s "pattern"')
    .argument('<file>')
    .action(async (file, options) => (await import('./space-studies')).pattern(file, options));

  withPins(withLinkChoice(withForecast(program.command('report'))))
    .description('a printable HTML link report for one pass')
    .argument('[scenario]', SCENARIO_HELP)
    .addOption(elementsOption())
    .option('--at <time>', 'the pass under way at this time, or the next (default: now)', utcTime)
    .option('--output <file>', 'write here instead of to standard output')
    .action(async (scenario, options) => (await import('./report')).report(scenario, options));
}
