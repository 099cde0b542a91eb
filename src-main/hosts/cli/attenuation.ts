import { fixed } from '../../common/figures';
import { InputError } from '../../engine/base/input-error';
import { knowsRain } from '../../engine/climate/site-climate';
import { climateAt } from '../../queries/sources/climate';
import { attenuation } from '../../queries/studies/attenuation';
import { homeFolder } from '../home-folder';
import { type OutputOptions, type PlaceOptions, placeFrom } from './options';
import { print, table, warnOfFlags } from './output';

interface AttenuationOptions extends OutputOptions, PlaceOptions {
  readonly frequencyGhz: number;
  readonly elevation: number;
  readonly percent: number;
  readonly diameterM: number;
  readonly efficiency: number;
  readonly tilt: number;
  readonly rainRateMmPerH?: number;
  readonly rainHeightKm?: number;
}

export function printAttenuation(options: AttenuationOptions): void {
  const { rainRateMmPerH, rainHeightKm } = options;
  const place = placeFrom(options);
  const climate = climateAt(homeFolder(), place, { rainRateMmPerH, rainHeightKm });
  if (!knowsRain(climate)) {
    throw new InputError(
      'This place has no rain climate. Either install the ITU maps with "skymargin climate install", or give --rain-rate-mm-per-h and --rain-height-km.',
    );
  }
  const report = attenuation({
    ...options,
    place,
    climate,
    elevationDeg: options.elevation,
    tiltDeg: options.tilt,
  });
  warnOfFlags(report.flags);
  const rows: [string, number][] = [
    ['Gas', report.gasDb],
    ['Cloud', report.cloudDb],
    ['Rain', report.rainDb],
    ['Scintillation', report.scintillationDb],
    ['Total', report.totalDb],
  ];
  print(options, report, () => {
    const losses = table(rows, [
      { title: `Exceeded ${options.percent} % of the year`, cell: ([name]) => name, isText: true },
      { title: 'dB', cell: ([, lossDb]) => fixed(lossDb, 3) },
    ]);
    return `${losses}\n\nSky noise ${fixed(report.skyNoiseK, 1)} K. Climate from ${report.climate}.`;
  });
}
