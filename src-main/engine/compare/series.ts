import { indicesWhere, picked } from '../base/arrays';
import type { TimeSpan } from '../base/units';

/** What a log measures, with the unit that its values are kept in. */
export type Quantity =
  | 'cn0' // dB-Hz
  | 'esn0' // dB
  | 'ebn0' // dB
  | 'snr' // dB
  | 'power' // dBW
  | 'level' // dB
  | 'attenuation' // dB
  | 'doppler' // Hz
  | 'range-rate' // km/s
  | 'frequency'; // Hz

/**
 * A row's status is stored as these numbers. `blank` is a gap in the logging; `noLock` and `noReading` mean
 * that the signal was lost.
 */
export const STATUS = { good: 0, noLock: 1, noReading: 2, blank: 3 } as const;

/** A receiver's readings in order of time. */
export interface Series {
  readonly quantity: Quantity;
  /** The bandwidth of an SNR. For another ratio it is the symbol rate, if the user stated one. */
  readonly bandwidthHz?: number;
  readonly timesMs: Float64Array;
  readonly values: Float64Array;
  readonly status: Uint8Array;
  readonly rainMmPerH?: Float32Array;
  /** Indices into MODCODS, whose order is therefore fixed; -1 where unknown. */
  readonly modcods?: Int8Array;
}

export const isRatio = (quantity: Quantity): boolean => ['cn0', 'esn0', 'ebn0', 'snr'].includes(quantity);
export const isLevel = (quantity: Quantity): boolean =>
  isRatio(quantity) || quantity === 'power' || quantity === 'level';
export const isShift = (quantity: Quantity): boolean => !isLevel(quantity) && quantity !== 'attenuation';

export const goodRows = ({ status }: Pick<Series, 'status'>): Int32Array =>
  indicesWhere(status.length, (i) => status[i] === STATUS.good);

export function pickRows(series: Series, indices: ArrayLike<number>): Series {
  const { timesMs, values, status, rainMmPerH, modcods } = series;
  return {
    ...series,
    timesMs: picked(timesMs, indices),
    values: picked(values, indices),
    status: picked(status, indices),
    rainMmPerH: rainMmPerH && picked(rainMmPerH, indices),
    modcods: modcods && picked(modcods, indices),
  };
}

export function sortedByTime(series: Series): Series {
  const { timesMs } = series;
  if (timesMs.every((timeMs, i) => i === 0 || timeMs >= timesMs[i - 1])) return series;
  return pickRows(
    series,
    [...timesMs.keys()].sort((a, b) => timesMs[a] - timesMs[b]),
  );
}

/** Joins several logs of one quantity. A reading that an earlier log has too is counted once. */
export function mergeSeries(all: readonly Series[]): { series: Series; repeated: number } {
  if (all.length === 1) return { series: all[0], repeated: 0 };
  const length = all.reduce((sum, { timesMs }) => sum + timesMs.length, 0);
  const joined = {
    ...all[0],
    timesMs: new Float64Array(length),
    values: new Float64Array(length),
    status: new Uint8Array(length),
    rainMmPerH: all.some((series) => series.rainMmPerH) ? new Float32Array(length) : undefined,
    modcods: all.some((series) => series.modcods) ? new Int8Array(length).fill(-1) : undefined,
  };
  const source = new Int32Array(length);
  let offset = 0;
  for (const [logIndex, series] of all.entries()) {
    for (const key of ['timesMs', 'values', 'status', 'rainMmPerH', 'modcods'] as const)
      joined[key]?.set(series[key] ?? [], offset);
    source.fill(logIndex, offset);
    offset += series.timesMs.length;
  }
  const { timesMs } = joined;
  const order = [...timesMs.keys()].sort((a, b) => timesMs[a] - timesMs[b]);
  // Of the rows that share a time, only those from the same log as the first are kept.
  let first = order[0];
  const kept = order.filter((row) => {
    if (timesMs[row] !== timesMs[first]) first = row;
    return source[row] === source[first];
  });
  return { series: pickRows(joined, kept), repeated: length - kept.length };
}

export const seriesSpan = ({ timesMs }: Series): TimeSpan => ({
  fromMs: timesMs[0],
  toMs: timesMs[timesMs.length - 1],
});
