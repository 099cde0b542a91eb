import { type Geometry, geometryAt } from '../budget/geometry';
import { budgetInWeather, usableDbHz } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import type { Track } from '../orbit/look-angles';
import { CLEAR_SKY } from '../scenario/weather';
import { cn0Statistics, type FadeTable } from './fade-table';

/** Three hours of seconds: no low orbit's pass is thinned. */
const LONG_CELLS = 10_800;
const STRIDE_CELLS = 30;
const TOLERANCE_DB = 1e-4;

/** The statistics at each cell of a pass. A long, smooth one is worked out at every 30th, and interpolated. */
export function trackStatistics(setup: LinkSetup, track: Track & Geometry): FadeTable {
  const { timeMs } = track;
  const direct = (): FadeTable => cn0Statistics(setup, track, timeMs.length);
  if (timeMs.length < LONG_CELLS) return direct();

  const last = timeMs.length - 1;
  const knots = Int32Array.from({ length: Math.ceil(last / STRIDE_CELLS) + 1 }, (_, knot) =>
    Math.min(last, knot * STRIDE_CELLS),
  );
  const thin = geometryAt(track, knots);
  const spread = (levels: Float64Array): Float64Array => {
    const all = new Float64Array(timeMs.length);
    for (let knot = 1; knot < knots.length; knot++) {
      const [from, to] = [knots[knot - 1], knots[knot]];
      const slope = (levels[knot] - levels[knot - 1]) / (timeMs[to] - timeMs[from]);
      for (let cell = from; cell <= to; cell++)
        all[cell] = levels[knot - 1] + slope * (timeMs[cell] - timeMs[from]);
    }
    return all;
  };

  // The Sun, an interferer or a side lobe can come and go between two knots. Clear sky shows it.
  const clear = (geometry: Geometry, points: number): Float64Array =>
    usableDbHz(budgetInWeather(setup, geometry, CLEAR_SKY), points);
  const guess = spread(clear(thin, knots.length));
  const isSmooth = clear(track, timeMs.length).every(
    (level, cell) => Math.abs(level - guess[cell]) <= TOLERANCE_DB,
  );
  return isSmooth ? cn0Statistics(setup, thin, knots.length).mapped(spread) : direct();
}
