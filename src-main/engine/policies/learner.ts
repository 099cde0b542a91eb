import { type Choice, choicesFor } from './choices';
import type { Step } from './environment';
import type { Network } from './network';
import type { Policy } from './policy';

/** An action reaches the future only through the next switch, so the horizon is short. */
export const DISCOUNT = 0.8;

export interface Learner {
  readonly network: Network;
  /** Explores and learns. `progress` runs from 0 to 1 over the training. */
  readonly policyAt: (progress: number) => Policy;
}

export function argMax(values: readonly number[]): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** Takes the choice with the highest score. */
export const greedy =
  (scoreOf: (choice: Choice) => number): Policy =>
  (briefing) => {
    const choicesAt = choicesFor(briefing);
    return {
      choose: (observation) => {
        const choices = choicesAt(observation);
        return choices[choices.length > 1 ? argMax(choices.map(scoreOf)) : 0].action;
      },
    };
  };

/** The share of a step that was spent below threshold. */
export const outageShare = ({ outageS }: Step, stepS: number): number => outageS / stepS;
