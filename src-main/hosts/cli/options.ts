import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Place } from '../../engine/orbit/earth';
import { parseDecimal } from '../../formats/text';
import { parseUtc } from '../../formats/time';

export function numberIn(low: number, high: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value === undefined || value < low || value > high) {
      throw new InvalidArgumentError(`Give a number from ${low} to ${high}.`);
    }
    return value;
  };
}

export function utcTime(text: string): number {
  const timeMs = text === 'now' ? Date.now() : parseUtc(text);
  if (timeMs === undefined || timeMs < Date.UTC(1957, 0) || timeMs > Date.UTC(2200, 0)) {
    throw new InvalidArgumentError(
      'Give a UTC time from 1957 to 2200, such as 2026-08-17T00:00:00Z, or "now".',
    );
  }
  return timeMs;
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export interface OutputOptions {
  readonly json?: boolean;
}

export interface WindowOptions extends OutputOptions {
  readonly elements?: string[];
  readonly forecast?: string[];
  readonly from?: number;
  readonly hours: number;
}

export interface PlaceOptions {
  readonly lat: number;
  readonly lon: number;
  readonly altM: number;
}

export const withJson = (command: Command): Command => command.option('--json', 'print one JSON document');

export function withWindow(command: Command, defaultHours = 24): Command {
  return withJson(command)
    .addOption(elementsOption())
    .option('--from <time>', 'start of the window, UTC (default: now)', utcTime)
    .option('--hours <hours>', 'length of the window', numberIn(0.001, 24 * 366), defaultHours);
}

export function withPlace(command: Command, isRequired: boolean): Command {
  return command
    .addOption(
      new Option('--lat <deg>', 'latitude, north positive')
        .argParser(numberIn(-90, 90))
        .makeOptionMandatory(isRequired),
    )
    .addOption(
      new Option('--lon <deg>', 'longitude, east positive')
        .argParser(numberIn(-180, 360))
        .makeOptionMandatory(isRequired),
    )
    .option('--alt-m <metres>', 'altitude above sea level', numberIn(-500, 9000), 0);
}

export const placeFrom = ({ lat, lon, altM }: PlaceOptions): Place => ({
  latitudeDeg: lat,
  longitudeDeg: lon,
  altitudeM: altM,
});

export interface LinkChoice {
  readonly station?: string;
  readonly link?: string;
}

export function withLinkChoice(command: Command): Command {
  return command
    .option('--station <name>', 'which station, if there are several')
    .option('--link <id, name or satellite>', 'which link, if there are several');
}

export function withPins(command: Command): Command {
  return command.option(
    '--pin <term=value>',
    'hold a term of the budget at a value; may be repeated',
    repeated,
  );
}

export const elementsOption = (): Option =>
  new Option('--elements <file>', 'TLE or OMM file; may be repeated').argParser(repeated);

export const SCENARIO_HELP = "scenario file (default: the workspace's open scenario)";

export const withForecast = (command: Command): Command =>
  command.option(
    '--forecast <file>',
    'a saved Open-Meteo reply, in place of fetching one; may be repeated',
    repeated,
  );
