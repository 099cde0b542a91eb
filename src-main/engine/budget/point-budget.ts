import { EARTH_MU_KM3_PER_S2 } from '../orbit/earth';
import { type ElementSet, periodMs } from '../orbit/elements';

import { cosDeg, sinDeg } from '../units';
import { type Budget, derived, given } from './graph';
import { type LinkSetup, linkBudget } from './link-budget';
import { type Waveform, waveformRules } from './modem-rules';

const MEAN_RADIUS_KM = 6371;

export function slantRangeKm(
  orbitAltitudeKm: number,
  elevationDeg: number,
  stationAltitudeM: number,
): number {
  const stationKm = MEAN_RADIUS_KM + stationAltitudeM / 1000;
  return (
    Math.sqrt((MEAN_RADIUS_KM + orbitAltitudeKm) ** 2 - (stationKm * cosDeg(elevationDeg)) ** 2) -
    stationKm * sinDeg(elevationDeg)
  );
}

/** The inverse: the altitude over a round Earth at which a satellite is seen at this range and elevation. */
export function orbitAltitudeKm(rangeKm: number, elevationDeg: number, stationAltitudeM: number): number {
  const stationKm = MEAN_RADIUS_KM + stationAltitudeM / 1000;
  return (
    Math.hypot(stationKm + rangeKm * sinDeg(elevationDeg), rangeKm * cosDeg(elevationDeg)) - MEAN_RADIUS_KM
  );
}

export function meanAltitudeKm(set: ElementSet): number {
  return Math.cbrt(EARTH_MU_KM3_PER_S2 * (periodMs(set) / 2000 / Math.PI) ** 2) - MEAN_RADIUS_KM;
}

export interface BudgetPoint {
  readonly elevationDeg: number;
  readonly orbitAltitudeKm: number;
}

/** The budget at one point of the sky. The range follows the elevation, so that either can be solved for. */
export function pointBudget(setup: LinkSetup, point: BudgetPoint, waveform?: Waveform): Budget {
  const { elevationDeg } = point;
  return linkBudget(setup, { elevationDeg, rangeKm: 0, rangeRateKmPerS: 0 })
    .with([
      given('elevationDeg', elevationDeg, 'geometric'),
      given('rangeRateKmPerS', 0, 'none at a fixed point'),
      given('orbitAltitudeKm', point.orbitAltitudeKm),
      derived(
        'rangeKm',
        '√((R + H)² − (R cos θ)²) − R sin θ',
        ['orbitAltitudeKm', 'elevationDeg', 'altitudeM'],
        slantRangeKm,
      ),
      ...(waveform ? waveformRules(setup.link, [waveform]) : []),
    ])
    .pinned(setup.pins);
}
