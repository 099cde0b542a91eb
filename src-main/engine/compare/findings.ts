import { findRuns } from '../base/arrays';
import { median, robustSigma, tScore } from '../base/statistics';
import { isoTime, MS_PER_DAY } from '../base/units';
import type { CalibrationFit } from './calibration-fit';
import { curveAt, fitCurve } from './elevation-curve';
import { findObstructions, isBehind, type Obstruction, type SkySample } from './obstructions';
import { computeResiduals, type Points } from './residuals';
import type { TimeOffset } from './time-offset';

export interface Finding {
  readonly kind: 'offset' | 'timing' | 'shape' | 'obstruction' | 'fade' | 'decline';
  readonly text: string;
  readonly evidence: string;
  /** The causes that these data cannot tell apart. */
  readonly doubt?: string;
  readonly obstruction?: Obstruction;
}

// The least evidence for each finding. docs/measurements.md lists these under "The comparison".
/** A smaller constant offset in a level is not reported. */
const LEAST_OFFSET_DB = 0.5;
/** A smaller constant offset in a frequency is not reported. */
const LEAST_OFFSET_HZ = 5;
/** An offset must also be this many standard errors from zero. */
const LEAST_OFFSET_T_SCORE = 4;
/** A reading must be this far down to count towards an obstruction. */
const LEAST_DIP_DB = 3;
/** A reading must be this far beyond the planned case to count towards a fade. */
const LEAST_FADE_DB = 1;
/** Dips and fades must also stand out from the scatter by this many standard deviations. */
const LEAST_DIP_SIGMAS = 4;
/** A shorter fade is not reported. */
const LEAST_FADE_MS = 10_000;
const LEAST_FADE_READINGS = 3;
/** A decline must add up to this much over the whole record. */
const LEAST_DECLINE_DB = 0.5;
const LEAST_DECLINE_DAYS = 7;
const LEAST_DECLINE_PERIODS = 8;
/** The Mann-Kendall score of a decline must be this or lower. */
const DECLINE_SCORE_LIMIT = -3;

/** A dip this close to an obstruction is put down to the obstruction, and is not a fade. */
const OBSTRUCTION_SLACK_DEG = 5;
/** The trend takes a slope from every pair of periods, so a longer record is thinned to this many. */
const MOST_TREND_PERIODS = 500;

const oneDecimal = (value: number): string => value.toFixed(1);
const formatMinute = (timeMs: number): string => `${isoTime(timeMs).slice(0, 16).replace('T', ' ')} UTC`;

/**
 * Gives one median for each period, which is a pass or a day. With fewer than five periods, it gives one for
 * each minute.
 */
function independentMedians({ period, timesMs }: Points, values: Float64Array): number[] {
  const periods = findRuns(values.length, (i) => period[i]);
  const stretches =
    periods.length >= 5 ? periods : findRuns(values.length, (i) => Math.floor(timesMs[i] / 60_000));
  return stretches.map(([from, to]) => median(values.subarray(from, to)));
}

export function offsetFinding(points: Points, kind: 'ratio' | 'power' | 'shift' | 'attenuation'): Finding[] {
  const residuals = computeResiduals(points);
  const offset = median(residuals);
  const medians = independentMedians(points, residuals);
  const unit = kind === 'shift' ? 'Hz' : 'dB';
  const leastOffset = kind === 'shift' ? LEAST_OFFSET_HZ : LEAST_OFFSET_DB;
  if (Math.abs(offset) < leastOffset || Math.abs(tScore(medians)) < LEAST_OFFSET_T_SCORE) return [];
  const doubt = {
    ratio: "The satellite's EIRP, the station's G/T and the receiver's estimator all have this effect.",
    power: "The receiver's own gain has this effect too, so it says nothing certain about the link.",
    shift: "The satellite's oscillator and the receiver's have the same effect.",
    attenuation:
      'A log of excess attenuation leaves out the gas that the prediction includes; a drifting baseline looks the same.',
  }[kind];
  const agreeing = medians.filter((value) => value * offset > 0).length;
  return [
    {
      kind: 'offset',
      text: `The readings are a constant ${oneDecimal(Math.abs(offset))} ${unit} ${offset > 0 ? 'above' : 'below'} the prediction.`,
      evidence: `That is the median residual; ${agreeing} of ${medians.length} separate stretches lie on that side.`,
      doubt,
    },
  ];
}

