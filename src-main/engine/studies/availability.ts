import { acquisitionMs, BITS_PER_MBPS_MS, dwellMs } from '../acm/plan';
import { lengthMs } from '../base/spans';
import { MS_PER_DAY } from '../base/units';
import { pickGeometryRows } from '../budget/geometry';
import type { Budget } from '../budget/graph';
import { budgetInWeather } from '../budget/link-budget';
import { signalLevels } from '../budget/usable-level';
import { fadeTables } from '../risk/fade-table';
import { CLEAR_SKY } from '../scenario/weather';
import type { ByWidth, Signal } from '../waveforms/signal';
import { sentIn, signalsInUse, type TimeInView } from './time-in-view';

// ITU-R P.618-14 section 8: long-term statistics on a non-geostationary path.

export interface SignalAvailability {
  readonly signal: Signal;
  /** Of the time in view, not of all time. */
  readonly availabilityPercent: number;
  readonly dailyBits: number;
}

const FADE_LEVELS_PER_DECADE = 25;

/** Samples share their fade statistics if their elevations are within this share of each other, counted from −1°. */
const ELEVATION_BIN_SHARE = 0.01;
/** Noise and interference change what a fade costs, so these must be as close too. */
const NOISE_BIN_DB = 0.1;
const INTERFERENCE_BIN_DB = 0.25;

/** Gives each sample a bin. `rows` holds one sample of each bin, which stands for the rest. */
function binSamples(clear: Budget, count: number): { bins: Int32Array; rows: number[] } {
  const elevationsDeg = clear.series('elevationDeg', count);
  const gOverTDb = clear.series('gOverTDbPerK', count);
  const degradationsDb = clear.has('degradationDb') ? clear.series('degradationDb', count) : undefined;
  const binByKey = new Map<string, number>();
  const members: number[][] = [];
  const bins = new Int32Array(count);
  for (let row = 0; row < count; row++) {
    const key = [
      Math.round(Math.log1p(elevationsDeg[row]) / ELEVATION_BIN_SHARE),
      Math.round(gOverTDb[row] / NOISE_BIN_DB),
      Math.round((degradationsDb?.[row] ?? 0) / INTERFERENCE_BIN_DB),
    ].join();
    const bin = binByKey.get(key) ?? members.push([]) - 1;
    binByKey.set(key, bin);
    members[bin].push(row);
    bins[row] = bin;
  }
  const middleRow = (rows: number[]): number =>
    rows.sort((a, b) => elevationsDeg[a] - elevationsDeg[b])[rows.length >> 1];
  return { bins, rows: members.map(middleRow) };
}

/** For a signal, the share of the year in which each sample of the study is below its threshold. */
function outageAtSamples(
  { setup, signals, geometry }: TimeInView,
  clear: Budget,
  clearDbHz: ByWidth<Float64Array>,
): (signal: Signal) => (row: number) => number {
  const { bins, rows } = binSamples(clear, geometry.timeMs.length);
  const tables = fadeTables(setup, pickGeometryRows(geometry, rows), signals, FADE_LEVELS_PER_DECADE);
  return (signal) => {
    const table = tables(signal);
    const levelsDbHz = clearDbHz(signal);
    return (row) => {
      const aboveBinDb = levelsDbHz[row] - levelsDbHz[rows[bins[row]]];
      return table.percentBelow(bins[row], signal.neededCn0DbHz - aboveBinDb);
    };
  };
}

/** For each cell, the greatest outage among it and the earlier cells in its reach. Cell −1, before the pass, is always out. */
function worstBefore(
  outages: Float64Array,
  isInReach: (earlier: number, cell: number) => boolean,
): Float64Array {
  const worst = new Float64Array(outages.length);
  // The cells that may yet be the worst, in order of time and of falling outage.
  const candidates = new Int32Array(outages.length);
  let head = 0;
  let tail = 0;
  for (let cell = 0; cell < outages.length; cell++) {
    while (tail > head && outages[candidates[tail - 1]] <= outages[cell]) tail--;
    candidates[tail++] = cell;
    while (candidates[head] < cell && !isInReach(candidates[head], cell)) head++;
    worst[cell] = isInReach(-1, cell) ? 100 : outages[candidates[head]];
  }
  return worst;
}

/** A cell is used only as part of a run that lasts the dwell. It takes the outage of the best such run. */
function afterDwell(outages: Float64Array, timesMs: Float64Array, minDwellMs: number): Float64Array {
  // Each cell is first taken as the last of the shortest run that is long enough.
  const isInRun = (first: number, last: number): boolean =>
    timesMs[last + 1] - timesMs[first + 1] < minDwellMs;
  const runOutages = worstBefore(outages, isInRun);
  // The best run that holds a cell is then found in the same way, from the other end.
  const end = outages.length - 1;
  const reversed = runOutages.map((outage) => -outage).reverse();
  const best = worstBefore(reversed, (last, cell) => last >= 0 && isInRun(end - cell, end - last));
  return best.map((outage) => -outage).reverse();
}

/** A cell delivers only if the link has been up for the acquisition time before it. */
const afterAcquisition = (outages: Float64Array, timesMs: Float64Array, toLockMs: number): Float64Array =>
  worstBefore(outages, (earlier, cell) => timesMs[cell] - timesMs[earlier + 1] < toLockMs);

/**
 * How often the link works when it is set to one signal, with no margin, over the site's average year.
 * Each pass has one weather throughout. Time that is muted, or spent in acquisition, counts as an outage.
 */
export function signalAvailabilities(view: TimeInView): SignalAvailability[] {
  const { setup, signals, geometry, passes, window, inViewMs } = view;
  const { link } = setup;
  const clear = budgetInWeather(setup, geometry, CLEAR_SKY);
  const clearDbHz = signalLevels(clear, link, signals, geometry.timeMs.length);
  const outageFor = outageAtSamples(view, clear, clearDbHz);
  return signalsInUse(view, clearDbHz).map((signal) => {
    let workingMs = 0;
    let bits = 0;
    for (const { firstRow, timesMs, insideMs, stretches } of passes) {
      let outages: Float64Array = new Float64Array(insideMs.length).fill(100);
      const ratesMbps = new Float64Array(insideMs.length);
      for (const stretch of stretches) {
        const sent = sentIn(stretch, signal);
        if (!sent) continue;
        const outageAt = outageFor(sent);
        for (let cell = stretch.from; cell < stretch.to; cell++) outages[cell] = outageAt(firstRow + cell);
        ratesMbps.fill(sent.rateMbps, stretch.from, stretch.to);
      }
      if (dwellMs(link) > 0) outages = afterDwell(outages, timesMs, dwellMs(link));
      if (acquisitionMs(link) > 0) outages = afterAcquisition(outages, timesMs, acquisitionMs(link));
      for (let cell = 0; cell < outages.length; cell++) {
        const upMs = insideMs[cell] * Math.max(0, 1 - outages[cell] / 100);
        workingMs += upMs;
        bits += ratesMbps[cell] * BITS_PER_MBPS_MS * upMs;
      }
    }
    return {
      signal,
      availabilityPercent: (100 * workingMs) / inViewMs,
      dailyBits: (bits * MS_PER_DAY) / lengthMs(window),
    };
  });
}
