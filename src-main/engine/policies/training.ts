import { seededRandom } from '../base/random';
import { type Agent, METHODS } from './agent';
import { oracle, reactive } from './classical';
import type { EpisodeSource } from './episode-source';
import { fly, meanReward } from './policy';
import { tunePredictive, tuneReactive } from './tuning';

export interface TrainingPlan extends Pick<Agent, 'method' | 'seed' | 'steps' | 'trainedOn' | 'loop'> {
  readonly source: EpisodeSource;
}

export type TrainingProgress = Pick<Agent, 'curve' | 'references'>;

const CURVE_POINTS = 30;
/** Episodes are flown again with new estimator noise, since making one costs more than learning from it. */
const STEPS_PER_EPISODE = 3000;
const MOST_EPISODES = 1000;
const LEAST_EPISODES = 24;
/** The share of the reported progress that goes to making the episodes and tuning the classical rules. */
const SETUP_SHARE = 0.25;

export function train(
  { source, ...plan }: TrainingPlan,
  onProgress?: (share: number, news?: TrainingProgress) => void,
): Agent {
  const { method, seed, steps } = plan;
  const count = Math.max(LEAST_EPISODES, Math.min(MOST_EPISODES, Math.ceil(steps / STEPS_PER_EPISODE)));
  const unseenCount = Math.max(8, Math.ceil(count / 20));
  // Training episodes have negative numbers, which no evaluation uses whatever its seed.
  const all = Array.from({ length: count + unseenCount }, (_, i) => {
    onProgress?.((0.6 * SETUP_SHARE * i) / count);
    return source(seed, -1 - i);
  });
  const episodes = all.slice(0, count);
  const unseen = all.slice(count);
  const tuned = { reactive: tuneReactive(episodes), predictive: tunePredictive(episodes) };
  const round = (value: number): number => Number(value.toPrecision(6));
  const references = {
    reactiveTuned: round(meanReward(reactive(tuned.reactive), unseen)),
    oracle: round(meanReward(oracle, unseen)),
  };

  const random = seededRandom('training', method, seed);
  const { network, policyAt } = METHODS[method].learner(random);
  const curve: Agent['curve'] = [];
  for (let done = 0, flights = 0; ; flights++) {
    const isCurvePointDue = done >= (curve.length * steps) / CURVE_POINTS;
    if (isCurvePointDue || done >= steps) {
      curve.push({ steps: done, reward: round(meanReward(METHODS[method].policy(network), unseen)) });
      onProgress?.(SETUP_SHARE + (1 - SETUP_SHARE) * Math.min(1, done / steps), { curve, references });
    }
    if (done >= steps)
      return { format: 1, ...plan, ...tuned, curve, references, weights: Array.from(network.weights, round) };
    const policy = policyAt(done / steps);
    const episode = episodes[Math.floor(count * random.uniform())];
    const { seconds } = fly(policy, episode, ['training', seed, flights]);
    done += Math.ceil(seconds / plan.loop.stepS);
  }
}
