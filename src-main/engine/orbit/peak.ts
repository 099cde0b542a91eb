import { findIntegerRoot } from '../base/roots';
import { MS_PER_DAY, RAD_PER_DEG, type TimeSpan, type UtcMs } from '../base/units';
import { dot, length, minus } from './earth';
import type { Observer } from './look-angles';
import type { Trajectory } from './trajectory';

export interface Peak {
  readonly tcaMs: UtcMs;
  readonly maxElevationDeg: number;
}

/** The highest point of a span, ends included. An eccentric orbit can have several peaks in one pass. */
export function highestPoint(orbit: Trajectory, observer: Observer, { fromMs, toMs }: TimeSpan): Peak {
  let tcaMs = fromMs;
  let highestSine = -1;
  // Each call also records the highest point so far, which is how the root search below gives its answer.
  const climbRate = (timeMs: UtcMs): number => {
    const { positionKm, velocityKmPerS } = orbit.stateAt(timeMs);
    const sightKm = minus(positionKm, observer.positionKm);
    const rangeKm = length(sightKm);
    const sine = dot(sightKm, observer.up) / rangeKm;
    if (sine > highestSine) {
      tcaMs = timeMs;
      highestSine = sine;
    }
    // This is the derivative of the elevation's sine, times the range cubed. It is close to a straight line
    // over a low pass.
    return rangeKm * (rangeKm * dot(velocityKmPerS, observer.up) - sine * dot(sightKm, velocityKmPerS));
  };

  // Peaks lie more than an eighth of a turn apart. The turn is the orbit's at the speed of perigee, or the
  // Earth's if that is shorter.
  const turnMs = Math.min(MS_PER_DAY, orbit.perigeeTurnMs);
  const steps = Math.max(2, Math.ceil((toMs - fromMs) / Math.max(300_000, turnMs / 16)));
  let before = { x: fromMs, y: climbRate(fromMs) };
  for (let step = 1; step <= steps; step++) {
    const timeMs = Math.round(fromMs + ((toMs - fromMs) * step) / steps);
    const after = { x: timeMs, y: climbRate(timeMs) };
    if (before.y >= 0 && after.y < 0) findIntegerRoot(climbRate, before, after);
    before = after;
  }
  return { tcaMs, maxElevationDeg: Math.asin(Math.min(1, highestSine)) / RAD_PER_DEG };
}
