/** This many values are enough for a quantile to settle, and few enough to sort quickly. */
const MOST_SORTED = 20_000;

/** Returns a copy of the values, or an evenly spread sample of them if there are too many to sort. */
function sampleForSorting(values: ArrayLike<number>): Float64Array {
  const all = values instanceof Float64Array ? values : Float64Array.from(values);
  if (all.length <= MOST_SORTED) return all.slice();
  return new Float64Array(MOST_SORTED).map((_, i) => all[Math.floor((i * all.length) / MOST_SORTED)]);
}

/** The value below which a share (0 to 1) of the values lie. For a long list it is estimated from a sample. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = sampleForSorting(values).sort();
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * ((sorted[below + 1] ?? sorted[below]) - sorted[below]);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The standard deviation of a normal distribution, divided by its median absolute deviation. */
const SIGMA_PER_MEDIAN_DEVIATION = 1.4826;

/** Estimates the standard deviation from the median absolute deviation, so that outliers do not affect it. */
export function robustSigma(values: Float64Array): number {
  const centre = median(values);
  return SIGMA_PER_MEDIAN_DEVIATION * median(values.map((value) => Math.abs(value - centre)));
}

/** Statistics of the residuals, which are measured less predicted. */
export interface Agreement {
  readonly samples: number;
  readonly bias: number;
  readonly std: number;
  /** Unlike `std`, this includes the bias. */
  readonly rms: number;
  /** Null where either side does not vary. */
  readonly correlation: number | null;
}

export function agreement(measured: Float64Array, predicted: Float64Array): Agreement {
  const samples = measured.length;
  const meanMeasured = measured.reduce((sum, value) => sum + value, 0) / samples;
  const meanPredicted = predicted.reduce((sum, value) => sum + value, 0) / samples;
  let measuredSquares = 0;
  let predictedSquares = 0;
  let crossProducts = 0;
  let residualSquares = 0;
  for (let i = 0; i < samples; i++) {
    const measuredDeviation = measured[i] - meanMeasured;
    const predictedDeviation = predicted[i] - meanPredicted;
    measuredSquares += measuredDeviation * measuredDeviation;
    predictedSquares += predictedDeviation * predictedDeviation;
    crossProducts += measuredDeviation * predictedDeviation;
    residualSquares += (measuredDeviation - predictedDeviation) ** 2;
  }
  const bias = meanMeasured - meanPredicted;
  const std = Math.sqrt(residualSquares / samples);
  const bothVary = Math.min(measuredSquares, predictedSquares) / samples > 1e-12;
  return {
    samples,
    bias,
    std,
    rms: Math.hypot(bias, std),
    correlation: bothVary ? crossProducts / Math.sqrt(measuredSquares * predictedSquares) : null,
  };
}

/** How many standard errors the mean is from zero. Give it values that are independent of one another. */
export function tScore(values: readonly number[]): number {
  if (values.length < 3) return 0;
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  return mean / Math.sqrt(variance / values.length + 1e-18);
}
