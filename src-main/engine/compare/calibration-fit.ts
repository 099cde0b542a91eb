import { indicesWhere } from '../base/arrays';
import { median, quantile } from '../base/statistics';
import { type Curve, curveAt, fitCurve } from './elevation-curve';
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

/** Folds are runs of consecutive periods, so that a fit is judged on other days' weather. */
function crossValidate(points: Points, isAbsolute: boolean): HeldOut | null {
  const order = new Map([...new Set(points.period)].map((period, index) => [period, index]));
  const folds = Math.min(MOST_FOLDS, order.size);
  if (folds < 2) return null;
  const foldOf = points.period.map((period) => Math.floor(((order.get(period) ?? 0) * folds) / order.size));
  const errors = {
    plain: [] as number[],
    biasOnly: [] as number[],
    constant: [] as number[],
    calibrated: [] as number[],
  };
  for (let fold = 0; fold < folds; fold++) {
    const [seen, unseen] = [false, true].map((isIn) =>
      somePoints(
        points,
        indicesWhere(foldOf.length, (i) => (foldOf[i] === fold) === isIn),
      ),
    );
    const curve = fitCurve(seen.elevationDeg, computeResiduals(seen));
    const [biasDb, levelDb] = [median(computeResiduals(seen)), median(seen.measured)];
    for (const [i, residualDb] of computeResiduals(unseen).entries()) {
      errors.plain.push(isAbsolute ? residualDb : residualDb - biasDb);
      errors.biasOnly.push(residualDb - biasDb);
      errors.constant.push(unseen.measured[i] - levelDb);
      errors.calibrated.push(residualDb - curveAt(curve, unseen.elevationDeg[i]));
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

/** `points` are predicted with no calibration. */
export function fitCalibration(points: Points, isAbsolute: boolean): CalibrationFit {
  const curve = fitCurve(points.elevationDeg, computeResiduals(points));
  const offsetDb =
    points.elevationDeg.reduce((sum, elevationDeg) => sum + curveAt(curve, elevationDeg), 0) /
    points.elevationDeg.length;
  return {
    offsetDb,
    shape: { ...curve, values: curve.values.map((value) => value - offsetDb) },
    heldOut: crossValidate(points, isAbsolute),
  };
}
