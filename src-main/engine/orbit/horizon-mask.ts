import { interpolate } from '../base/interpolation';
import { clamp, cosDeg, RAD_PER_DEG } from '../base/units';
import { length } from './earth';
import { lookAngles, type Observer } from './look-angles';
import type { Trajectory } from './trajectory';
import { motionLimits, timeToCloseS, type VisibilityDetector } from './visibility';

export type MaskPoint = readonly [azimuthDeg: number, elevationDeg: number];

/** The skyline: linear between points, wrapping at north. Two points at one azimuth make a wall. */
export class HorizonMask {
  readonly #azimuthsDeg: number[];
  readonly #elevationsDeg: number[];

  constructor(points: readonly MaskPoint[]) {
    const sorted = points.toSorted((a, b) => a[0] - b[0]);
    // The skyline is repeated one turn to each side, so that no look-up has to wrap at north.
    const turns = [-360, 0, 360].flatMap((turnDeg) => sorted.map(([az, el]) => [az + turnDeg, el]));
    this.#azimuthsDeg = turns.map(([azimuthDeg]) => azimuthDeg);
    this.#elevationsDeg = turns.map(([, elevationDeg]) => elevationDeg);
  }

  elevationDegAt(azimuthDeg: number): number {
    return interpolate(this.#azimuthsDeg, this.#elevationsDeg, azimuthDeg);
  }

  /**
   * The distance from a direction to the skyline, on a flat chart of azimuth and elevation. It is capped at
   * `limitDeg`.
   */
  distanceDeg(azimuthDeg: number, elevationDeg: number, limitDeg: number): number {
    const xs = this.#azimuthsDeg;
    const ys = this.#elevationsDeg;
    let nearestDeg = limitDeg;
    for (let i = 1; i < xs.length && xs[i - 1] < azimuthDeg + nearestDeg; i++) {
      if (xs[i] < azimuthDeg - nearestDeg) continue;
      // Both the segment and the direction are measured from the segment's start.
      const segmentX = xs[i] - xs[i - 1];
      const segmentY = ys[i] - ys[i - 1];
      const pointX = azimuthDeg - xs[i - 1];
      const pointY = elevationDeg - ys[i - 1];
      const lengthSquared = segmentX * segmentX + segmentY * segmentY;
      const share = clamp((pointX * segmentX + pointY * segmentY) / (lengthSquared || 1), 0, 1);
      nearestDeg = Math.min(nearestDeg, Math.hypot(pointX - share * segmentX, pointY - share * segmentY));
    }
    return nearestDeg;
  }
}

const LONGEST_STEP_DEG = 10;

/** Watches for a satellite above the mask. The clearance is in degrees of elevation. */
export function maskDetector(orbit: Trajectory, observer: Observer, mask: HorizonMask): VisibilityDetector {
  return (timeMs) => {
    const state = orbit.stateAt(timeMs);
    const { azimuthDeg, elevationDeg, rangeKm } = lookAngles(observer, state);
    const chartDeg = mask.distanceDeg(azimuthDeg, elevationDeg, LONGEST_STEP_DEG);
    // A degree of azimuth shrinks on the sky with the cosine of the elevation.
    const skyDeg = chartDeg * cosDeg(Math.min(89.9, elevationDeg + chartDeg));
    const gapKm = 0.98 * rangeKm * Math.sin(skyDeg * RAD_PER_DEG);
    return {
      clearance: elevationDeg - mask.elevationDegAt(azimuthDeg),
      safeS: timeToCloseS(gapKm, length(state.velocityKmPerS), motionLimits(state).accelerationKmPerS2),
      newtonS: 0,
    };
  };
}
