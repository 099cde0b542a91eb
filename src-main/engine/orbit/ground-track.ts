import { cosDeg, RAD_PER_DEG, type TimeSpan } from '../base/units';
import { EARTH_RADIUS_KM, placeBelow } from './earth';
import type { Trajectory } from './trajectory';

export type LonLat = [longitudeDeg: number, latitudeDeg: number];

/** Points under the satellite, evenly spaced in time, both ends included. */
export function groundTrack(orbit: Trajectory, { fromMs, toMs }: TimeSpan, steps: number): LonLat[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const place = placeBelow(orbit.stateAt(fromMs + ((toMs - fromMs) * step) / steps).positionKm);
    return [place.longitudeDeg, place.latitudeDeg];
  });
}

/** The angle at the centre of a spherical Earth within which the satellite stands above an elevation. */
export function footprintRadiusDeg(altitudeKm: number, elevationDeg: number): number {
  const ratio = EARTH_RADIUS_KM / (EARTH_RADIUS_KM + altitudeKm);
  return Math.acos(ratio * cosDeg(elevationDeg)) / RAD_PER_DEG - elevationDeg;
}
