import { Matrix, solve } from 'ml-matrix';
import { interpolate } from '../base/interpolation';
import { median, robustSigma } from '../base/statistics';

/** A curve over elevation that is straight between its knots. Beyond them it holds its end values. */
export interface Curve {
  readonly knotsDeg: readonly number[];
  readonly values: readonly number[];
}

export const curveAt = ({ knotsDeg, values }: Curve, elevationDeg: number): number =>
  interpolate(knotsDeg, values, elevationDeg);

const KNOT_SPACING_DEG = 5;
/** The penalty on bending, as a share of the samples that an average knot has. */
const STIFFNESS = 0.1;
/** Tukey's biweight, 95 % efficient on normal noise. It ignores a fade altogether. */
const BIWEIGHT_SIGMAS = 4.685;
const LEAST_SIGMA = 0.05;
const ROUNDS = 12;
const ABSOLUTE_DEVIATION_ROUNDS = 8;
/** The bend at a knot is the second difference of the values around it. */
const SECOND_DIFFERENCE = [1, -2, 1];

/**
 * The weight of a sample whose residual is `sigmas` standard deviations. The first rounds minimise the absolute
 * deviation, which finds the bulk of the data. The last rounds use the biweight, which settles on it.
 */
function sampleWeight(sigmas: number, round: number): number {
  if (round < ABSOLUTE_DEVIATION_ROUNDS) return 1 / Math.max(0.3, sigmas);
  return Math.max(0, 1 - (sigmas / BIWEIGHT_SIGMAS) ** 2) ** 2;
}

/**
 * Fits a robust penalised spline over the elevations seen. If they span less than the knots' spacing, it is a
 * constant.
 */
export function fitCurve(elevationsDeg: Float64Array, values: Float64Array): Curve {
  const lowDeg = elevationsDeg.reduce((a, b) => Math.min(a, b));
  const highDeg = elevationsDeg.reduce((a, b) => Math.max(a, b));
  const spans = Math.floor((highDeg - lowDeg) / KNOT_SPACING_DEG);
  const centre = median(values);
  if (spans === 0) return { knotsDeg: [lowDeg, highDeg], values: [centre, centre] };
  const knotsDeg = Array.from(
    { length: spans + 1 },
    (_, knot) => lowDeg + ((highDeg - lowDeg) * knot) / spans,
  );
  let curve: Curve = { knotsDeg, values: knotsDeg.map(() => centre) };
  for (let round = 0; round < ROUNDS; round++) {
    const residuals = values.map((value, i) => value - curveAt(curve, elevationsDeg[i]));
    const sigma = Math.max(LEAST_SIGMA, robustSigma(residuals));
    // Each round solves the normal equations of a weighted least-squares fit: normal × knot values = right.
    const normal = Matrix.eye(spans + 1, spans + 1, 1e-9).to2DArray();
    const right = knotsDeg.map(() => 1e-9 * centre);
    let total = 0;
    for (let i = 0; i < values.length; i++) {
      const weight = sampleWeight(Math.abs(residuals[i]) / sigma, round);
      const position = (spans * (elevationsDeg[i] - lowDeg)) / (highDeg - lowDeg);
      const knot = Math.max(0, Math.min(spans - 1, Math.floor(position)));
      const upper = position - knot;
      normal[knot][knot] += weight * (1 - upper) ** 2;
      normal[knot + 1][knot + 1] += weight * upper ** 2;
      normal[knot][knot + 1] += weight * upper * (1 - upper);
      normal[knot + 1][knot] = normal[knot][knot + 1];
      right[knot] += weight * (1 - upper) * values[i];
      right[knot + 1] += weight * upper * values[i];
      total += weight;
    }
    for (let knot = 0; knot + 2 <= spans; knot++) {
      for (const [row, rowFactor] of SECOND_DIFFERENCE.entries())
        for (const [column, columnFactor] of SECOND_DIFFERENCE.entries())
          normal[knot + row][knot + column] += (rowFactor * columnFactor * STIFFNESS * total) / (spans + 1);
    }
    curve = { knotsDeg, values: solve(new Matrix(normal), Matrix.columnVector(right)).to1DArray() };
  }
  return curve;
}
