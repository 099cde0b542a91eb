import { Matrix, solve } from 'ml-matrix';
import { interpolate } from '../base/interpolation';
import { median, robustSigma } from '../base/statistics';

/** Straight between its knots. Beyond them it holds its end values. */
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

/** A robust penalised spline over the elevations seen. Less than a knot's spacing of them gives a constant. */
export function fitCurve(elevationsDeg: Float64Array, values: Float64Array): Curve {
  const [lowDeg, highDeg] = [Math.min, Math.max].map((pick) => elevationsDeg.reduce((a, b) => pick(a, b)));
  const spans = Math.floor((highDeg - lowDeg) / KNOT_SPACING_DEG);
  const centre = median(values);
  if (spans === 0) return { knotsDeg: [lowDeg, highDeg], values: [centre, centre] };
  const knotsDeg = Array.from(
    { length: spans + 1 },
    (_, knot) => lowDeg + ((highDeg - lowDeg) * knot) / spans,
  );
  let curve: Curve = { knotsDeg, values: knotsDeg.map(() => centre) };
  // Rounds of least absolute deviation find the bulk of the data; the biweight then settles on it.
  for (let round = 0; round < 12; round++) {
    const residuals = values.map((value, i) => value - curveAt(curve, elevationsDeg[i]));
    const sigma = Math.max(LEAST_SIGMA, robustSigma(residuals));
    const normal = Matrix.eye(spans + 1, spans + 1, 1e-9).to2DArray();
    const right = knotsDeg.map(() => 1e-9 * centre);
    let total = 0;
    for (let i = 0; i < values.length; i++) {
      const size = Math.abs(residuals[i]) / sigma;
      const weight =
        round < 8 ? 1 / Math.max(0.3, size) : Math.max(0, 1 - (size / BIWEIGHT_SIGMAS) ** 2) ** 2;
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
    const bend = [1, -2, 1];
    for (let knot = 0; knot + 2 <= spans; knot++) {
      for (const [a, left] of bend.entries())
        for (const [b, other] of bend.entries())
          normal[knot + a][knot + b] += (left * other * STIFFNESS * total) / (spans + 1);
    }
    curve = { knotsDeg, values: solve(new Matrix(normal), Matrix.columnVector(right)).to1DArray() };
  }
  return curve;
}
