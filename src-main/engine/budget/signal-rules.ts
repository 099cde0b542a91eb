import { interpolate } from '../base/interpolation';
import type { Calibration } from '../scenario/calibration';
import { derived, derivedWithAbsent, type Rule } from './graph';
import { TERMS, type TermId } from './terms';

/** −10 log k, with Boltzmann's constant in W/(K·Hz). */
export const BOLTZMANN_DB = 228.5992;

/** The losses that are summed as "other losses". A new one needs only to be listed here. */
const OTHER_LOSSES: readonly TermId[] = [
  'satellitePatternDb',
  'stationPatternDb',
  'transmitPointingDb',
  'pointingDb',
  'polarizationDb',
  'ionosphereDb',
];

export function otherLossRules(has: (id: TermId) => boolean): Rule[] {
  const lossIds = OTHER_LOSSES.filter(has);
  if (lossIds.length === 0) return [];
  const formula = lossIds.map((id) => TERMS[id].symbol).join(' + ');
  return [
    derived('otherLossDb', formula, lossIds, (...lossesDb) =>
      lossesDb.reduce((sum, lossDb) => sum + lossDb, 0),
    ),
  ];
}

/** Beyond the elevations that were measured the curve is not continued: its end value holds. */
export function calibrationRules(calibration: Calibration | undefined): Rule[] {
  if (!calibration) return [];
  const { version, biasDb, curve, isSimulated } = calibration;
  const knotsDeg = curve.map(([elevationDeg]) => elevationDeg);
  const valuesDb = curve.map(([, valueDb]) => valueDb);
  const seen = `${knotsDeg[0].toFixed(0)}° to ${knotsDeg[knotsDeg.length - 1].toFixed(0)}°`;
  const formula = `version ${version}${isSimulated ? ', from simulated data' : ''}: ${biasDb.toFixed(2)} dB + curve(θ), measured from ${seen}`;
  return [
    derived(
      'calibrationDb',
      formula,
      ['elevationDeg'],
      (elevationDeg) => biasDb + interpolate(knotsDeg, valuesDb, elevationDeg),
    ),
  ];
}

/** The link equation. With an antenna's gain it gives the carrier, and with G/T over k it gives C/N0. */
function receivedLevelDb(
  eirpDbw: number,
  gainDb: number,
  fsplDb: number,
  atmosphereDb: number,
  otherLossDb: number,
  calibrationDb: number,
): number {
  const receivedDb = eirpDbw - fsplDb - atmosphereDb + gainDb;
  return receivedDb + (calibrationDb - otherLossDb);
}

const PATH_IDS = ['fsplDb', 'atmosphereDb', 'otherLossDb', 'calibrationDb'] as const;

/** C/N0, and the carrier where the antenna's gain is known. A path term that the budget lacks counts as 0 dB. */
export function signalRules(has: (id: TermId) => boolean): Rule[] {
  const absent = PATH_IDS.filter((id) => !has(id));
  const path = PATH_IDS.filter(has)
    .map((id) => ` ${id === 'calibrationDb' ? '+' : '−'} ${TERMS[id].symbol}`)
    .join('');
  const cn0 = derivedWithAbsent(
    'cn0DbHz',
    `EIRP${path} + G/T + 228.6`,
    ['eirpDbw', 'gOverTDbPerK', ...PATH_IDS],
    absent,
    (eirpDbw, gOverTDbPerK, fsplDb, atmosphereDb, otherLossDb, calibrationDb) =>
      receivedLevelDb(eirpDbw, gOverTDbPerK + BOLTZMANN_DB, fsplDb, atmosphereDb, otherLossDb, calibrationDb),
  );
  if (!has('gainDbi')) return [cn0];
  return [
    derivedWithAbsent(
      'carrierDbw',
      `EIRP${path} + G`,
      ['eirpDbw', 'gainDbi', ...PATH_IDS],
      absent,
      receivedLevelDb,
    ),
    cn0,
  ];
}
