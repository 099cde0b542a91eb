import { indicesWhere, picked, thinned } from '../base/arrays';
import { quantile } from '../base/statistics';
import { MS_PER_DAY } from '../base/units';
import { pickGeometryRows } from '../budget/geometry';
import { hasInterference } from '../budget/interference-rules';
import type { LinkSetup } from '../budget/link-setup';
import { knowsRain } from '../climate/site-climate';
import { type CalibrationFit, fitCalibration } from './calibration-fit';
import { type ExceedancePoint, exceedance } from './exceedance';
import { dipFindings, type Finding, offsetFinding, shapeFinding, timingFinding } from './findings';
import type { Observed } from './observe';
import { isBehind } from './obstructions';
import { predictedTerm, readingsBudget, uncalibrated } from './predict';
import { ceilingsDbHz, tellsNoise, withoutCeilings } from './ratio-ceiling';
import { usualStepMs } from './replay';
import { type Points, somePoints } from './residuals';
import { isLevel, isRatio, isShift, STATUS } from './series';
import { fitTimeOffset, type TimeOffset } from './time-offset';

export interface Diagnosis {
  readonly timeOffset: TimeOffset | null;
  readonly findings: readonly Finding[];
  /** Against the budget with no calibration. Null for Doppler and attenuation, and for a handful of readings. */
  readonly fit: CalibrationFit | null;
  /** Set where interference hides C/N, so that there is no fit. */
  readonly isInterferenceLimited?: boolean;
  /** Whether the readings' absolute level can be trusted to correct the budget's. */
  readonly isAbsolute: boolean;
  /** Empty for a short record. */
  readonly exceedance: readonly ExceedancePoint[];
}

/** The fits gain nothing from more readings than these. */
const MOST_FOR_TIMING = 3000;
const MOST_FOR_FITS = 20_000;
const MOST_FOR_DIPS = 50_000;
const MOST_FOR_MODEL = 200;
const LEAST_READINGS = 20;
const LONG_RECORD_MS = 12 * 3_600_000;

export function observedPoints({
  series: { timesMs },
  track,
  measured,
  predicted,
  passes,
  passIndex,
}: Observed): Points {
  const isEndless = passes.map(({ aosMs, losMs }) => losMs - aosMs > MS_PER_DAY);
  // Days are counted downwards, apart from the passes' own numbers.
  const period = passIndex.map((index, i) =>
    isEndless[index] ? -Math.floor(timesMs[i] / MS_PER_DAY) : index,
  );
  return {
    timesMs,
    azimuthDeg: track.azimuthDeg,
    elevationDeg: track.elevationDeg,
    measured,
    predicted,
    period,
  };
}

const widthsAt = ({ widthsMhz }: Observed, rows: Int32Array): Float64Array | undefined =>
  widthsMhz && picked(widthsMhz, rows);

/** The prediction at some rows for another setup, or for a clock that is ahead. */
export function predictedAt(
  observed: Observed,
  rows: Int32Array,
  setup: LinkSetup,
  aheadS = 0,
): Float64Array {
  const { series, geometry, track, offsets } = observed;
  const along = aheadS === 0 ? pickGeometryRows(track, rows) : geometry.at(rows, 1000 * aheadS);
  return predictedTerm(setup, series.quantity, along, widthsAt(observed, rows)).map(
    (value, i) => value + offsets[rows[i]],
  );
}

/** The most that the logged ratio could be at some rows, however strong the carrier. */
function ceilingsAt(observed: Observed, rows: Int32Array): Float64Array | undefined {
  const { setup, series, track, offsets } = observed;
  if (!isRatio(series.quantity) || !hasInterference(setup.link)) return undefined;
  const budget = readingsBudget(setup, pickGeometryRows(track, rows), widthsAt(observed, rows));
  return ceilingsDbHz(budget, rows.length)?.map((ceilingDbHz, i) => ceilingDbHz + offsets[rows[i]]);
}

const isLost = (status: number): boolean => status === STATUS.noLock || status === STATUS.noReading;

function longTermFades(observed: Observed, good: Int32Array): ExceedancePoint[] {
  const { setup, series, measured, predicted } = observed;
  const { quantity, status } = series;
  if (
    isShift(quantity) ||
    !knowsRain(setup.climate) ||
    usualStepMs(series.timesMs) * status.length < LONG_RECORD_MS
  )
    return [];
  const fadesDb = measured.map((value, i) => {
    if (isLost(status[i])) return Number.POSITIVE_INFINITY;
    return quantity === 'attenuation' ? value : predicted[i] - value;
  });
  const few = thinned(good, MOST_FOR_MODEL);
  return exceedance(
    setup,
    quantity,
    picked(
      fadesDb,
      indicesWhere(status.length, (i) => status[i] !== STATUS.blank),
    ),
    pickGeometryRows(observed.track, few),
    widthsAt(observed, few),
  );
}

