import { RAD_PER_DEG, type UtcMs } from '../base/units';
import { statesAlong } from '../orbit/dense-states';
import { cross, dot, EARTH_RATE_RAD_PER_S, earthFixedKm, length, minus, type Place } from '../orbit/earth';
import type { Trajectory } from '../orbit/trajectory';

/**
 * The station's azimuth about the satellite's nadir at each time, measured from the direction of flight.
 * Seen from above, 90° is to the right.
 */
export function bodyAzimuthsDeg(orbit: Trajectory, place: Place, timesMs: ArrayLike<UtcMs>): Float64Array {
  const stationKm = earthFixedKm(place);
  const stateAt = statesAlong(orbit, timesMs);
  return Float64Array.from(timesMs, (timeMs) => {
    const { positionKm, velocityKmPerS } = stateAt(timeMs);
    // A satellite holds its attitude relative to its orbit, so the Earth's rotation is added back to the velocity.
    const inertialKmPerS = {
      x: velocityKmPerS.x - EARTH_RATE_RAD_PER_S * positionKm.y,
      y: velocityKmPerS.y + EARTH_RATE_RAD_PER_S * positionKm.x,
      z: velocityKmPerS.z,
    };
    const right = cross(inertialKmPerS, positionKm);
    const ahead = cross(positionKm, right);
    const sight = minus(stationKm, positionKm);
    return Math.atan2(dot(sight, right) / length(right), dot(sight, ahead) / length(ahead)) / RAD_PER_DEG;
  });
}
