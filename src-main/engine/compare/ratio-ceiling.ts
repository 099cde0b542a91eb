import { median } from '../base/statistics';
import { fromDb, toDb } from '../base/units';
import type { Budget } from '../budget/graph';
import { combinedDb } from '../budget/interference-rules';
import type { Points } from './residuals';

// A stated C/I and the other polarisation both grow with the carrier. They put a ceiling on C/(N+I), which no gain in
// C/N can pass. A calibration corrects C/N, so it is fitted to readings from which that ceiling has been taken out.

/** Noise is taken to be at least this share of N + I, since a noisy reading can lie above the ceiling. */
const LEAST_NOISE_SHARE = 0.001;

/** Where noise is a smaller share of N + I than this, a reading says too little about C/N. */
const TELLING_NOISE_SHARE = 0.05;

/** The ceiling at each sample of a budget, as a level in dB-Hz. Undefined where there is none. */
export function ceilingsDbHz(budget: Budget, count: number): Float64Array | undefined {
  const ratioIds = (['fixedCToIDb', 'crossPolarCToIDb'] as const).filter((id) => budget.has(id));
  if (ratioIds.length === 0) return undefined;
  return budget
    .series('noiseBandwidthMhz', count)
    .map((widthMhz, i) => combinedDb(...ratioIds.map((id) => budget.at(id, i))) + toDb(1e6 * widthMhz));
}

const noiseShare = (ratioDb: number, ceilingDb: number): number => 1 - fromDb(ratioDb - ceilingDb);

/** What the ratio would be without the interference that sets the ceiling. */
export const withoutCeilingDb = (ratioDb: number, ceilingDb: number): number =>
  ratioDb - toDb(Math.max(LEAST_NOISE_SHARE, noiseShare(ratioDb, ceilingDb)));

export const withCeilingDb = (ratioDb: number, ceilingDb: number): number =>
  ratioDb - toDb(1 + fromDb(ratioDb - ceilingDb));

/** `ceilingsDb` are in the readings' own unit. */
export function withoutCeilings(points: Points, ceilingsDb?: Float64Array): Points {
  if (!ceilingsDb) return points;
  const lifted = (ratiosDb: Float64Array): Float64Array =>
    ratiosDb.map((ratioDb, i) => withoutCeilingDb(ratioDb, ceilingsDb[i]));
  return { ...points, measured: lifted(points.measured), predicted: lifted(points.predicted) };
}

/** Whether the usual reading lies far enough under its ceiling to tell C/N. */
export const tellsNoise = ({ measured }: Points, ceilingsDb: Float64Array): boolean =>
  median(measured.map((ratioDb, i) => noiseShare(ratioDb, ceilingsDb[i]))) >= TELLING_NOISE_SHARE;