export function timingFinding(offset: TimeOffset | null, unit: string, periods: number): Finding[] {
  if (!offset?.isSupported) return [];
  const lopsided =
    unit === 'dB' && periods < 3 ? ' With so few passes, a lopsided antenna pattern looks the same too.' : '';
  return [
    {
      kind: 'timing',
      text: `Everything happens ${oneDecimal(Math.abs(offset.seconds))} s ${offset.seconds > 0 ? 'later' : 'earlier'} in the log than predicted.`,
      evidence: `Allowing for it cuts the mean scatter from ${offset.before.toFixed(2)} to ${offset.after.toFixed(2)} ${unit}.`,
      doubt: `A clock that is ${offset.seconds > 0 ? 'ahead' : 'behind'} and an along-track error in the elements look the same. If other satellites show it too, it is the clock.${lopsided}`,
    },
  ];
}

export function shapeFinding({ shape, heldOut }: CalibrationFit): Finding[] {
  const first = shape.values[0];
  const last = shape.values[shape.values.length - 1];
  const swingDb = Math.max(...shape.values) - Math.min(...shape.values);
  if (!heldOut || heldOut.periods < 3 || swingDb < 1) return [];
  const curveHelpsLittle = heldOut.calibratedDb > 0.85 * heldOut.biasOnlyDb;
  if (curveHelpsLittle) return [];
  const isFlat = heldOut.constantDb < heldOut.biasOnlyDb / 2;
  return [
    {
      kind: 'shape',
      text: `The error depends on elevation, by ${oneDecimal(swingDb)} dB in all; it is ${oneDecimal(Math.abs(last - first))} dB ${last > first ? 'higher' : 'lower'} at the top than at the bottom.`,
      evidence: `On unseen passes a curve over elevation leaves ${heldOut.calibratedDb.toFixed(2)} dB, and a bias alone ${heldOut.biasOnlyDb.toFixed(2)} dB.`,
      doubt: isFlat
        ? "The readings are almost constant: either the satellite's antenna is shaped to offset range, or the receiver's estimate saturates."
        : "Either antenna's pattern, and noise from the ground, have this effect.",
    },
  ];
}

export interface DipInputs {
  readonly points: Points;
  /** How far the planned weather case lies below clear sky at each point. */
  readonly plannedFadeDb: Float64Array;
  readonly isRaining: (index: number) => boolean;
  /** Where the signal was lost though it should have been strong enough. */
  readonly losses: readonly SkySample[];
}

