import { indicesWhere, picked } from '../base/arrays';
import { bisect } from '../base/roots';
import { median, quantile } from '../base/statistics';
import type { PassGeometry } from '../budget/geometry';
import type { LinkSetup } from '../budget/link-setup';
import { FadeTable, fadeLevels, weightedOutage } from '../risk/fade-table';
import { predictedTerm } from './predict';
import type { Quantity } from './series';

export interface ExceedancePoint {
  readonly percent: number;
  readonly measuredDb: number;
  readonly modelDb: number;
}

const PERCENTS = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 2, 3, 5, 10, 20, 30, 50];
/** A percentage is shown only if it stands for this many readings. */
const LEAST_READINGS = 30;
const TAIL_PERCENT = 5;

/**
 * The fade exceeded for each share of the record, beside P.618's over the same directions. An attenuation log is taken
 * as it is; a level is counted down from its own median, and so is the model's. `fadesDb` may be infinite where
 * the signal was lost.
 */
export function exceedance(
  setup: LinkSetup,
  quantity: Quantity,
  fadesDb: Float64Array,
  geometry: PassGeometry,
  widthsMhz?: Float64Array,
): ExceedancePoint[] {
  const predictAt = (percent: number): Float64Array =>
    predictedTerm({ ...setup, weather: { kind: 'statistical', percent } }, quantity, geometry, widthsMhz);
  const points = geometry.timeMs.length;
  const typical = predictAt(50);
  const table = new FadeTable(fadeLevels(8), (percent) =>
    predictAt(percent).map((value, i) => (quantity === 'attenuation' ? -value : value - typical[i])),
  );
  const weights = new Float64Array(points).fill(100 / points);
  const zeroDb = quantity === 'attenuation' ? 0 : median(fadesDb);
  // `quantile` only samples a long record, which is too coarse for rare fades. So the deepest readings are all sorted.
  const tailDb = quantile(fadesDb, 1 - (2 * TAIL_PERCENT) / 100);
  const tail = picked(
    fadesDb,
    indicesWhere(fadesDb.length, (i) => !(fadesDb[i] < tailDb)),
  )
    .sort()
    .reverse();
  const exceededDb = (percent: number): number =>
    percent <= TAIL_PERCENT
      ? tail[Math.floor((fadesDb.length * percent) / 100)]
      : quantile(fadesDb, 1 - percent / 100);
  return PERCENTS.filter((percent) => (fadesDb.length * percent) / 100 >= LEAST_READINGS)
    .map((percent) => ({
      percent,
      measuredDb: exceededDb(percent) - zeroDb,
      modelDb: bisect(
        (fadeDb) => weightedOutage(table, weights, -fadeDb) >= percent * (1 - 1e-9),
        0,
        500,
        24,
      ),
    }))
    .filter(({ measuredDb }) => Number.isFinite(measuredDb));
}
