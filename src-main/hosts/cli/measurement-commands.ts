import { type Command, Option } from 'commander';
import { TIME_FORMATS } from '../../formats/logs/time-formats';
import { elementsOption, numberIn, withJson, withLinkChoice } from './options';

const QUANTITIES =
  'cn0, esn0, ebn0, snr, power-dbm, power-dbw, level, attenuation, doppler-hz, doppler-khz, range-rate, frequency-hz, -khz, -mhz or -ghz';

export function withLogMapping(command: Command): Command {
  return command
    .option('--column <name>', 'the column that holds the measurement')
    .option('--quantity <kind>', `what it holds: ${QUANTITIES}`)
    .option('--bandwidth-hz <hz>', 'of an SNR', numberIn(1e-3, 1e11))
    .option(
      '--symbol-rate-mbaud <rate>',
      'that the log was received at, if the link has several',
      numberIn(1e-6, 100_000),
    )
    .option('--floor <value>', 'readings at or below this mean "no reading"', numberIn(-1e12, 1e12))
    .option('--time-column <name>')
    .option('--date-column <name>', 'where the date has a column of its own')
    .addOption(new Option('--time-format <format>').choices(TIME_FORMATS))
    .option('--year <year>', 'of times given as days of the year', numberIn(1957, 2199))
    .option('--time-zone <zone>', 'of times that have none, such as Europe/Berlin (default: UTC)')
    .option('--lock-column <name>', '"" for none')
    .option('--rain-column <name>')
    .option('--modcod-column <name>');
}

export function addMeasurementCommands(program: Command): void {
  withLogMapping(withLinkChoice(withJson(program.command('compare'))))
    .description("compare receivers' logs with the prediction")
    .argument('<files...>', "the scenario, then the logs; with logs alone, the workspace's open scenario")
    .addOption(elementsOption())
    .option(
      '--min-elevation <deg>',
      "leave out what is lower (default: the station's minimum)",
      numberIn(0, 90),
    )
    .option('--calibration <file>', 'predict with this calibration')
    .option('--save-calibration <file>', 'fit a calibration and write it here')
    .action(async (files, options) => (await import('./compare')).compare(files, options));
}
