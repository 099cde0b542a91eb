import { clamp } from '../base/units';
import { type PredictiveSettings, predictive, type ReactiveSettings, reactive } from './classical';
import type { Episode } from './episode';
import { meanReward } from './policy';

/** Where the search starts for one setting, its first step, and the limits that it keeps within. */
interface SearchRange {
  readonly start: number;
  readonly step: number;
  readonly low: number;
  readonly high: number;
}

const HALVINGS = 4;

/** Steps each setting up and down for as long as any such step raises the reward, then halves the steps and goes on. */
function compassSearch<Key extends string>(
  ranges: Readonly<Record<Key, SearchRange>>,
  measureReward: (settings: Record<Key, number>) => number,
): Record<Key, number> {
  const entries = Object.entries<SearchRange>(ranges);
  const known = new Map<string, number>();
  const rewardAt = (settings: Record<Key, number>): number => {
    const key = JSON.stringify(settings);
    if (!known.has(key)) known.set(key, measureReward(settings));
    return known.get(key) ?? 0;
  };
  let best = Object.fromEntries(entries.map(([key, { start }]) => [key, start])) as Record<Key, number>;
  for (let halvings = 0; halvings < HALVINGS; ) {
    const before = best;
    for (const [key, { step, low, high }] of entries) {
      for (const sign of [1, -1]) {
        const stepped = clamp(best[key as Key] + (sign * step) / 2 ** halvings, low, high);
        const trial = { ...best, [key]: Number(stepped.toFixed(4)) };
        if (rewardAt(trial) > rewardAt(best)) best = trial;
      }
    }
    if (best === before) halvings++;
  }
  return best;
}

export const tuneReactive = (episodes: readonly Episode[]): ReactiveSettings =>
  compassSearch(
    {
      marginDb: { start: 1, step: 0.4, low: -1, high: 15 },
      smoothing: { start: 0.5, step: 0.2, low: 0, high: 0.98 },
      hysteresisDb: { start: 0.2, step: 0.2, low: 0, high: 5 },
    },
    (settings) => meanReward(reactive(settings), episodes),
  );

export const tunePredictive = (episodes: readonly Episode[]): PredictiveSettings =>
  compassSearch(
    {
      sigmas: { start: 2.4, step: 0.4, low: 0, high: 10 },
      marginDb: { start: 0, step: 0.08, low: -1, high: 5 },
      hysteresisDb: { start: 0.08, step: 0.08, low: 0, high: 5 },
    },
    (settings) => meanReward(predictive(settings), episodes),
  );
