import { RAD_PER_DEG, type UtcMs } from '../base/units';
import { statesAlong } from '../orbit/dense-states';
import { cross, dot, EARTH_RATE_RAD_PER_S, earthFixedKm, length, minus, type Place } from '../orbit/earth';
import type { Trajectory } from '../orbit/trajectory';

/** Where the station lies about the nadir, from the direction of flight: 90° is to the right, seen from above. */
export function bodyAzimuthsDeg(orbit: Trajectory, place: Place, timesMs: ArrayLike<UtcMs>): Float64Array {
  const [stationKm, stateAt] = [earthFixedKm(place), statesAlong(orbit, timesMs)];
  return Float64Array.from(timesMs, (timeMs) => {
    const {
      positionKm: at,
      velocityKmPerS: { x, y, z },
    } = stateAt(timeMs);
    // A satellite holds its attitude to its orbit, so the Earth's turn is put back.
    const right = cross({ x: x - EARTH_RATE_RAD_PER_S * at.y, y: y + EARTH_RATE_RAD_PER_S * at.x, z }, at);
    const ahead = cross(at, right);
    const sight = minus(stationKm, at);
    return Math.atan2(dot(sight, right) / length(right), dot(sight, ahead) / length(ahead)) / RAD_PER_DEG;
  });
}
