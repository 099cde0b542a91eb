import { picked } from '../base/arrays';

/** The readings that are used, in order of time, each with its geometry and its prediction. */
export interface Points {
  readonly timesMs: Float64Array;
  readonly azimuthDeg: Float64Array;
  readonly elevationDeg: Float64Array;
  readonly measured: Float64Array;
  /** For clear sky. */
  readonly predicted: Float64Array;
  /** A pass, or one UTC day of an endless pass. Periods are taken as independent of one another. */
  readonly period: Int32Array;
}

export const computeResiduals = ({ measured, predicted }: Points): Float64Array =>
  measured.map((value, i) => value - predicted[i]);

/** `indices` ascend. */
export function somePoints(points: Points, indices: ArrayLike<number>): Points {
  if (indices.length === points.timesMs.length) return points;
  return {
    timesMs: picked(points.timesMs, indices),
    azimuthDeg: picked(points.azimuthDeg, indices),
    elevationDeg: picked(points.elevationDeg, indices),
    measured: picked(points.measured, indices),
    predicted: picked(points.predicted, indices),
    period: picked(points.period, indices),
  };
}
