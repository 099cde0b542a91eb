import { clamp, RAD_PER_DEG, sinDeg, type UtcMs } from '../base/units';
import {
  cross,
  dot,
  EARTH_MU_KM3_PER_S2,
  EARTH_RATE_RAD_PER_S,
  type EarthFixedState,
  length,
  minus,
  type Vector,
} from './earth';
import type { Observer } from './look-angles';
import type { Trajectory } from './trajectory';

export interface ClearanceSample {
  /** At or above zero while the satellite is in view; continuous in time. */
  readonly clearance: number;
  /** The sign of `clearance` cannot change within this time. */
  readonly safeS: number;
  /**
   * Newton's step to the next crossing, if the slope of `clearance` provably keeps its sign for that long.
   * Otherwise it is 0.
   */
  readonly newtonS: number;
}

/**
 * Samples the clearance at a time. `direction` says whether the steps must hold forwards (1) or backwards
 * (-1) in time.
 */
export type VisibilityDetector = (timeMs: UtcMs, direction: 1 | -1) => ClearanceSample;

// Allowances for what a two-body orbit leaves out: oblateness, drag, Sun and Moon.
const RADIUS_ALLOWANCE = 1.006;
const RATE_ALLOWANCE = 1.02;
const PLANE_DRIFT_RAD_PER_S = 2.5e-6;
/** This covers the angle between the vertical and the Earth's radius (0.19°), and the wobble of the orbit's plane. */
const ANGLE_ALLOWANCE_RAD = 0.3 * RAD_PER_DEG;
/** SGP4's velocity is not quite the derivative of its position. */
const SPEED_ALLOWANCE = 0.01;
const LONGEST_SKIP_S = 6 * 3600;

/** Limits on the motion, from the osculating orbit. */
interface MotionLimits {
  readonly pole: Vector;
  readonly perigeeKm: number;
  readonly apogeeKm: number;
  readonly fastestRadPerS: number;
  readonly slowestRadPerS: number;
  /** The speed and the acceleration are in the rotating frame. */
  readonly speedKmPerS: number;
  readonly accelerationKmPerS2: number;
}

export function motionLimits({ positionKm, velocityKmPerS }: EarthFixedState): MotionLimits {
  const inertial = {
    x: velocityKmPerS.x - EARTH_RATE_RAD_PER_S * positionKm.y,
    y: velocityKmPerS.y + EARTH_RATE_RAD_PER_S * positionKm.x,
    z: velocityKmPerS.z,
  };
  const momentum = cross(positionKm, inertial);
  const h = length(momentum);
  const semiLatusKm = h ** 2 / EARTH_MU_KM3_PER_S2;
  const inverseAxis = 2 / length(positionKm) - dot(inertial, inertial) / EARTH_MU_KM3_PER_S2;
  const eccentricity = Math.sqrt(clamp(1 - semiLatusKm * inverseAxis, 0, 0.999));
  const perigeeKm = semiLatusKm / (1 + eccentricity) / RADIUS_ALLOWANCE;
  const apogeeKm = (semiLatusKm / (1 - eccentricity)) * RADIUS_ALLOWANCE;
  const speedKmPerS = h / perigeeKm + EARTH_RATE_RAD_PER_S * apogeeKm;
  return {
    pole: { x: momentum.x / h, y: momentum.y / h, z: momentum.z / h },
    perigeeKm,
    apogeeKm,
    fastestRadPerS: (h / perigeeKm ** 2) * RATE_ALLOWANCE,
    slowestRadPerS: h / apogeeKm ** 2 / RATE_ALLOWANCE,
    speedKmPerS,
    // The terms are gravity, the Coriolis acceleration and the centrifugal acceleration.
    accelerationKmPerS2:
      EARTH_MU_KM3_PER_S2 / perigeeKm ** 2 +
      EARTH_RATE_RAD_PER_S * (2 * speedKmPerS + EARTH_RATE_RAD_PER_S * apogeeKm),
  };
}

/** The least time in which a gap can close, given its closing speed now and a limit on acceleration. */
export function timeToCloseS(gap: number, closingSpeed: number, acceleration: number): number {
  return (Math.sqrt(closingSpeed ** 2 + 2 * acceleration * gap) - closingSpeed) / acceleration;
}

