import { RAIN_MAX_PERCENT } from '../atmosphere/p618-rain';
import type { Geometry } from '../budget/geometry';
import { given } from '../budget/graph';
import { budgetInWeather, usableDbHz } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { CLEAR_SKY } from '../scenario/weather';

const RAREST_PERCENT = 0.001;

function logSteps(from: number, to: number, perDecade: number): number[] {
  const steps = Math.ceil(Math.log10(to / from) * perDecade);
  return Array.from({ length: steps }, (_, i) => from * (to / from) ** (i / steps));
}

/** The model has a corner at 1 % and a step at 5 %, where rain drops out. Beyond that, the maps' levels. */
export function fadeLevels(perDecade: number): number[] {
  const rainy = [...logSteps(RAREST_PERCENT, 1, perDecade), ...logSteps(1, RAIN_MAX_PERCENT, perDecade)];
  return [...rainy, RAIN_MAX_PERCENT, RAIN_MAX_PERCENT * (1 + 1e-9), 10, 20, 30, 50];
}

/** For each of some points of the sky, the level that the link falls below for each share of the year. */
export class FadeTable {
  readonly #percents: readonly number[];
  readonly #logPercents: number[];
  readonly #levels: Float64Array[];

  /** `percents` ascend. Outside them the end values hold. */
  constructor(percents: readonly number[], levelsAt: (percent: number, row: number) => Float64Array) {
    this.#percents = percents;
    this.#logPercents = percents.map(Math.log);
    this.#levels = percents.map((percent, row) => levelsAt(percent, row).slice());
    // On wet tropical paths P.618 turns back below about 0.005 %. A rarer fade is never taken as shallower.
    for (let k = percents.length - 2; k >= 0; k--) {
      const [rarer, commoner] = [this.#levels[k], this.#levels[k + 1]];
      for (let i = 0; i < rarer.length; i++) rarer[i] = Math.min(rarer[i], commoner[i]);
    }
  }

  /** The same table for other points, whose levels follow from these. */
  mapped(levelsFrom: (levels: Float64Array) => Float64Array): FadeTable {
    return new FadeTable(this.#percents, (_percent, row) => levelsFrom(this.#levels[row]));
  }

  /** The share of the year for which a point is below a level. */
  percentBelow(point: number, level: number): number {
    const [levels, logs] = [this.#levels, this.#logPercents];
    let [low, high] = [0, levels.length - 1];
    if (level <= levels[low][point]) return Math.exp(logs[low]);
    if (level > levels[high][point]) return Math.exp(logs[high]);
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (levels[middle][point] < level) low = middle;
      else high = middle;
    }
    const share = (level - levels[low][point]) / (levels[high][point] - levels[low][point]);
    return Math.exp(logs[low] + share * (logs[high] - logs[low]));
  }
}

/**
 * C/N0 over the site's average year. P.618 ends at 50 %. Our choice for the better half: clear sky is put at
 * 100 %, so a level that only clear sky reaches counts as never held.
 */
export function cn0Statistics(
  setup: LinkSetup,
  geometry: Geometry,
  points: number,
  perDecade = 5,
): FadeTable {
  let budget = budgetInWeather(setup, geometry, { kind: 'statistical', percent: RAREST_PERCENT });
  return new FadeTable([...fadeLevels(perDecade), 100], (percent) => {
    if (percent === 100) return usableDbHz(budgetInWeather(setup, geometry, CLEAR_SKY), points);
    budget = budget.with([given('percent', percent)]);
    return usableDbHz(budget, points);
  });
}

/** Σ wᵢ qᵢ / 100: how much of the weights is spent below a level. */
export function weightedOutage(table: FadeTable, weights: Float64Array, level: number): number {
  return weights.reduce((sum, weight, bin) => sum + (weight * table.percentBelow(bin, level)) / 100, 0);
}
