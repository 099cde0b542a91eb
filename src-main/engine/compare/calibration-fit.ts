import { indicesWhere, picked } from '../base/arrays';
import { median, quantile } from '../base/statistics';
import { type Curve, curveAt, fitCurve } from './elevation-curve';
import { withCeilingDb, withoutCeilings } from './ratio-ceiling';
import { computeResiduals, type Points, somePoints } from './residuals';

/** RMS errors on periods that each fit had not seen. */
export interface HeldOut {
  readonly periods: number;
  /** For a log with no absolute level, after removing its one offset. */
  readonly uncalibratedDb: number;
  readonly biasOnlyDb: number;
  /** Of predicting the same value always. A calibration that does not beat it has learned nothing about the pass. */
  readonly constantDb: number;
  readonly calibratedDb: number;
  /** Covers 99 % of the unseen readings. */
  readonly suggestedMarginDb: number;
}

export interface CalibrationFit {
  /** The curve's mean over the readings. */
  readonly offsetDb: number;
  /** About that mean. */
  readonly shape: Curve;
  /** Null with a single period, which leaves none to judge by. */
  readonly heldOut: HeldOut | null;
}

const MOST_FOLDS = 5;

const rms = (values: readonly number[]): number =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** Folds are runs of consecutive periods, so that a fit is judged on other days' weather. Errors are those of the logged ratio. */
function crossValidate(points: Points, isAbsolute: boolean, ceilingsDb?: Float64Array): HeldOut | null {
  const order = new Map([...new Set(points.period)].map((period, index) => [period, index]));
  const folds = Math.min(MOST_FOLDS, order.size);
  if (folds < 2) return null;
  const foldByRow = points.period.map((period) =>
    Math.floor(((order.get(period) ?? 0) * folds) / order.size),
  );
  const errors = {
    plain: [] as number[],
    biasOnly: [] as number[],
    constant: [] as number[],
    calibrated: [] as number[],
  };
  const lifted = withoutCeilings(points, ceilingsDb);
  const errorAfter = (correctionDb: number, i: number): number => {
    const correctedDb = lifted.predicted[i] + correctionDb;
    return points.measured[i] - (ceilingsDb ? withCeilingDb(correctedDb, ceilingsDb[i]) : correctedDb);
  };
  for (let fold = 0; fold < folds; fold++) {
    const seenRows = indicesWhere(foldByRow.length, (i) => foldByRow[i] !== fold);
    const seen = somePoints(lifted, seenRows);
    const curve = fitCurve(seen.elevationDeg, computeResiduals(seen));
    const biasDb = median(computeResiduals(seen));
    const levelDb = median(picked(points.measured, seenRows));
    for (const i of indicesWhere(foldByRow.length, (row) => foldByRow[row] === fold)) {
      errors.plain.push(errorAfter(isAbsolute ? 0 : biasDb, i));
      errors.biasOnly.push(errorAfter(biasDb, i));
      errors.constant.push(points.measured[i] - levelDb);
      errors.calibrated.push(errorAfter(curveAt(curve, points.elevationDeg[i]), i));
    }
  }
  return {
    periods: order.size,
    uncalibratedDb: rms(errors.plain),
    biasOnlyDb: rms(errors.biasOnly),
    constantDb: rms(errors.constant),
    calibratedDb: rms(errors.calibrated),
    suggestedMarginDb: Math.max(0, Math.ceil(-10 * quantile(errors.calibrated, 0.01)) / 10),
  };
}

/** `points` are predicted with no calibration. With `ceilingsDb` they hold C/(N+I), and the fit is still that of C/N. */
export function fitCalibration(
  points: Points,
  isAbsolute: boolean,
  ceilingsDb?: Float64Array,
): CalibrationFit {
  const curve = fitCurve(points.elevationDeg, computeResiduals(withoutCeilings(points, ceilingsDb)));
  const offsetDb =
    points.elevationDeg.reduce((sum, elevationDeg) => sum + curveAt(curve, elevationDeg), 0) /
    points.elevationDeg.length;
  return {
    offsetDb,
    shape: { ...curve, values: curve.values.map((value) => value - offsetDb) },
    heldOut: crossValidate(points, isAbsolute, ceilingsDb),
  };
}
