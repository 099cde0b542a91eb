import { findRuns, indicesWhere, thinned } from '../../engine/base/arrays';
import { InputError } from '../../engine/base/input-error';
import { type Agreement, agreement, median } from '../../engine/base/statistics';
import { isoTime, MS_PER_DAY } from '../../engine/base/units';
import { interferenceFlags } from '../../engine/budget/interference-flags';
import { calibrationFrom } from '../../engine/compare/calibrate';
import type { HeldOut } from '../../engine/compare/calibration-fit';
import { type Diagnosis, diagnose, observedPoints } from '../../engine/compare/diagnose';
import type { ExceedancePoint } from '../../engine/compare/exceedance';
import type { Finding } from '../../engine/compare/findings';
import { type Observed, observe, type Subject } from '../../engine/compare/observe';
import { LABELS } from '../../engine/compare/predict';
import { type Replay, replay } from '../../engine/compare/replay';
import { computeResiduals, type Points, somePoints } from '../../engine/compare/residuals';
import { goodRows, mergeSeries, type Quantity, type Series, STATUS } from '../../engine/compare/series';
import { orbitAge } from '../../engine/orbit/orbit-sources';
import { activeCalibration, type Calibration } from '../../engine/scenario/calibration';
import { linkLabel } from '../../engine/scenario/link';
import { forDisplay } from '../schedule/worksheet';

/** A log, as far as a comparison needs it. */
export interface ReadLog {
  readonly name: string;
  readonly series: Series;
  readonly unreadable: number;
  readonly isSimulated: boolean;
}

/** A pass, or one UTC day of an endless one. Errors are in the comparison's unit. */
export interface PeriodReport extends Agreement {
  readonly start: string;
  readonly end: string;
  readonly maxElevationDeg: number;
  readonly medianResidual: number;
  readonly elementsAgeDays: number;
  readonly replay: Replay | null;
}

export interface Comparison extends Agreement {
  readonly station: string;
  readonly link: string;
  readonly name: string;
  readonly noradId: number;
  readonly quantity: Quantity;
  readonly label: string;
  readonly unit: string;
  /** Of measured − predicted. */
  readonly errorUnit: 'dB' | 'Hz';
  readonly isSimulated: boolean;
  /** How far the log's clock is ahead. Null where the readings cannot tell. */
  readonly timeOffsetS: number | null;
  readonly leftOut: Readonly<
    Record<'noLock' | 'noReading' | 'blank' | 'belowHorizon' | 'unreadable' | 'repeated', number>
  >;
  readonly passes: readonly PeriodReport[];
  /** From Monday, UTC. */
  readonly weeks: readonly {
    readonly start: string;
    readonly passes: number;
    readonly medianResidual: number;
  }[];
  readonly findings: readonly Finding[];
  /** Null unless the link has MODCODs and the log a signal-to-noise ratio. */
  readonly replay: Replay | null;
  readonly exceedance: readonly ExceedancePoint[];
  /** The version that the prediction includes. */
  readonly calibrationVersion: number | null;
  readonly proposal: {
    readonly calibration: Calibration;
    readonly isAbsolute: boolean;
    readonly heldOut: HeldOut | null;
  } | null;
  readonly notes: readonly string[];
  /** An even selection of the readings. */
  readonly scatter: Readonly<Record<'azimuthDeg' | 'elevationDeg' | 'residual', readonly number[]>>;
}

const SCATTER_POINTS = 4000;
/** Below this the readings follow the prediction too loosely for a shift between them to mean anything. */
const TIMING_CORRELATION = 0.7;
const FIRST_MONDAY_MS = 4 * MS_PER_DAY;

export function oneSeries(logs: readonly ReadLog[]): ReturnType<typeof mergeSeries> {
  const [first] = logs;
  if (!first) throw new InputError('There is no reading in that period.');
  const kind = ({ series }: ReadLog): string =>
    `${LABELS[series.quantity][0]}${series.bandwidthHz ? ` in ${series.bandwidthHz} Hz` : ''}`;
  const odd = logs.find((log) => kind(log) !== kind(first));
  if (odd)
    throw new InputError(
      `${first.name} holds ${kind(first)} and ${odd.name} holds ${kind(odd)}. Compare them separately.`,
    );
  return mergeSeries(logs.map(({ series }) => series));
}

function replayRows(
  { series, measured, offsets, planned, setup }: Observed,
  from = 0,
  to = measured.length,
): Replay | null {
  return replay(
    { timesMs: series.timesMs.subarray(from, to), status: series.status.subarray(from, to) },
    measured.subarray(from, to).map((value, i) => value - offsets[from + i]),
    planned().slice(from, to),
    setup.link.marginDb,
  );
}

function reportPeriods(observed: Observed, all: Points, canReplay: boolean): PeriodReport[] {
  return findRuns(all.period.length, (i) => all.period[i]).flatMap(([from, to]) => {
    const rows = indicesWhere(to - from, (i) => observed.series.status[from + i] === STATUS.good).map(
      (i) => from + i,
    );
    if (rows.length === 0) return [];
    const points = somePoints(all, rows);
    return {
      start: isoTime(all.timesMs[from]),
      end: isoTime(all.timesMs[to - 1]),
      maxElevationDeg: observed.passes[observed.passIndex[from]].maxElevationDeg,
      elementsAgeDays: orbitAge(observed.geometry.passOfRow[from], all.timesMs[from]).days,
      ...agreement(points.measured, points.predicted),
      medianResidual: median(computeResiduals(points)),
      replay: canReplay ? replayRows(observed, from, to) : null,
    };
  });
}

