import { interpolate } from '../base/interpolation';
import type { Pointing } from '../base/pointing';
import { clamp, cosDeg, RAD_PER_DEG, sinDeg } from '../base/units';
import type { MeasuredPattern } from '../scenario/pattern';

/** A direction as an antenna sees it: from its axis, and round it. For an antenna that looks straight up, `roundDeg` is the azimuth. */
export interface Bearing {
  readonly offAxisDeg: number;
  readonly roundDeg: number;
}

/** How far the gain is below the peak. */
export type PatternLoss = (bearing: Bearing) => number;

export function bearingFromAxis(axis: Pointing, { azimuthDeg, elevationDeg }: Pointing): Bearing {
  const [along, right, up] = [
    cosDeg(elevationDeg) * cosDeg(azimuthDeg - axis.azimuthDeg),
    cosDeg(elevationDeg) * sinDeg(azimuthDeg - axis.azimuthDeg),
    sinDeg(elevationDeg),
  ];
  const [sine, cosine] = [sinDeg(axis.elevationDeg), cosDeg(axis.elevationDeg)];
  const below = along * sine - up * cosine;
  return {
    offAxisDeg: Math.atan2(Math.hypot(right, below), along * cosine + up * sine) / RAD_PER_DEG,
    roundDeg: Math.atan2(right, below) / RAD_PER_DEG,
  };
}

/** A uniformly lit dish has its first side lobe this far down. */
const FIRST_SIDE_LOBE_DB = 17.6;

/** A parabolic main lobe, then the envelope of ITU-R S.465: 32 − 25 log φ dBi, and −10 dBi from 48°. */
export const envelopeLoss =
  (peakDbi: number, beamwidthDeg: number): PatternLoss =>
  ({ offAxisDeg }) =>
    Math.min(
      12 * (offAxisDeg / beamwidthDeg) ** 2,
      Math.max(FIRST_SIDE_LOBE_DB, peakDbi - Math.max(-10, 32 - 25 * Math.log10(offAxisDeg))),
    );

const BACK_LOBE_DB = 30;

/** cosⁿ φ, with n set by the beamwidth. */
export function patchLossDb(beamwidthDeg: number, offAxisDeg: number): number {
  const power = Math.log(0.5) / Math.log(cosDeg(beamwidthDeg / 2));
  return Math.min(BACK_LOBE_DB, -10 * power * Math.log10(Math.max(1e-9, cosDeg(offAxisDeg))));
}

/** Linear in dB between its points. Beyond them the edge values hold. `northDeg` is the grid's azimuth for a bearing of 0. */
export function measuredLoss(pattern: MeasuredPattern, northDeg = 0): PatternLoss {
  const { gainsDb } = pattern;
  const peakDb = gainsDb.reduce((a, b) => Math.max(a, b));
  if (pattern.kind === 'cut')
    return ({ offAxisDeg }) => peakDb - interpolate(pattern.offAxisDeg, gainsDb, offAxisDeg);
  const { axis, azimuthsDeg, elevationsDeg } = pattern;
  const [count, firstDeg] = [azimuthsDeg.length, azimuthsDeg[0]];
  const isClosed = azimuthsDeg[count - 1] - firstDeg > 180 && azimuthsDeg[count - 1] - firstDeg < 360;
  const columnsDeg = isClosed ? [...azimuthsDeg, firstDeg + 360] : azimuthsDeg;
  const middleDeg = (firstDeg + columnsDeg[columnsDeg.length - 1]) / 2;
  const [columns, rows] = [[...columnsDeg.keys()], [...elevationsDeg.keys()]];
  return ({ offAxisDeg, roundDeg }) => {
    const [right, up] = [sinDeg(offAxisDeg) * sinDeg(roundDeg), -sinDeg(offAxisDeg) * cosDeg(roundDeg)];
    const [azimuthDeg, elevationDeg] =
      axis === 'zenith'
        ? [northDeg + roundDeg, 90 - offAxisDeg]
        : [Math.atan2(right, cosDeg(offAxisDeg)) / RAD_PER_DEG, Math.asin(clamp(up, -1, 1)) / RAD_PER_DEG];
    const x = interpolate(columnsDeg, columns, azimuthDeg - 360 * Math.round((azimuthDeg - middleDeg) / 360));
    const y = interpolate(elevationsDeg, rows, elevationDeg);
    const rowAt = (row: number): number => {
      const [left, next] = [
        gainsDb[row * count + (Math.floor(x) % count)],
        gainsDb[row * count + (Math.ceil(x) % count)],
      ];
      return left + (x % 1) * (next - left);
    };
    return peakDb - (rowAt(Math.floor(y)) + (y % 1) * (rowAt(Math.ceil(y)) - rowAt(Math.floor(y))));
  };
}

/** No point was measured further than this from the axis. */
export function reachDeg(pattern: MeasuredPattern): number {
  if (pattern.kind === 'cut') return Math.max(...pattern.offAxisDeg);
  if (pattern.axis === 'zenith') return 90 - pattern.elevationsDeg[0];
  const widestDeg = (anglesDeg: readonly number[]): number =>
    Math.max(...anglesDeg.map((deg) => Math.abs(deg > 180 ? deg - 360 : deg)));
  return Math.hypot(widestDeg(pattern.azimuthsDeg), widestDeg(pattern.elevationsDeg));
}
