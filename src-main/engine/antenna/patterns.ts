import { interpolate } from '../base/interpolation';
import type { Pointing } from '../base/pointing';
import { clamp, cosDeg, RAD_PER_DEG, sinDeg } from '../base/units';
import type { MeasuredPattern } from '../scenario/pattern';

/**
 * A direction as an antenna sees it: the angle from its axis, and the angle around that axis.
 * For an antenna that looks straight up, `roundDeg` is the azimuth.
 */
export interface Bearing {
  readonly offAxisDeg: number;
  readonly roundDeg: number;
}

/** Gives how far the gain in a direction is below the peak, in dB. */
export type PatternLoss = (bearing: Bearing) => number;

export function bearingFromAxis(axis: Pointing, { azimuthDeg, elevationDeg }: Pointing): Bearing {
  const along = cosDeg(elevationDeg) * cosDeg(azimuthDeg - axis.azimuthDeg);
  const right = cosDeg(elevationDeg) * sinDeg(azimuthDeg - axis.azimuthDeg);
  const up = sinDeg(elevationDeg);
  const sine = sinDeg(axis.elevationDeg);
  const cosine = cosDeg(axis.elevationDeg);
  const below = along * sine - up * cosine;
  return {
    offAxisDeg: Math.atan2(Math.hypot(right, below), along * cosine + up * sine) / RAD_PER_DEG,
    roundDeg: Math.atan2(right, below) / RAD_PER_DEG,
  };
}

/** A uniformly lit dish has its first side lobe this far down. */
const FIRST_SIDE_LOBE_DB = 17.6;

/** A parabolic main lobe, then the envelope of ITU-R S.465: 32 − 25 log φ dBi, and −10 dBi from 48°. */
export function envelopeLoss(peakDbi: number, beamwidthDeg: number): PatternLoss {
  return ({ offAxisDeg }) => {
    const mainLobeLossDb = 12 * (offAxisDeg / beamwidthDeg) ** 2;
    const envelopeDbi = Math.max(-10, 32 - 25 * Math.log10(offAxisDeg));
    const sideLobeLossDb = Math.max(FIRST_SIDE_LOBE_DB, peakDbi - envelopeDbi);
    return Math.min(mainLobeLossDb, sideLobeLossDb);
  };
}

const BACK_LOBE_DB = 30;

/** The gain of a patch falls as cosⁿ φ, with n chosen to give half the power at half the beamwidth. */
export function patchLossDb(beamwidthDeg: number, offAxisDeg: number): number {
  const power = Math.log(0.5) / Math.log(cosDeg(beamwidthDeg / 2));
  return Math.min(BACK_LOBE_DB, -10 * power * Math.log10(Math.max(1e-9, cosDeg(offAxisDeg))));
}

/**
 * Interpolates a measured pattern linearly in dB. Beyond its points the edge values hold.
 * For a grid about the zenith, `northDeg` is the grid's azimuth at which `roundDeg` is 0.
 */
export function measuredLoss(pattern: MeasuredPattern, northDeg = 0): PatternLoss {
  const { gainsDb } = pattern;
  const peakDb = gainsDb.reduce((a, b) => Math.max(a, b));
  if (pattern.kind === 'cut')
    return ({ offAxisDeg }) => peakDb - interpolate(pattern.offAxisDeg, gainsDb, offAxisDeg);
  const { axis, azimuthsDeg, elevationsDeg } = pattern;
  const columnCount = azimuthsDeg.length;
  const firstDeg = azimuthsDeg[0];
  const spanDeg = azimuthsDeg[columnCount - 1] - firstDeg;
  // A grid that covers more than half a turn is taken to go right round, so its first column is repeated at the end.
  const needsClosing = spanDeg > 180 && spanDeg < 360;
  const columnsDeg = needsClosing ? [...azimuthsDeg, firstDeg + 360] : azimuthsDeg;
  const middleDeg = (firstDeg + columnsDeg[columnsDeg.length - 1]) / 2;
  const columns = [...columnsDeg.keys()];
  const rows = [...elevationsDeg.keys()];
  const gainInRowDb = (row: number, column: number): number => {
    const leftDb = gainsDb[row * columnCount + (Math.floor(column) % columnCount)];
    const rightDb = gainsDb[row * columnCount + (Math.ceil(column) % columnCount)];
    return leftDb + (column % 1) * (rightDb - leftDb);
  };
  return ({ offAxisDeg, roundDeg }) => {
    let azimuthDeg: number;
    let elevationDeg: number;
    if (axis === 'zenith') {
      azimuthDeg = northDeg + roundDeg;
      elevationDeg = 90 - offAxisDeg;
    } else {
      const right = sinDeg(offAxisDeg) * sinDeg(roundDeg);
      const up = -sinDeg(offAxisDeg) * cosDeg(roundDeg);
      azimuthDeg = Math.atan2(right, cosDeg(offAxisDeg)) / RAD_PER_DEG;
      elevationDeg = Math.asin(clamp(up, -1, 1)) / RAD_PER_DEG;
    }
    const wrappedAzimuthDeg = azimuthDeg - 360 * Math.round((azimuthDeg - middleDeg) / 360);
    // The column and the row are fractional indices into the grid.
    const column = interpolate(columnsDeg, columns, wrappedAzimuthDeg);
    const row = interpolate(elevationsDeg, rows, elevationDeg);
    const lowerDb = gainInRowDb(Math.floor(row), column);
    const upperDb = gainInRowDb(Math.ceil(row), column);
    return peakDb - (lowerDb + (row % 1) * (upperDb - lowerDb));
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