/**
 * Watches for a satellite above a fixed elevation e ≥ 0. The clearance is z − ρ sin e in km, with z the height
 * over the station's horizontal plane and ρ the range. Its second derivative is bounded, which gives steps that
 * cannot jump a crossing and still close in on one as fast as Newton's method.
 */
export function elevationDetector(
  orbit: Trajectory,
  observer: Observer,
  elevationDeg: number,
): VisibilityDetector {
  const sine = sinDeg(elevationDeg);
  const skipS = farSkip(observer, elevationDeg);
  const stationKm = length(observer.positionKm);
  return (timeMs, direction) => {
    const state = orbit.stateAt(timeMs);
    const motion = motionLimits(state);
    const sightKm = minus(state.positionKm, observer.positionKm);
    const rangeKm = length(sightKm);
    const clearance = dot(sightKm, observer.up) - rangeKm * sine;
    const rangeRate = dot(sightKm, state.velocityKmPerS) / rangeKm;
    const rate = direction * (dot(state.velocityKmPerS, observer.up) - rangeRate * sine);
    const slack = SPEED_ALLOWANCE * motion.speedKmPerS;
    const acceleration = motion.accelerationKmPerS2 * (1 + sine);
    // The range curves upwards by at most v²/ρ, which can only bring the setting nearer.
    const curvature = (sine * motion.speedKmPerS ** 2) / Math.max(20, motion.perigeeKm - stationKm);
    const aheadS = -clearance / rate;
    const keepsItsSlope = Math.abs(rate) > slack + (acceleration + curvature) * aheadS;
    const newtonS = aheadS > 0 && keepsItsSlope ? aheadS : 0;
    if (clearance >= 0)
      return { clearance, safeS: timeToCloseS(clearance, slack - rate, acceleration + curvature), newtonS };
    const nearS = timeToCloseS(-clearance, slack + rate, acceleration);
    const isRiseNear = nearS < 30 || newtonS > 0;
    const safeS = isRiseNear ? nearS : Math.max(nearS, skipS(state, motion, direction));
    return { clearance, safeS, newtonS };
  };
}

/**
 * Gives the seconds that can be skipped while a satellite is far from view. Before it can rise, the station must come
 * near the orbit's plane, and the satellite must come round to the station. The longer of those two waits is safe.
 */
function farSkip(
  observer: Observer,
  elevationDeg: number,
): (state: EarthFixedState, motion: MotionLimits, direction: 1 | -1) => number {
  const station = observer.positionKm;
  const stationKm = length(station);
  const lowestRad = elevationDeg * RAD_PER_DEG - ANGLE_ALLOWANCE_RAD;
  const projectedKm = stationKm * Math.cos(lowestRad);
  const driftRadPerS =
    (EARTH_RATE_RAD_PER_S * Math.hypot(station.x, station.y)) / stationKm + PLANE_DRIFT_RAD_PER_S;

  return ({ positionKm }, motion, direction) => {
    // The largest angle at the Earth's centre between the station and a satellite in view.
    const reachRad = Math.acos(Math.min(1, projectedKm / motion.apogeeKm)) - lowestRad;
    const offPlaneRad = Math.asin(Math.min(1, Math.abs(dot(station, motion.pole)) / stationKm));
    const planeS = (offPlaneRad - reachRad) / driftRadPerS;

    // Within one revolution, the station's foot on the plane moves along the orbit no faster than this.
    const furthestRad = offPlaneRad + (driftRadPerS * 2 * Math.PI) / motion.fastestRadPerS;
    const footRadPerS = furthestRad < 1.4 ? driftRadPerS / Math.cos(furthestRad) : Number.POSITIVE_INFINITY;
    const pastRad =
      direction * Math.atan2(dot(cross(station, positionKm), motion.pole), dot(station, positionKm));
    const isLapping = motion.slowestRadPerS > footRadPerS;
    const toGoRad = pastRad > reachRad && isLapping ? 2 * Math.PI - pastRad : Math.abs(pastRad);
    const alongS = (toGoRad - reachRad) / (motion.fastestRadPerS + footRadPerS);

    return Math.min(LONGEST_SKIP_S, Math.max(planeS, alongS));
  };
}
