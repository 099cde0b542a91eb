import { RAIN_MAX_PERCENT } from '../atmosphere/p618-rain';
import type { PassGeometry } from '../budget/geometry';
import { type Budget, given } from '../budget/graph';
import { budgetInWeather } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { forEachWidth, signalLevels } from '../budget/usable-level';
import { CLEAR_SKY } from '../scenario/weather';
import type { ByWidth, Signal } from '../waveforms/signal';

export const RAREST_PERCENT = 0.001;

function logSteps(from: number, to: number, perDecade: number): number[] {
  const steps = Math.ceil(Math.log10(to / from) * perDecade);
  return Array.from({ length: steps }, (_, i) => from * (to / from) ** (i / steps));
}

/** Ascending percentages of the year, as far as P.618 has rain. The model has a corner at 1 %, which is one of them. */
export const rainyPercents = (perDecade: number): number[] => [
  ...logSteps(RAREST_PERCENT, 1, perDecade),
  ...logSteps(1, RAIN_MAX_PERCENT, perDecade),
  RAIN_MAX_PERCENT,
];

/** P.618 has a step just past 5 %, where rain drops out. Beyond that come the maps' levels. */
export const fadeLevels = (perDecade: number): number[] => [
  ...rainyPercents(perDecade),
  RAIN_MAX_PERCENT * (1 + 1e-9),
  10,
  20,
  30,
  50,
];

/** For each of some points of the sky, the level that the link falls below for each share of the year. */
export class FadeTable {
  readonly #logPercents: number[];
  readonly #levels: Float64Array[];

  /** `percents` ascend. Outside them the end values hold. */
  constructor(percents: readonly number[], levelsAt: (percent: number, row: number) => Float64Array) {
    this.#logPercents = percents.map(Math.log);
    this.#levels = percents.map((percent, row) => levelsAt(percent, row).slice());
    // On wet tropical paths P.618 turns back below about 0.005 %. A rarer fade is never taken as shallower.
    for (let k = percents.length - 2; k >= 0; k--) {
      const rarer = this.#levels[k];
      const commoner = this.#levels[k + 1];
      for (let i = 0; i < rarer.length; i++) rarer[i] = Math.min(rarer[i], commoner[i]);
    }
  }

  /** The share of the year for which a point is below a level. */
  percentBelow(point: number, level: number): number {
    const levels = this.#levels;
    const logs = this.#logPercents;
    let low = 0;
    let high = levels.length - 1;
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
 * The usable level of each signal over the site's average year. P.618 ends at 50 %. Our choice for the better half:
 * clear sky is put at 100 %, so a level that only clear sky reaches counts as never held.
 */
export function fadeTables(
  setup: LinkSetup,
  geometry: PassGeometry,
  signals: readonly Signal[],
  perDecade: number,
): ByWidth<FadeTable> {
  const percents = fadeLevels(perDecade);
  const levelsIn = (budget: Budget): ByWidth<Float64Array> =>
    signalLevels(budget, setup.link, signals, geometry.timeMs.length);
  let budget = budgetInWeather(setup, geometry, { kind: 'statistical', percent: RAREST_PERCENT });
  const rows = percents.map((percent) => {
    budget = budget.with([given('percent', percent)]);
    return levelsIn(budget);
  });
  rows.push(levelsIn(budgetInWeather(setup, geometry, CLEAR_SKY)));
  return forEachWidth(
    setup.link,
    signals,
    (symbolRateMbaud) => new FadeTable([...percents, 100], (_percent, row) => rows[row]({ symbolRateMbaud })),
  );
}

/** Σ wᵢ qᵢ / 100: how much of the weights is spent below a level. */
export function weightedOutage(table: FadeTable, weights: Float64Array, level: number): number {
  return weights.reduce((sum, weight, bin) => sum + (weight * table.percentBelow(bin, level)) / 100, 0);
}
