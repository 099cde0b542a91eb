import type { UtcMs } from '../base/units';
import { MS_PER_DAY } from '../base/units';
import type { EarthFixedState, Vector } from './earth';
import type { Trajectory } from './trajectory';
import { OrbitLost } from './trajectory';

/**
 * The number of nodes in one revolution at the speed of perigee. It keeps the cubic within a centimetre of SGP4 in a
 * low orbit, and within 20 cm in a high one.
 */
const NODES_PER_TURN = 500;

/** Lagrange's cubic through four evenly spaced nodes. `u` runs from 0 at `b` to 1 at `c`. */
function interpolateCubic(a: Vector, b: Vector, c: Vector, d: Vector, u: number): Vector {
  const wa = (-u * (u - 1) * (u - 2)) / 6;
  const wb = ((u + 1) * (u - 1) * (u - 2)) / 2;
  const wc = (-(u + 1) * u * (u - 2)) / 2;
  const wd = ((u + 1) * u * (u - 1)) / 6;
  return {
    x: wa * a.x + wb * b.x + wc * c.x + wd * d.x,
    y: wa * a.y + wb * b.y + wc * c.y + wd * d.y,
    z: wa * a.z + wb * b.z + wc * c.z + wd * d.z,
  };
}

/** States at many ascending times. Where they are close together, the source runs on a coarser grid and a cubic fills it in. */
export function statesAlong(
  orbit: Trajectory,
  timesMs: ArrayLike<UtcMs>,
): (timeMs: UtcMs) => EarthFixedState {
  const turnMs = Math.min(MS_PER_DAY, orbit.perigeeTurnMs);
  const stepMs = Math.ceil(turnMs / NODES_PER_TURN);
  const middle = timesMs.length >> 1;
  const areTimesSparse = timesMs.length < 16 || timesMs[middle + 4] - timesMs[middle] > 2 * stepMs;
  if (areTimesSparse) return (timeMs) => orbit.stateAt(timeMs);
  // The four nodes around the latest step are kept, and the next step reuses those that it shares.
  let cachedIndex = Number.NaN;
  let nodes: EarthFixedState[] = [];
  return (timeMs) => {
    const index = Math.floor(timeMs / stepMs);
    try {
      if (index !== cachedIndex)
        nodes = [0, 1, 2, 3].map(
          (i) => nodes[index - cachedIndex + i] ?? orbit.stateAt((index + i - 1) * stepMs),
        );
      cachedIndex = index;
    } catch (error) {
      if (error instanceof OrbitLost) return orbit.stateAt(timeMs);
      throw error;
    }
    const [a, b, c, d] = nodes;
    const u = timeMs / stepMs - index;
    return {
      positionKm: interpolateCubic(a.positionKm, b.positionKm, c.positionKm, d.positionKm, u),
      velocityKmPerS: interpolateCubic(
        a.velocityKmPerS,
        b.velocityKmPerS,
        c.velocityKmPerS,
        d.velocityKmPerS,
        u,
      ),
    };
  };
}
