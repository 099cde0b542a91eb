/** Enough for a quantile to settle, and few enough to sort at once. */
const MOST_SORTED = 20_000;

export function quantile(values: ArrayLike<number>, share: number): number {
  const all = values instanceof Float64Array ? values : Float64Array.from(values);
  const sorted = (
    all.length > MOST_SORTED
      ? new Float64Array(MOST_SORTED).map((_, i) => all[Math.floor((i * all.length) / MOST_SORTED)])
      : all.slice()
  ).sort();
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * ((sorted[below + 1] ?? sorted[below]) - sorted[below]);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The standard deviation that the middle of the values implies, whatever their tails do. */
export function robustSigma(values: Float64Array): number {
  const centre = median(values);
  return 1.4826 * median(values.map((value) => Math.abs(value - centre)));
}

/** Of measured − predicted. */
export interface Agreement {
  readonly samples: number;
  readonly bias: number;
  readonly std: number;
  /** With the bias left in. */
  readonly rms: number;
  /** Null where either side does not vary. */
  readonly correlation: number | null;
}

export function agreement(measured: Float64Array, predicted: Float64Array): Agreement {
  const samples = measured.length;
  const [meanMeasured, meanPredicted] = [measured, predicted].map(
    (values) => values.reduce((sum, value) => sum + value, 0) / samples,
  );
  let [xx, yy, xy, dd] = [0, 0, 0, 0];
  for (let i = 0; i < samples; i++) {
    const x = measured[i] - meanMeasured;
    const y = predicted[i] - meanPredicted;
    xx += x * x;
    yy += y * y;
    xy += x * y;
    dd += (x - y) ** 2;
  }
  const [bias, std] = [meanMeasured - meanPredicted, Math.sqrt(dd / samples)];
  return {
    samples,
    bias,
    std,
    rms: Math.hypot(bias, std),
    correlation: Math.min(xx, yy) / samples > 1e-12 ? xy / Math.sqrt(xx * yy) : null,
  };
}

/** How many standard errors the mean is from zero. Give it values that are independent of one another. */
export function tScore(values: readonly number[]): number {
  if (values.length < 3) return 0;
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  return mean / Math.sqrt(variance / values.length + 1e-18);
}
