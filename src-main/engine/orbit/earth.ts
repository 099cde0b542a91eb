import { cosDeg, MS_PER_DAY, RAD_PER_DEG, sinDeg, type UtcMs } from '../base/units';

export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Position and velocity in the rotating, Earth-fixed frame. */
export interface EarthFixedState {
  readonly positionKm: Vector;
  readonly velocityKmPerS: Vector;
}

export interface Place {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  readonly altitudeM: number;
}

// WGS84.
export const EARTH_RADIUS_KM = 6378.137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
export const EARTH_MU_KM3_PER_S2 = 398_600.4418;
export const EARTH_RATE_RAD_PER_S = 7.292115855e-5;
const J2000_MS = Date.UTC(2000, 0, 1, 12);

export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const minus = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });
export const cross = (a: Vector, b: Vector): Vector => ({
  x: a.y * b.z - a.z * b.y,
  y: a.z * b.x - a.x * b.z,
  z: a.x * b.y - a.y * b.x,
});

/**
 * The Greenwich mean sidereal angle (IAU 1982), with UT1 taken as UTC. Time is counted from J2000, because a Julian
 * date would round it to 40 µs.
 */
export function siderealAngleRad(timeMs: UtcMs): number {
  const days = (timeMs - J2000_MS) / MS_PER_DAY;
  const centuries = days / 36_525;
  const driftS = 67_310.54841 + centuries * (8_640_184.812866 + centuries * (0.093104 - 6.2e-6 * centuries));
  const turns = days - Math.floor(days) + driftS / 86_400;
  return 2 * Math.PI * (turns - Math.floor(turns));
}

const normalRadiusKm = (sinLatitude: number): number =>
  EARTH_RADIUS_KM / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude ** 2);

export function earthFixedKm({ latitudeDeg, longitudeDeg, altitudeM }: Place): Vector {
  const normalKm = normalRadiusKm(sinDeg(latitudeDeg));
  const axialKm = (normalKm + altitudeM / 1000) * cosDeg(latitudeDeg);
  return {
    x: axialKm * cosDeg(longitudeDeg),
    y: axialKm * sinDeg(longitudeDeg),
    z: (normalKm * (1 - ECCENTRICITY_SQUARED) + altitudeM / 1000) * sinDeg(latitudeDeg),
  };
}

export function placeBelow({ x, y, z }: Vector): Place {
  const axialKm = Math.hypot(x, y);
  let latitudeRad = Math.atan2(z, axialKm);
  for (let round = 0; round < 5; round++) {
    const sine = Math.sin(latitudeRad);
    latitudeRad = Math.atan2(z + ECCENTRICITY_SQUARED * normalRadiusKm(sine) * sine, axialKm);
  }
  const sine = Math.sin(latitudeRad);
  const altitudeKm = axialKm * Math.cos(latitudeRad) + z * sine - EARTH_RADIUS_KM ** 2 / normalRadiusKm(sine);
  return {
    latitudeDeg: latitudeRad / RAD_PER_DEG,
    longitudeDeg: Math.atan2(y, x) / RAD_PER_DEG,
    altitudeM: altitudeKm * 1000,
  };
}

/** The chord at sea level, which is within a metre of the arc up to 100 km. */
export function separationKm(a: Place, b: Place): number {
  return length(minus(earthFixedKm({ ...a, altitudeM: 0 }), earthFixedKm({ ...b, altitudeM: 0 })));
}
