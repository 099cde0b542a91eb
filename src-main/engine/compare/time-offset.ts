import { findRuns } from '../base/arrays';
import { median, tScore } from '../base/statistics';
import { curveAt, fitCurve } from './elevation-curve';
import type { Points } from './residuals';

export interface TimeOffset {
  /** How far the log's clock is ahead. */
  readonly seconds: number;
  /** The mean absolute residual without the offset and with it. */
  readonly before: number;
  readonly after: number;
  readonly isSupported: boolean;
}

const TRIALS_S = [-300, -200, -130, -80, -50, -30, -15, -6, 0, 6, 15, 30, 50, 80, 130, 200, 300];
/** Readings this far apart are taken as independent. */
const BLOCK_MS = 30_000;
/** A prediction that moves by less than this in ten minutes, in dB or Hz, says nothing about the time. */
const LEAST_MOVEMENT = 0.01;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const TOLERANCE_S = 0.01;
// A smaller offset is not reported.
const LEAST_OFFSET_FROM_LEVEL_S = 1;
const LEAST_OFFSET_FROM_DOPPLER_S = 0.5;

/** Finds the time of least cost between two others, by golden-section search. */
function minimise(cost: (seconds: number) => number, fromS: number, toS: number): number {
  let low = fromS;
  let high = toS;
  let left = high - GOLDEN * (high - low);
  let right = low + GOLDEN * (high - low);
  let leftCost = cost(left);
  let rightCost = cost(right);
  while (high - low > TOLERANCE_S) {
    if (leftCost < rightCost) {
      high = right;
      right = left;
      rightCost = leftCost;
      left = high - GOLDEN * (high - low);
      leftCost = cost(left);
    } else {
      low = left;
      left = right;
      leftCost = rightCost;
      right = low + GOLDEN * (high - low);
      rightCost = cost(right);
    }
  }
  return (low + high) / 2;
}

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * The shift in time that best fits the readings, by least absolute deviation so that fades do not pull it.
 * `predictedIfAhead` gives the prediction for a clock that many seconds ahead. Null if no shift changes it.
 */
export function fitTimeOffset(
  points: Points,
  predictedIfAhead: (seconds: number) => Float64Array,
  isLevel: boolean,
): TimeOffset | null {
  const residualsAt = (seconds: number): Float64Array =>
    predictedIfAhead(seconds).map((value, i) => points.measured[i] - value);
  const cost = (seconds: number): number => {
    const residuals = residualsAt(seconds);
    const centre = median(residuals);
    return mean(residuals.map((value) => Math.abs(value - centre)));
  };
  const early = predictedIfAhead(TRIALS_S[0]);
  const late = predictedIfAhead(TRIALS_S[TRIALS_S.length - 1]);
  if (early.every((value, i) => Math.abs(value - late[i]) < LEAST_MOVEMENT)) return null;
  const costs = TRIALS_S.map(cost);
  const least = Math.min(...costs);
  const isCostFlat = Math.max(...costs) <= 1.02 * least + 1e-6;
  if (points.measured.length < 10 || isCostFlat) return null;
  const best = costs.indexOf(least);
  const seconds = minimise(
    cost,
    TRIALS_S[Math.max(0, best - 1)],
    TRIALS_S[Math.min(TRIALS_S.length - 1, best + 1)],
  );

  // A level that merely depends on elevation in an unforeseen way must not pass for a clock error.
  const scatterAboutCurve = (residuals: Float64Array): Float64Array => {
    const curve = isLevel
      ? fitCurve(points.elevationDeg, residuals)
      : { knotsDeg: [0], values: [median(residuals)] };
    return residuals.map((value, i) => Math.abs(value - curveAt(curve, points.elevationDeg[i])));
  };
  const before = scatterAboutCurve(residualsAt(0));
  const after = scatterAboutCurve(residualsAt(seconds));
  const blocks = findRuns(before.length, (i) => Math.floor(points.timesMs[i] / BLOCK_MS));
  const gains = blocks.map(([from, to]) => mean(before.subarray(from, to)) - mean(after.subarray(from, to)));
  const isLargeEnough =
    Math.abs(seconds) >= (isLevel ? LEAST_OFFSET_FROM_LEVEL_S : LEAST_OFFSET_FROM_DOPPLER_S);
  const cutsScatter = mean(after) < 0.97 * mean(before);
  const isSignificant = tScore(gains) > 4;
  const isSupported = isLargeEnough && cutsScatter && isSignificant;
  return { seconds, before: mean(before), after: mean(after), isSupported };
}
