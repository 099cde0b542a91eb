import { BITS_PER_MBPS_MS, type HoldChance, type Segment } from '../acm/plan';
import type { FadeTable } from './fade-table';

export interface PassRisk {
  /** For each segment, the chance that it stays above its threshold throughout; null while the link is down. */
  readonly holdPercents: readonly (number | null)[];
  readonly expectedBits: number;
  /** At least this much is delivered on 95 % of such passes. */
  readonly sureBits: number;
}

/** The weather of 5 %, rain included: just this side of the model's step. */
const SURE_OUTAGE_PERCENT = 5 * (1 + 1e-14);

export const holdChance =
  (table: FadeTable): HoldChance =>
  (mode, cell) =>
    1 - table.percentBelow(cell, mode.neededCn0DbHz) / 100;

/**
 * Our choice: one draw of the year's weather lasts the whole pass, since rain changes more slowly than a low
 * satellite crosses the sky. The expected volume does not rest on that; the other two figures do.
 */
export function passRisk(table: FadeTable, timesMs: Float64Array, segments: readonly Segment[]): PassRisk {
  let [cell, expectedBits, sureBits] = [0, 0, 0];
  const holdPercents = segments.map(({ mode, endMs, deliversFromMs }) => {
    let worstPercent = 0;
    for (; timesMs[cell] < endMs; cell++) {
      if (!mode) continue;
      const outagePercent = table.percentBelow(cell, mode.neededCn0DbHz);
      const bits =
        timesMs[cell] < deliversFromMs
          ? 0
          : mode.rateMbps * BITS_PER_MBPS_MS * (timesMs[cell + 1] - timesMs[cell]);
      worstPercent = Math.max(worstPercent, outagePercent);
      expectedBits += bits * Math.max(0, 1 - outagePercent / 100);
      if (outagePercent <= SURE_OUTAGE_PERCENT) sureBits += bits;
    }
    return mode ? Math.max(0, 100 - worstPercent) : null;
  });
  return { holdPercents, expectedBits, sureBits };
}
