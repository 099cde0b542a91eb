import { cosDeg, RAD_PER_DEG, SPEED_OF_LIGHT_M_PER_S, sinDeg, type UtcMs } from '../base/units';
import { statesAlong } from './dense-states';
import { dot, type EarthFixedState, earthFixedKm, length, minus, type Place, type Vector } from './earth';
import type { Trajectory } from './trajectory';

/** A place with its local axes, in the Earth-fixed frame. */
export interface Observer {
  readonly positionKm: Vector;
  readonly east: Vector;
  readonly north: Vector;
  readonly up: Vector;
}

export interface LookAngles {
  /** From north through east, 0 to 360. */
  readonly azimuthDeg: number;
  /** Geometric: no refraction. */
  readonly elevationDeg: number;
  readonly rangeKm: number;
  /** Positive while the satellite recedes. */
  readonly rangeRateKmPerS: number;
}

/** Look angles at many times. */
export type Track = { readonly [Key in keyof LookAngles | 'timeMs']: Float64Array };

export function observerAt(place: Place): Observer {
  const sinLat = sinDeg(place.latitudeDeg);
  const cosLat = cosDeg(place.latitudeDeg);
  const sinLon = sinDeg(place.longitudeDeg);
  const cosLon = cosDeg(place.longitudeDeg);
  return {
    positionKm: earthFixedKm(place),
    east: { x: -sinLon, y: cosLon, z: 0 },
    north: { x: -sinLat * cosLon, y: -sinLat * sinLon, z: cosLat },
    up: { x: cosLat * cosLon, y: cosLat * sinLon, z: sinLat },
  };
}

export function lookAngles(observer: Observer, state: EarthFixedState): LookAngles {
  const sightKm = minus(state.positionKm, observer.positionKm);
  const eastKm = dot(sightKm, observer.east);
  const northKm = dot(sightKm, observer.north);
  const rangeKm = length(sightKm);
  const azimuthDeg = Math.atan2(eastKm, northKm) / RAD_PER_DEG;
  return {
    azimuthDeg: azimuthDeg < 0 ? azimuthDeg + 360 : azimuthDeg,
    elevationDeg: Math.atan2(dot(sightKm, observer.up), Math.sqrt(eastKm ** 2 + northKm ** 2)) / RAD_PER_DEG,
    rangeKm,
    rangeRateKmPerS: dot(sightKm, state.velocityKmPerS) / rangeKm,
  };
}

export function computeTrack(orbit: Trajectory, observer: Observer, timesMs: ArrayLike<UtcMs>): Track {
  const series = (): Float64Array => new Float64Array(timesMs.length);
  const track = {
    timeMs: new Float64Array(timesMs),
    azimuthDeg: series(),
    elevationDeg: series(),
    rangeKm: series(),
    rangeRateKmPerS: series(),
  };
  const stateAt = statesAlong(orbit, timesMs);
  for (let i = 0; i < timesMs.length; i++) {
    const look = lookAngles(observer, stateAt(timesMs[i]));
    track.azimuthDeg[i] = look.azimuthDeg;
    track.elevationDeg[i] = look.elevationDeg;
    track.rangeKm[i] = look.rangeKm;
    track.rangeRateKmPerS[i] = look.rangeRateKmPerS;
  }
  return track;
}

/** The Doppler shift to first order in v/c. It is positive while the satellite approaches. */
export function dopplerHz(rangeRateKmPerS: number, frequencyGhz: number): number {
  return (-rangeRateKmPerS * frequencyGhz * 1e12) / SPEED_OF_LIGHT_M_PER_S;
}
