import { InputError } from '../engine/base/input-error';
import { MAX_PATTERN_POINTS, type MeasuredPattern, measuredPatternSchema } from '../engine/scenario/pattern';
import { readDelimited } from './logs/delimited';
import { normaliseHeading, parseCell } from './logs/guess-columns';
import { decodeText, quoted, refuseIfTooLarge, type UserFile } from './text';
import { validated } from './validation';

const MAX_BYTES = 16 * 1024 * 1024;
const REMEDY = 'Give an angle and a gain on each line, or an azimuth, an elevation and a gain.';

const distinctAscending = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** A monopole's or a helix's peak lies well off its axis, but none lies behind. */
const FURTHEST_PEAK_DEG = 120;

/** The two sides of a cut are averaged. */
function buildCut(name: string, anglesDeg: readonly number[], gainsDb: readonly number[]): object {
  const folded = anglesDeg.map((deg) => Number(Math.abs(deg > 180 ? deg - 360 : deg).toFixed(6)));
  const peakDeg = folded[gainsDb.indexOf(gainsDb.reduce((a, b) => Math.max(a, b)))];
  if (peakDeg > FURTHEST_PEAK_DEG)
    throw new InputError(
      `${name} has its peak ${peakDeg}° from the axis. Shift the angles so that the axis is at 0°.`,
    );
  const totals = new Map<number, { sumDb: number; count: number }>();
  for (const [i, deg] of folded.entries()) {
    const { sumDb, count } = totals.get(deg) ?? { sumDb: 0, count: 0 };
    totals.set(deg, { sumDb: sumDb + gainsDb[i], count: count + 1 });
  }
  const points = [...totals].sort(([aDeg], [bDeg]) => aDeg - bDeg);
  return {
    kind: 'cut',
    offAxisDeg: points.map(([deg]) => deg),
    gainsDb: points.map(([, { sumDb, count }]) => sumDb / count),
  };
}

function buildGrid(
  name: string,
  azimuths: readonly number[],
  elevations: readonly number[],
  gains: readonly number[],
): object {
  const azimuthsDeg = distinctAscending(azimuths);
  const elevationsDeg = distinctAscending(elevations);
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
  // An antenna range measures about the axis, so its grid has negative elevations and a peak near (0°, 0°).
  // Any other grid is taken as a pattern over the sky, with its axis at the zenith.
  const peak = gains.indexOf(gains.reduce((a, b) => Math.max(a, b)));
  const isAboutAxis =
    elevationsDeg[0] < 0 &&
    Math.abs(elevations[peak]) < 10 &&
    Math.min(Math.abs(azimuths[peak]), 360 - azimuths[peak]) < 10;
  return { kind: 'grid', axis: isAboutAxis ? 'origin' : 'zenith', azimuthsDeg, elevationsDeg, gainsDb };
}

/**
 * Reads a cut or a grid. Columns are found by their headings, or else by their order. An "elevation" cut over the
 * sky has its axis at 90°. "Theta" is the angle from the axis, and "phi" the angle round it.
 */
export function readPattern(file: UserFile): MeasuredPattern {
  const { name } = file;
  refuseIfTooLarge(name, file.bytes.length, MAX_BYTES);
  const { headings, columns, lines } = readDelimited(
    decodeText(file),
    name,
    undefined,
    `${name} has no rows of numbers. ${REMEDY}`,
  );
  const find = (pattern: RegExp): number =>
    headings.findIndex((heading) => pattern.test(normaliseHeading(heading)));
  const numbersIn = (index: number): number[] =>
    columns[index].map((cell, row) => {
      const value = parseCell(cell.replace('°', ''));
      if (value === undefined)
        throw new InputError(`${name}, line ${lines[row]}: ${quoted(cell)} is not a number. ${REMEDY}`);
      return value;
    });
  const headingInWrongUnit = headings.find((heading) =>
    /\b(lin(ear)?|rad(ians?)?)\b/.test(normaliseHeading(heading)),
  );
  if (headingInWrongUnit)
    throw new InputError(
      `${name} has a column ${quoted(headingInWrongUnit)}. Give angles in degrees and gains in dB.`,
    );
  const coPolar = find(/\bco ?pol/);
  const gain = find(/^(?!.*\b(cross|x) ?pol).*\b(gain|dbi?c?|level|amplitude|directivity)\b/);
  const azimuth = find(/^(az|phi\b)/);
  const elevation = find(/^el/);
  const theta = find(/^(theta|off ?(axis|nadir)|angle|nadir)/);
  const gainColumn = coPolar >= 0 ? coPolar : gain;
  const isNamed = gainColumn >= 0 && Math.max(azimuth, elevation, theta) >= 0;
  if (!isNamed && columns.length > 3)
    throw new InputError(
      `${name} has ${columns.length} columns. Head them "azimuth", "elevation" and "gain", or "angle" and "gain".`,
    );
  if (!isNamed && [azimuth, elevation, theta].includes(columns.length - 1))
    throw new InputError(`${name} has no column headed "gain". ${REMEDY}`);
  const gainsDb = numbersIn(isNamed ? gainColumn : columns.length - 1);
  const isGrid = isNamed ? azimuth >= 0 && Math.max(elevation, theta) >= 0 : columns.length === 3;
  const isOverSky =
    elevation >= 0 &&
    numbersIn(elevation).every((deg) => deg >= 0) &&
    numbersIn(elevation).some((deg) => deg >= 80);
  const cutAnglesDeg = (): number[] => {
    if (isOverSky) return numbersIn(elevation).map((deg) => 90 - deg);
    if (elevation >= 0) return numbersIn(elevation);
    return numbersIn(isNamed ? Math.max(theta, azimuth) : 0);
  };
  const gridElevationsDeg = (): number[] => {
    if (!isNamed) return numbersIn(1);
    if (elevation >= 0) return numbersIn(elevation);
    return numbersIn(theta).map((deg) => 90 - deg);
  };
  const pattern = isGrid
    ? buildGrid(name, numbersIn(isNamed ? azimuth : 0), gridElevationsDeg(), gainsDb)
    : buildCut(name, cutAnglesDeg(), gainsDb);
  return validated(measuredPatternSchema, pattern, ({ field }) => `${name}, ${field}`);
}
