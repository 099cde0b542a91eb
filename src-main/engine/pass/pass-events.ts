import { greatest, least } from '../base/arrays';
import { spansWhere } from '../base/spans';
import type { TimeSpan } from '../base/units';
import type { Budget } from '../budget/graph';
import { SUN_DIAMETER_DEG } from '../budget/interference-rules';
import type { TermId } from '../budget/terms';

export interface PassEvent extends TimeSpan {
  readonly kind: 'in-line' | 'sun' | 'flux';
  readonly text: string;
}

/** A narrow beam's side lobes still let much in this close. */
const LEAST_IN_LINE_DEG = 1;

export interface PassWarnings {
  readonly events: readonly PassEvent[];
  /** At the worst point on the ground, and negative where the limit is broken. Set if a link with a limit sends anything. */
  readonly leastFluxMarginDb?: number;
}

/** `budget` has the modem's terms of the plan at `timesMs`, and `isSending` tells in which cells the satellite transmits. */
export function findWarnings(
  budget: Budget,
  timesMs: Float64Array,
  isSending: (cell: number) => boolean,
): PassWarnings {
  const series = (id: TermId): Float64Array => budget.series(id, timesMs.length);
  const events: PassEvent[] = [];
  const addEvents = (
    kind: PassEvent['kind'],
    values: Float64Array,
    limit: number,
    describe: (from: number, to: number) => string,
  ): void => {
    for (const { from, to, ...span } of spansWhere(timesMs, (cell) => values[cell] < limit))
      events.push({ ...span, kind, text: describe(from, to) });
  };

  if (budget.has('nearestInterfererDeg')) {
    const nearestDeg = series('nearestInterfererDeg');
    addEvents('in-line', nearestDeg, Math.max(LEAST_IN_LINE_DEG, budget.at('beamwidthDeg')), (from, to) => {
      const angleDeg = least(nearestDeg.subarray(from, to));
      const ratioDb = least(series('cToIDb').subarray(from, to));
      return `Another satellite comes within ${angleDeg.toFixed(2)}° of the beam, and C/I falls to ${ratioDb.toFixed(1)} dB.`;
    });
  }

  if (budget.has('sunOffsetDeg'))
    addEvents('sun', series('sunOffsetDeg'), SUN_DIAMETER_DEG / 2 + budget.at('beamwidthDeg'), (from, to) => {
      const noiseK = greatest(series('sunNoiseK').subarray(from, to));
      return `The Sun crosses the beam, and adds up to ${noiseK.toFixed(0)} K.`;
    });

  let leastFluxMarginDb = Number.POSITIVE_INFINITY;
  if (budget.has('worstFluxMarginDb')) {
    const marginsDb = series('worstFluxMarginDb').map((marginDb, cell) =>
      isSending(cell) ? marginDb : Number.POSITIVE_INFINITY,
    );
    leastFluxMarginDb = least(marginsDb);
    addEvents('flux', marginsDb, 0, (from, to) => {
      const worstDb = least(marginsDb.subarray(from, to));
      const elevationDeg = budget.at('worstFluxElevationDeg', marginsDb.indexOf(worstDb, from));
      return `The flux density is over its limit by up to ${(-worstDb).toFixed(1)} dB, on ground that sees the satellite at ${elevationDeg.toFixed(0)}°.`;
    });
  }

  return {
    events: events.sort((a, b) => a.fromMs - b.fromMs),
    leastFluxMarginDb: Number.isFinite(leastFluxMarginDb) ? leastFluxMarginDb : undefined,
  };
}
