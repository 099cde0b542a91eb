import { findRuns, indicesWhere } from '../../engine/base/arrays';
import { InputError } from '../../engine/base/input-error';
import type { TimeSpan, UtcMs } from '../../engine/base/units';
import { knowsRain } from '../../engine/climate/site-climate';
import { predictedAt } from '../../engine/compare/diagnose';
import { type Observed, observe, type Subject } from '../../engine/compare/observe';
import { isRatio, isShift, pickRows, type Series, STATUS } from '../../engine/compare/series';
import { BAND_PERCENTS } from '../schedule/pass-view';
import { oneSeries, type ReadLog } from './comparison';

type Line = readonly (number | null)[];

/** A stretch of a record for drawing. A null breaks a line. */
export interface Trace {
  readonly timesMs: readonly UtcMs[];
  readonly measured: Line;
  readonly predicted: Line;
  /** What the plan in force needed. Empty where that cannot be told. */
  readonly threshold: Line;
  readonly bands: readonly { readonly percent: number; readonly level: Line }[];
}

const BUCKETS = 1500;
/** Drawing the plan means planning every pass in view. */
const MOST_PLANNED_MS = 3 * 86_400_000;
const EMPTY: Trace = { timesMs: [], measured: [], predicted: [], threshold: [], bands: [] };

/** The lowest and highest reading of each slice of time, so that no fade is thinned away. */
function extremeRows({ timesMs, values, status }: Series, { fromMs, toMs }: TimeSpan): number[] {
  const inside = indicesWhere(timesMs.length, (i) => timesMs[i] >= fromMs && timesMs[i] <= toMs);
  return findRuns(inside.length, (i) =>
    Math.floor((BUCKETS * (timesMs[inside[i]] - fromMs)) / (toMs - fromMs)),
  ).flatMap(([from, to]) => {
    let low = inside[from];
    let high = low;
    for (const row of inside.subarray(from, to)) {
      if (status[row] !== STATUS.good) continue;
      if (status[low] !== STATUS.good || values[row] < values[low]) low = row;
      if (status[high] !== STATUS.good || values[row] > values[high]) high = row;
    }
    return low === high ? [low] : [Math.min(low, high), Math.max(low, high)];
  });
}

function buildTrace(observed: Observed, withPlan: boolean): Trace {
  const {
    series: { timesMs, status, quantity },
    passIndex,
    setup,
    measured,
    predicted,
    offsets,
  } = observed;
  const all = indicesWhere(timesMs.length, () => true);
  // Each pass is followed by a blank point, so that no line joins it to the next.
  const rows = [...all].flatMap((row) =>
    row + 1 < all.length && passIndex[row + 1] !== passIndex[row] ? [row, -1] : [row],
  );
  const line = (valueAt: (row: number) => number | undefined): Line =>
    rows.map((row) => {
      const value = row < 0 ? undefined : valueAt(row);
      return value === undefined ? null : Number(value.toFixed(3));
    });
  const plan = withPlan && isRatio(quantity) && setup.link.modcods ? observed.planned() : undefined;
  return {
    timesMs: rows.map((row, i) => (row < 0 ? timesMs[rows[i - 1]] + 1 : timesMs[row])),
    measured: line((row) => (status[row] === STATUS.good ? measured[row] : undefined)),
    predicted: line((row) => predicted[row]),
    threshold: plan
      ? line((row) => (plan[row]?.mode ? plan[row].mode.neededCn0DbHz + offsets[row] : undefined))
      : [],
    bands: (isShift(quantity) || !knowsRain(setup.climate) ? [] : BAND_PERCENTS).map((percent) => {
      const levels = predictedAt(observed, all, { ...setup, weather: { kind: 'statistical', percent } });
      return { percent, level: line((row) => levels[row]) };
    }),
  };
}

export function computeTrace({
  subject,
  logs,
  span,
}: {
  subject: Subject;
  logs: readonly ReadLog[];
  span: TimeSpan;
}): Trace {
  if (logs.length === 0) return EMPTY;
  const { series } = oneSeries(logs);
  const rows = extremeRows(series, span);
  if (rows.length === 0) return EMPTY;
  try {
    return buildTrace(observe(subject, pickRows(series, rows)), span.toMs - span.fromMs <= MOST_PLANNED_MS);
  } catch (error) {
    // This stretch holds no pass. Any other refusal has already come from the comparison.
    if (error instanceof InputError) return EMPTY;
    throw error;
  }
}
