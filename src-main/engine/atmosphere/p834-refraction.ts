// ITU-R P.834-9.
import { clamp } from '../base/units';

/** Where a satellite at this geometric elevation is seen through the atmosphere. */
export function apparentElevationDeg(elevationDeg: number, heightKm: number): number {
  const h = clamp(heightKm, 0, 3);
  const e = elevationDeg;
  const inverseLift =
    1.728 +
    e * (0.5411 + 0.03723 * e) +
    h * (0.1815 + e * (0.06272 + 0.0138 * e)) +
    h * h * (0.01727 + 0.008288 * e);
  return Math.min(90, e + 1 / inverseLift);
}
