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

const [LEAST_OFFSET_DB, LEAST_OFFSET_HZ, LEAST_DIP_DB, LEAST_FADE_MS, LEAST_DECLINE_DB] = [
  0.5, 5, 3, 10_000, 0.5,
];
const one = (value: number): string => value.toFixed(1);
const minute = (timeMs: number): string => `${isoTime(timeMs).slice(0, 16).replace('T', ' ')} UTC`;

/** One median for each period; with few periods, for each minute. */
function independentMedians({ period, timesMs }: Points, values: Float64Array): number[] {
  const periods = findRuns(values.length, (i) => period[i]);
  return (
    periods.length >= 5 ? periods : findRuns(values.length, (i) => Math.floor(timesMs[i] / 60_000))
  ).map(([from, to]) => median(values.subarray(from, to)));
}

export function offsetFinding(points: Points, kind: 'ratio' | 'power' | 'shift' | 'attenuation'): Finding[] {
  const residuals = computeResiduals(points);
  const offset = median(residuals);
  const medians = independentMedians(points, residuals);
  const unit = kind === 'shift' ? 'Hz' : 'dB';
  if (
    Math.abs(offset) < (kind === 'shift' ? LEAST_OFFSET_HZ : LEAST_OFFSET_DB) ||
    Math.abs(tScore(medians)) < 4
  )
    return [];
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
      text: `The readings are a constant ${one(Math.abs(offset))} ${unit} ${offset > 0 ? 'above' : 'below'} the prediction.`,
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
      text: `Everything happens ${one(Math.abs(offset.seconds))} s ${offset.seconds > 0 ? 'later' : 'earlier'} in the log than predicted.`,
      evidence: `Allowing for it cuts the mean scatter from ${offset.before.toFixed(2)} to ${offset.after.toFixed(2)} ${unit}.`,
      doubt: `A clock that is ${offset.seconds > 0 ? 'ahead' : 'behind'} and an along-track error in the elements look the same. If other satellites show it too, it is the clock.${lopsided}`,
    },
  ];
}

export function shapeFinding({ shape, heldOut }: CalibrationFit): Finding[] {
  const [first, last] = [shape.values[0], shape.values[shape.values.length - 1]];
  const swingDb = Math.max(...shape.values) - Math.min(...shape.values);
  if (!heldOut || heldOut.periods < 3 || swingDb < 1 || heldOut.calibratedDb > 0.85 * heldOut.biasOnlyDb)
    return [];
  const isFlat = heldOut.constantDb < heldOut.biasOnlyDb / 2;
  return [
    {
      kind: 'shape',
      text: `The error depends on elevation, by ${one(swingDb)} dB in all; it is ${one(Math.abs(last - first))} dB ${last > first ? 'higher' : 'lower'} at the top than at the bottom.`,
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

/** Obstructions, then the fades that those do not explain, then a decline that neither does. */
export function dipFindings({ points, plannedFadeDb, isRaining, losses }: DipInputs): Finding[] {
  const { timesMs, azimuthDeg, elevationDeg, period } = points;
  const residuals = computeResiduals(points);
  const curve = fitCurve(elevationDeg, residuals);
  const departures = residuals.map((value, i) => value - curveAt(curve, elevationDeg[i]));
  const sigma = robustSigma(departures);
  const dipDb = Math.max(LEAST_DIP_DB, 4 * sigma);
  const glimpses = [...departures.keys()]
    .filter((i) => !isRaining(i))
    .map((i) => ({
      azimuthDeg: azimuthDeg[i],
      elevationDeg: elevationDeg[i],
      period: period[i],
      isDown: departures[i] < -dipDb,
    }));
  // An object that stands still shows one direction only, which says nothing about the others.
  const obstructions =
    curve.knotsDeg[curve.knotsDeg.length - 1] - curve.knotsDeg[0] < 2
      ? []
      : findObstructions([...glimpses, ...losses]);

  const isBeyond = (i: number): boolean =>
    departures[i] < -plannedFadeDb[i] - Math.max(1, 4 * sigma) &&
    !obstructions.some((obstruction) => isBehind(obstruction, azimuthDeg[i], elevationDeg[i], 5));
  const fades = findRuns(departures.length, (i) => (isBeyond(i) ? period[i] : undefined)).filter(
    ([from, to]) => isBeyond(from) && to - from >= 3 && timesMs[to - 1] - timesMs[from] >= LEAST_FADE_MS,
  );
  const worst = fades
    .flatMap(([from, to]) => [...departures.subarray(from, to).keys()].map((i) => from + i))
    .reduce((a, b) => (a < 0 || departures[b] < departures[a] ? b : a), -1);
  const fadeSeconds = fades.reduce((sum, [from, to]) => sum + (timesMs[to - 1] - timesMs[from]) / 1000, 0);
  const fade = (): Finding => ({
    kind: 'fade',
    text: `The signal faded beyond the planned case for ${fadeSeconds.toFixed(0)} s, on ${new Set(fades.map(([from]) => period[from])).size} of ${new Set(period).size} passes or days.`,
    evidence: `The deepest was ${one(-departures[worst])} dB at ${minute(timesMs[worst])} and ${elevationDeg[worst].toFixed(0)}°, where the plan allowed for ${one(plannedFadeDb[worst])} dB.${isRaining(worst) ? ' The log shows rain then.' : ''}`,
    doubt: isRaining(worst)
      ? undefined
      : 'Rain, a pointing slip and an obstruction crossed only once all look like this.',
  });
  return [
    ...obstructions.map(
      (obstruction): Finding => ({
        kind: 'obstruction',
        text: `Something blocks azimuths ${obstruction.fromDeg}° to ${obstruction.toDeg > 360 ? obstruction.toDeg - 360 : obstruction.toDeg}°, up to ${obstruction.topDeg}°.`,
        evidence: `The signal was lost or more than ${one(dipDb)} dB down there on ${obstruction.passes} passes.`,
        doubt: 'A source of interference in that direction would look the same.',
        obstruction,
      }),
    ),
    ...(worst < 0 ? [] : [fade()]),
    ...declineFinding(points, departures),
  ];
}

/** The Theil-Sen slope of the periods' medians, if the Mann-Kendall test is sure of it. */
function declineFinding({ period, timesMs }: Points, departures: Float64Array): Finding[] {
  const medians = findRuns(period.length, (i) => period[i]).map(([from, to]) => ({
    day: timesMs[from] / MS_PER_DAY,
    levelDb: median(departures.subarray(from, to)),
  }));
  const some = medians.filter((_, i) => i % Math.ceil(medians.length / 500) === 0);
  const days = some[some.length - 1].day - some[0].day;
  const slopes = some.flatMap((a, i) =>
    some.slice(i + 1).map((b) => (b.levelDb - a.levelDb) / (b.day - a.day)),
  );
  const count = some.length;
  const score =
    slopes.reduce((sum, slope) => sum + Math.sign(slope), 0) /
    Math.sqrt((count * (count - 1) * (2 * count + 5)) / 18);
  const dbPerDay = median(slopes);
  if (count < 8 || days < 7 || score > -3 || dbPerDay * days > -LEAST_DECLINE_DB) return [];
  return [
    {
      kind: 'decline',
      text: `The link is losing ${(-7 * dbPerDay).toFixed(2)} dB a week, as a slow loss of G/T would.`,
      evidence: `That is ${one(-dbPerDay * days)} dB over ${days.toFixed(0)} days, from ${medians.length} passes or days.`,
      doubt:
        'A weakening transmitter, or a wetter season, looks the same. If other satellites show it too, it is not the transmitter.',
    },
  ];
}