/** Finds obstructions first, then the fades that they do not explain, and last any slow decline. */
export function dipFindings({ points, plannedFadeDb, isRaining, losses }: DipInputs): Finding[] {
  const { timesMs, azimuthDeg, elevationDeg, period } = points;
  const residuals = computeResiduals(points);
  const curve = fitCurve(elevationDeg, residuals);
  const departures = residuals.map((value, i) => value - curveAt(curve, elevationDeg[i]));
  const sigma = robustSigma(departures);
  const dipDb = Math.max(LEAST_DIP_DB, LEAST_DIP_SIGMAS * sigma);
  const drySamples = [...departures.keys()]
    .filter((i) => !isRaining(i))
    .map((i) => ({
      azimuthDeg: azimuthDeg[i],
      elevationDeg: elevationDeg[i],
      period: period[i],
      isDown: departures[i] < -dipDb,
    }));
  // An object that stands still shows one direction only, which says nothing about the others.
  const elevationSpanDeg = curve.knotsDeg[curve.knotsDeg.length - 1] - curve.knotsDeg[0];
  const standsStill = elevationSpanDeg < 2;
  const obstructions = standsStill ? [] : findObstructions([...drySamples, ...losses]);

  const excessFadeDb = Math.max(LEAST_FADE_DB, LEAST_DIP_SIGMAS * sigma);
  const isBeyondPlan = (i: number): boolean =>
    departures[i] < -plannedFadeDb[i] - excessFadeDb &&
    !obstructions.some((obstruction) =>
      isBehind(obstruction, azimuthDeg[i], elevationDeg[i], OBSTRUCTION_SLACK_DEG),
    );
  const fades = findRuns(departures.length, (i) => (isBeyondPlan(i) ? period[i] : undefined)).filter(
    ([from, to]) =>
      isBeyondPlan(from) &&
      to - from >= LEAST_FADE_READINGS &&
      timesMs[to - 1] - timesMs[from] >= LEAST_FADE_MS,
  );
  // This is the index of the deepest reading in any fade. It stays at -1 if there is no fade.
  let worst = -1;
  for (const [from, to] of fades) {
    for (let i = from; i < to; i++) if (worst < 0 || departures[i] < departures[worst]) worst = i;
  }
  const fadeSeconds = fades.reduce((sum, [from, to]) => sum + (timesMs[to - 1] - timesMs[from]) / 1000, 0);
  const fade = (): Finding => ({
    kind: 'fade',
    text: `The signal faded beyond the planned case for ${fadeSeconds.toFixed(0)} s, on ${new Set(fades.map(([from]) => period[from])).size} of ${new Set(period).size} passes or days.`,
    evidence: `The deepest was ${oneDecimal(-departures[worst])} dB at ${formatMinute(timesMs[worst])} and ${elevationDeg[worst].toFixed(0)}°, where the plan allowed for ${oneDecimal(plannedFadeDb[worst])} dB.${isRaining(worst) ? ' The log shows rain then.' : ''}`,
    doubt: isRaining(worst)
      ? undefined
      : 'Rain, a pointing slip and an obstruction crossed only once all look like this.',
  });
  return [
    ...obstructions.map(
      (obstruction): Finding => ({
        kind: 'obstruction',
        text: `Something blocks azimuths ${obstruction.fromDeg}° to ${obstruction.toDeg > 360 ? obstruction.toDeg - 360 : obstruction.toDeg}°, up to ${obstruction.topDeg}°.`,
        evidence: `The signal was lost or more than ${oneDecimal(dipDb)} dB down there on ${obstruction.passes} passes.`,
        doubt: 'A source of interference in that direction would look the same.',
        obstruction,
      }),
    ),
    ...(worst < 0 ? [] : [fade()]),
    ...declineFinding(points, departures),
  ];
}

/**
 * Reports the Theil-Sen slope of the periods' medians, if the Mann-Kendall test shows that the decline is
 * significant.
 */
function declineFinding({ period, timesMs }: Points, departures: Float64Array): Finding[] {
  const medians = findRuns(period.length, (i) => period[i]).map(([from, to]) => ({
    day: timesMs[from] / MS_PER_DAY,
    levelDb: median(departures.subarray(from, to)),
  }));
  const stride = Math.ceil(medians.length / MOST_TREND_PERIODS);
  const sampled = medians.filter((_, i) => i % stride === 0);
  const days = sampled[sampled.length - 1].day - sampled[0].day;
  const slopes = sampled.flatMap((earlier, i) =>
    sampled.slice(i + 1).map((later) => (later.levelDb - earlier.levelDb) / (later.day - earlier.day)),
  );
  const count = sampled.length;
  const score =
    slopes.reduce((sum, slope) => sum + Math.sign(slope), 0) /
    Math.sqrt((count * (count - 1) * (2 * count + 5)) / 18);
  const dbPerDay = median(slopes);
  const isTooShort = count < LEAST_DECLINE_PERIODS || days < LEAST_DECLINE_DAYS;
  const isUncertain = score > DECLINE_SCORE_LIMIT;
  const isTooSmall = dbPerDay * days > -LEAST_DECLINE_DB;
  if (isTooShort || isUncertain || isTooSmall) return [];
  return [
    {
      kind: 'decline',
      text: `The link is losing ${(-7 * dbPerDay).toFixed(2)} dB a week, as a slow loss of G/T would.`,
      evidence: `That is ${oneDecimal(-dbPerDay * days)} dB over ${days.toFixed(0)} days, from ${medians.length} passes or days.`,
      doubt:
        'A weakening transmitter, or a wetter season, looks the same. If other satellites show it too, it is not the transmitter.',
    },
  ];
}