export function diagnose(observed: Observed, good: Int32Array): Diagnosis {
  const { setup, plannedSetup, series } = observed;
  const { quantity, status, rainMmPerH } = series;
  const isAbsolute = isRatio(quantity) && (quantity !== 'snr' || series.bandwidthHz !== undefined);
  const all = observedPoints(observed);
  const few = thinned(good, MOST_FOR_TIMING);
  const timeOffset =
    quantity === 'attenuation'
      ? null
      : fitTimeOffset(
          somePoints(all, few),
          (aheadS) => predictedAt(observed, few, setup, aheadS),
          isLevel(quantity),
        );
  const rest = { timeOffset, isAbsolute, exceedance: longTermFades(observed, good) };
  if (good.length < LEAST_READINGS) return { ...rest, findings: [], fit: null };

  // A timing error is taken out first, or it would be found again as each of the others.
  const aheadS = timeOffset?.isSupported ? timeOffset.seconds : 0;
  const at = (rows: Int32Array, against = setup): Points => ({
    ...somePoints(all, rows),
    predicted: predictedAt(observed, rows, against, aheadS),
  });
  const rows = thinned(good, MOST_FOR_DIPS);
  const points = at(rows);
  const timing = timingFinding(timeOffset, isShift(quantity) ? 'Hz' : 'dB', new Set(points.period).size);
  if (isShift(quantity))
    return { ...rest, fit: null, findings: [...timing, ...offsetFinding(points, 'shift')] };

  // A simulated case belongs to no real pass, so it allows for nothing.
  const planned =
    plannedSetup.weather.kind === 'synthesized'
      ? points.predicted
      : predictedAt(observed, rows, plannedSetup, aheadS);
  const sign = quantity === 'attenuation' ? -1 : 1;
  const strongEnough = quantile(points.predicted, 0.1);
  const lost = thinned(
    indicesWhere(status.length, (i) => isLost(status[i]) && sign * all.predicted[i] >= sign * strongEnough),
    MOST_FOR_DIPS,
  );
  const dips = dipFindings({
    points: {
      ...points,
      measured: points.measured.map((value) => sign * value),
      predicted: points.predicted.map((value) => sign * value),
    },
    plannedFadeDb: planned.map((value, i) => sign * (points.predicted[i] - value)),
    isRaining: (i) => (rainMmPerH?.[rows[i]] ?? 0) > 0,
    losses: Array.from(lost, (i) => ({
      azimuthDeg: all.azimuthDeg[i],
      elevationDeg: all.elevationDeg[i],
      period: all.period[i],
      isDown: true,
    })),
  });
  if (quantity === 'attenuation')
    return {
      ...rest,
      fit: null,
      findings: [...offsetFinding(points, 'attenuation'), ...dips.filter(({ kind }) => kind !== 'decline')],
    };

  const isBlocked = (i: number): boolean =>
    dips.some(
      ({ obstruction }) => obstruction && isBehind(obstruction, all.azimuthDeg[i], all.elevationDeg[i], 2),
    );
  const clear = thinned(
    rows.filter((i) => !rainMmPerH?.[i] && !isBlocked(i)),
    MOST_FOR_FITS,
  );
  if (clear.length < LEAST_READINGS) return { ...rest, fit: null, findings: [...timing, ...dips] };
  const present = at(clear);
  const bare = at(clear, uncalibrated(setup));
  const ceilingsDb = ceilingsAt(observed, clear);
  if (ceilingsDb && !tellsNoise(bare, ceilingsDb))
    return {
      ...rest,
      fit: null,
      isInterferenceLimited: true,
      findings: [...timing, ...offsetFinding(present, 'ratio'), ...dips],
    };
  const fit = fitCalibration(bare, isAbsolute, ceilingsDb);
  const isCalibrated = bare.predicted.some((value, i) => value !== present.predicted[i]);
  const offset =
    quantity === 'level' || (quantity === 'snr' && !isAbsolute)
      ? []
      : offsetFinding(withoutCeilings(present, ceilingsDb), isAbsolute ? 'ratio' : 'power');
  return {
    ...rest,
    fit,
    findings: [
      ...timing,
      ...offset,
      ...shapeFinding(isCalibrated ? fitCalibration(present, isAbsolute, ceilingsDb) : fit),
      ...dips,
    ],
  };
}