function reportWeeks(periods: readonly PeriodReport[]): Comparison['weeks'] {
  const weekNumber = (i: number): number =>
    Math.floor((Date.parse(periods[i].start) - FIRST_MONDAY_MS) / (7 * MS_PER_DAY));
  return findRuns(periods.length, weekNumber).map(([from, to]) => ({
    start: isoTime(FIRST_MONDAY_MS + 7 * MS_PER_DAY * weekNumber(from)),
    passes: to - from,
    medianResidual: median(periods.slice(from, to).map(({ medianResidual }) => medianResidual)),
  }));
}

function notesOn({ series, setup, geometry, zoneHint, rateNote }: Observed, diagnosis: Diagnosis): string[] {
  const sets = geometry.passOfRow;
  const stale = sets.findIndex(
    (set, i) =>
      (set !== sets[i - 1] || i === sets.length - 1) && orbitAge(set, series.timesMs[i]).status === 'serious',
  );
  return [
    zoneHint && `Most readings lie outside any pass. ${zoneHint}`,
    stale >= 0 &&
      `The nearest elements are ${Math.abs(orbitAge(sets[stale], series.timesMs[stale]).days).toFixed(0)} days from some readings. Import elements of their date.`,
    series.quantity === 'snr' &&
      !series.bandwidthHz &&
      `The SNR's bandwidth is not stated, and was taken as the symbol rate of ${linkLabel(setup.link)}.`,
    rateNote,
    diagnosis.isInterferenceLimited &&
      'Interference sets these readings, so they say too little about C/N to calibrate it.',
    ...interferenceFlags(setup).map(({ message }) => message),
    series.quantity === 'level' && 'The level is uncalibrated, so the bias means nothing; its changes do.',
  ].filter((note) => typeof note === 'string');
}

/** Always against clear sky, with the station's calibration if it has one. */
export function computeComparison(
  { subject, logs }: { subject: Subject; logs: readonly ReadLog[] },
  onProgress?: (share: number) => void,
): Comparison {
  const { series: whole, repeated } = oneSeries(logs);
  const observed = observe(subject, whole, (share) => onProgress?.(0.5 * share));
  const {
    series,
    setup: { station, link },
    passes,
  } = observed;
  const count = (status: number): number =>
    series.status.reduce((sum, value) => sum + Number(value === status), 0);
  const good = goodRows(series);
  if (good.length === 0)
    throw new InputError(
      `Every reading inside a pass is unlocked, blank or at the receiver's floor. ${observed.zoneHint ?? 'Check the column and the link.'}`,
    );
  const all = observedPoints(observed);
  const used = somePoints(all, good);
  const overall = agreement(used.measured, used.predicted);
  onProgress?.(0.6);
  const diagnosis = diagnose(observed, good);
  onProgress?.(0.9);
  const { timeOffset, isAbsolute } = diagnosis;
  const canReplay = isAbsolute && link.modcods !== undefined;
  const periods = reportPeriods(observed, all, canReplay);
  const isSimulated = logs.some((log) => log.isSimulated);
  const calibration = calibrationFrom(observed, diagnosis, good.length);
  const scatter = somePoints(all, thinned(good, SCATTER_POINTS));
  const [label, unit] = LABELS[series.quantity];
  return {
    station: station.name,
    link: linkLabel(link),
    name: passes[0].name,
    noradId: link.noradId,
    quantity: series.quantity,
    label,
    unit,
    errorUnit: unit === 'Hz' ? 'Hz' : 'dB',
    isSimulated,
    ...overall,
    timeOffsetS:
      timeOffset && (timeOffset.isSupported || (overall.correlation ?? 0) > TIMING_CORRELATION)
        ? Number(timeOffset.seconds.toFixed(2))
        : null,
    leftOut: {
      noLock: count(STATUS.noLock),
      noReading: count(STATUS.noReading),
      blank: count(STATUS.blank),
      belowHorizon: whole.timesMs.length - series.timesMs.length,
      unreadable: logs.reduce((sum, { unreadable }) => sum + unreadable, 0),
      repeated,
    },
    passes: periods,
    weeks: reportWeeks(periods),
    findings: diagnosis.findings,
    replay: canReplay ? replayRows(observed) : null,
    exceedance: diagnosis.exceedance,
    calibrationVersion: activeCalibration(station, link)?.version ?? null,
    proposal: calibration && {
      calibration: { ...calibration, isSimulated: isSimulated || undefined },
      isAbsolute,
      heldOut: diagnosis.fit?.heldOut ?? null,
    },
    notes: notesOn(observed, diagnosis),
    scatter: {
      azimuthDeg: forDisplay(scatter.azimuthDeg),
      elevationDeg: forDisplay(scatter.elevationDeg),
      residual: forDisplay(computeResiduals(scatter)),
    },
  };
}
