import { findRuns, indicesWhere, picked } from '../base/arrays';
import { median, quantile } from '../base/statistics';
import { goodRows, isLevel, isRatio, isShift, type Series, STATUS } from './series';

/** No receiver measures a level beyond this. Values such as -999 are written in place of a missing reading. */
const WILDEST_DB = 300;
/** A run of zeros is judged by this many readings on each side of it. */
const NEIGHBOURS = 30;
const LEAST_UNLOCKED_ROWS = 3;
/** A level that really reaches zero is near zero just before and after. Any other zero stands for a missing reading. */
const NEAR_ZERO_DB = 3;

function markZeros({ values, status }: Series): void {
  const live = indicesWhere(values.length, (i) => status[i] === STATUS.good && values[i] !== 0);
  if (live.length === values.length) return;
  let next = 0;
  for (const [from, to] of findRuns(values.length, (i) => values[i] === 0)) {
    if (values[from] !== 0) continue;
    while (next < live.length && live[next] < from) next++;
    const around = picked(values, live.subarray(Math.max(0, next - NEIGHBOURS), next + NEIGHBOURS));
    if (around.length > 0 && Math.abs(median(around)) <= NEAR_ZERO_DB) continue;
    for (let i = from; i < to; i++) if (status[i] === STATUS.good) status[i] = STATUS.noReading;
  }
}

/** The lowest value is a floor if it is far commoner than those just above it. */
function findFloor({ values, status }: Series): number | undefined {
  const good = picked(values, goodRows({ status }));
  // In a long log, sorting the lowest tenth is enough, unless the floor itself fills it.
  const cutoff = good.length > 100_000 ? quantile(good, 0.1) : Number.POSITIVE_INFINITY;
  const low = good.filter((value) => value <= cutoff);
  const hasFiveLevels = new Set(low.subarray(0, 10_000)).size >= 5;
  const candidates = hasFiveLevels ? low : good;
  const sorted = candidates.sort();
  const counts = findRuns(sorted.length, (i) => sorted[i])
    .slice(0, 5)
    .map(([from, to]) => to - from);
  if (counts.length < 5) return undefined;
  const [lowestCount, ...countsAbove] = counts;
  const isFloor = lowestCount >= 10 && lowestCount > 4 * Math.max(...countsAbove);
  return isFloor ? sorted[0] : undefined;
}

/** A demodulator out of lock leaves its estimate blank for a while. A column that is merely sparse has gaps all through. */
function markLongBlanks({ status }: Series): void {
  const runs = findRuns(status.length, (i) => status[i] === STATUS.blank).filter(
    ([from]) => status[from] === STATUS.blank,
  );
  const isMerelySparse = runs.length > status.length / 20;
  if (isMerelySparse) return;
  for (const [from, to] of runs) if (to - from >= LEAST_UNLOCKED_ROWS) status.fill(STATUS.noLock, from, to);
}

/** Marks the values that mean "no reading", as they were written. Gives the floor, if there is one. */
export function markNonReadings(series: Series, givenFloor?: number): number | undefined {
  const { quantity, values, status } = series;
  const mark = (test: (value: number) => boolean): void => {
    for (let i = 0; i < values.length; i++)
      if (status[i] === STATUS.good && test(values[i])) status[i] = STATUS.noReading;
  };
  if (quantity === 'frequency') mark((value) => value <= 0);
  if (!isShift(quantity)) mark((value) => Math.abs(value) > WILDEST_DB);
  if (isLevel(quantity)) markZeros(series);
  if (isRatio(quantity)) markLongBlanks(series);
  const floor = givenFloor ?? (isLevel(quantity) ? findFloor(series) : undefined);
  if (floor !== undefined) mark((value) => value <= floor);
  return floor;
}
