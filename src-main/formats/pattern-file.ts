import { InputError } from '../engine/base/input-error';
import { MAX_PATTERN_POINTS, type MeasuredPattern, measuredPatternSchema } from '../engine/scenario/pattern';
import { readDelimited } from './logs/delimited';
import { parseCell, wordsOf } from './logs/guess-columns';
import { decodeText, quoted, refuseIfTooLarge, type UserFile } from './text';
import { validated } from './validation';

const MAX_BYTES = 16 * 1024 * 1024;
const REMEDY = 'Give an angle and a gain on each line, or an azimuth, an elevation and a gain.';

const ascending = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** A monopole's or a helix's peak lies well off its axis, but none lies behind. */
const FURTHEST_PEAK_DEG = 120;

/** The two sides of a cut are averaged. */
function cutOf(name: string, anglesDeg: readonly number[], gainsDb: readonly number[]): object {
  const folded = anglesDeg.map((deg) => Number(Math.abs(deg > 180 ? deg - 360 : deg).toFixed(6)));
  const peakDeg = folded[gainsDb.indexOf(gainsDb.reduce((a, b) => Math.max(a, b)))];
  if (peakDeg > FURTHEST_PEAK_DEG)
    throw new InputError(
      `${name} has its peak ${peakDeg}° from the axis. Shift the angles so that the axis is at 0°.`,
    );
  const sums = new Map<number, [number, number]>();
  for (const [i, deg] of folded.entries())
    sums.set(deg, [(sums.get(deg)?.[0] ?? 0) + gainsDb[i], (sums.get(deg)?.[1] ?? 0) + 1]);
  const offAxisDeg = ascending(folded);
  return {
    kind: 'cut',
    offAxisDeg,
    gainsDb: offAxisDeg.map((deg) => (sums.get(deg) ?? [0, 1]).reduce((sum, count) => sum / count)),
  };
}

function gridOf(
  name: string,
  azimuths: readonly number[],
  elevations: readonly number[],
  gains: readonly number[],
): object {
  const [azimuthsDeg, elevationsDeg] = [ascending(azimuths), ascending(elevations)];
  if (azimuthsDeg.length * elevationsDeg.length > MAX_PATTERN_POINTS)
    throw new InputError(`${name} is not a regular grid of at most 70,000 points.`);
  const known = new Map(gains.map((gainDb, i) => [`${azimuths[i]} ${elevations[i]}`, gainDb]));
  const gainsDb = elevationsDeg.flatMap((elevationDeg) =>
    azimuthsDeg.map((azimuthDeg) => {
      const gainDb = known.get(`${azimuthDeg} ${elevationDeg}`);
      if (gainDb === undefined)
        throw new InputError(
          `${name} has no gain at azimuth ${azimuthDeg}°, elevation ${elevationDeg}°. A grid needs every one.`,
        );
      return gainDb;
    }),
  );
  // A range measures about the axis, and so goes below it. A pattern over the sky reaches the zenith, or has nothing below the horizon.
  const peak = gains.indexOf(gains.reduce((a, b) => Math.max(a, b)));
  const isAboutAxis =
    elevationsDeg[0] < 0 &&
    Math.abs(elevations[peak]) < 10 &&
    Math.min(Math.abs(azimuths[peak]), 360 - azimuths[peak]) < 10;
  return { kind: 'grid', axis: isAboutAxis ? 'origin' : 'zenith', azimuthsDeg, elevationsDeg, gainsDb };
}

/** Columns go by their headings, or else by their order. An "elevation" cut over the sky has its axis at 90°; "theta" and "phi" are from the axis and round it. */
export function readPattern(file: UserFile): MeasuredPattern {
  const { name } = file;
  refuseIfTooLarge(name, file.bytes.length, MAX_BYTES);
  const { headings, columns, lines } = readDelimited(
    decodeText(file),
    name,
    undefined,
    `${name} has no rows of numbers. ${REMEDY}`,
  );
  const find = (pattern: RegExp): number => headings.findIndex((heading) => pattern.test(wordsOf(heading)));
  const numbersIn = (index: number): number[] =>
    columns[index].map((cell, row) => {
      const value = parseCell(cell.replace('°', ''));
      if (value === undefined)
        throw new InputError(`${name}, line ${lines[row]}: ${quoted(cell)} is not a number. ${REMEDY}`);
      return value;
    });
  const odd = headings.find((heading) => /\b(lin(ear)?|rad(ians?)?)\b/.test(wordsOf(heading)));
  if (odd)
    throw new InputError(`${name} has a column ${quoted(odd)}. Give angles in degrees and gains in dB.`);
  const [coPolar, gain, azimuth, elevation, theta] = [
    /\bco ?pol/,
    /^(?!.*\b(cross|x) ?pol).*\b(gain|dbi?c?|level|amplitude|directivity)\b/,
    /^(az|phi\b)/,
    /^el/,
    /^(theta|off ?(axis|nadir)|angle|nadir)/,
  ].map(find);
  const named = coPolar >= 0 ? coPolar : gain;
  const isNamed = named >= 0 && Math.max(azimuth, elevation, theta) >= 0;
  if (!isNamed && columns.length > 3)
    throw new InputError(
      `${name} has ${columns.length} columns. Head them "azimuth", "elevation" and "gain", or "angle" and "gain".`,
    );
  if (!isNamed && [azimuth, elevation, theta].includes(columns.length - 1))
    throw new InputError(`${name} has no column headed "gain". ${REMEDY}`);
  const gainsDb = numbersIn(isNamed ? named : columns.length - 1);
  const isGrid = isNamed ? azimuth >= 0 && Math.max(elevation, theta) >= 0 : columns.length === 3;
  const isOverSky =
    elevation >= 0 &&
    numbersIn(elevation).every((deg) => deg >= 0) &&
    numbersIn(elevation).some((deg) => deg >= 80);
  const fromAxis = (): number[] =>
    elevation >= 0
      ? numbersIn(elevation).map((deg) => (isOverSky ? 90 - deg : deg))
      : numbersIn(isNamed ? Math.max(theta, azimuth) : 0);
  const pattern = isGrid
    ? gridOf(
        name,
        numbersIn(isNamed ? azimuth : 0),
        isNamed && elevation < 0
          ? numbersIn(theta).map((deg) => 90 - deg)
          : numbersIn(isNamed ? elevation : 1),
        gainsDb,
      )
    : cutOf(name, fromAxis(), gainsDb);
  return validated(measuredPatternSchema, pattern, ({ field }) => `${name}, ${field}`);
}
