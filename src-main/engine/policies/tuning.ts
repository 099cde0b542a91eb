import { clamp } from '../base/units';
import { type PredictiveSettings, predictive, type ReactiveSettings, reactive } from './classical';
import type { Episode } from './episode';
import { meanReward } from './policy';

type Knob = readonly [start: number, step: number, low: number, high: number];

const HALVINGS = 4;

/** A compass search: moves while any one knob helps, then halves the steps. */
function tuned<Key extends string>(
  knobs: Readonly<Record<Key, Knob>>,
  rewardOf: (settings: Record<Key, number>) => number,
): Record<Key, number> {
  const entries = Object.entries<Knob>(knobs);
  const known = new Map<string, number>();
  const rewardAt = (settings: Record<Key, number>): number => {
    const key = JSON.stringify(settings);
    if (!known.has(key)) known.set(key, rewardOf(settings));
    return known.get(key) ?? 0;
  };
  let best = Object.fromEntries(entries.map(([key, [start]]) => [key, start])) as Record<Key, number>;
  for (let halvings = 0; halvings < HALVINGS; ) {
    const before = best;
    for (const [key, [, step, low, high]] of entries) {
      for (const sign of [1, -1]) {
        const trial = {
          ...best,
          [key]: Number(clamp(best[key as Key] + (sign * step) / 2 ** halvings, low, high).toFixed(4)),
        };
        if (rewardAt(trial) > rewardAt(best)) best = trial;
      }
    }
    if (best === before) halvings++;
  }
  return best;
}

export const tuneReactive = (episodes: readonly Episode[]): ReactiveSettings =>
  tuned(
    { marginDb: [1, 0.4, -1, 15], smoothing: [0.5, 0.2, 0, 0.98], hysteresisDb: [0.2, 0.2, 0, 5] },
    (settings) => meanReward(reactive(settings), episodes),
  );

export const tunePredictive = (episodes: readonly Episode[]): PredictiveSettings =>
  tuned(
    { sigmas: [2.4, 0.4, 0, 10], marginDb: [0, 0.08, -1, 5], hysteresisDb: [0.08, 0.08, 0, 5] },
    (settings) => meanReward(predictive(settings), episodes),
  );
