import { cosDeg, RAD_PER_DEG, sinDeg } from '../base/units';
import { EARTH_MU_KM3_PER_S2 } from './earth';
import type { Trajectory } from './trajectory';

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

export function meanAltitudeKm({ periodMs }: Trajectory): number {
  return Math.cbrt(EARTH_MU_KM3_PER_S2 * (periodMs / 2000 / Math.PI) ** 2) - MEAN_RADIUS_KM;
}

export function offNadirDeg(rangeKm: number, elevationDeg: number, stationAltitudeM: number): number {
  const stationKm = MEAN_RADIUS_KM + stationAltitudeM / 1000;
  return (
    Math.atan2(stationKm * cosDeg(elevationDeg), rangeKm + stationKm * sinDeg(elevationDeg)) / RAD_PER_DEG
  );
}
