import { expect, it } from 'vitest';
import { expectWithin } from '../../testing/vitest';
import { seededRandom } from '../base/random';
import { FEATURES } from './choices';
import { CLASSICAL_RULE, reactive } from './classical';
import { DQN_SIZES, dqnLoss } from './dqn';
import { simulatedEpisodes } from './episode-source';
import { Network } from './network';
import { meanReward } from './policy';
import { PPO_SIZES, ppoLoss } from './ppo';
import { DEFAULT_LOOP as loop } from './settings';
import { train } from './training';
import { worldPass } from './world';

const random = seededRandom(1);
const choice = () => ({ action: 3, features: Array.from({ length: FEATURES }, random.normal) });
const choices = [choice(), choice(), choice()];

it.each([
  [
    'DQN',
    DQN_SIZES,
    (network) => dqnLoss(network, network.newTape(), { choice: choices[0], failure: 1 }, -0.7),
  ],
  [
    'PPO',
    PPO_SIZES,
    (network) => ppoLoss(network, [], { choices, chosen: 1, probability: 0.33, advantage: 1.5 }, 0.3),
  ],
  [
    'PPO, clipped',
    PPO_SIZES,
    (network) => ppoLoss(network, [], { choices, chosen: 1, probability: 0.1, advantage: 1.5 }, 0.3),
  ],
])('has the gradient that finite differences give for %s', (_, sizes, lossOf) => {
  const network = Network.random(sizes, random);
  lossOf(network);
  const gradient = network.gradient.slice();
  expect(Math.max(...gradient)).toBeGreaterThan(1e-4);
  for (const [i, weight] of network.weights.entries()) {
    const [up, down] = [1e-6, -1e-6, 0].map((step) => {
      network.weights[i] = weight + step;
      return lossOf(network);
    });
    expectWithin(gradient[i], (up - down) / 2e-6, 1e-7);
  }
});

const links = [0, 1, 2, 3].map((number) => worldPass('training', 1, number));
const source = simulatedEpisodes((_, number) => links[Math.abs(number) % links.length], loop);

it.each([
  ['dqn', 30_000],
  ['ppo', 200_000],
])('improves %s from its start to past the tuned rule, in a short seeded training', (method, steps) => {
  const {
    curve,
    references,
    reactive: tuned,
  } = train({ method, steps, seed: 1, loop, source, trainedOn: '' });
  expect(curve[0].reward).toBeLessThan(0.8 * references.reactiveTuned);
  expect(curve.at(-1).reward).toBeGreaterThan(references.reactiveTuned);
  const episodes = [0, 1, 2, 3, 4, 5].map((number) => source(9, number));
  expect(meanReward(reactive(tuned), episodes)).toBeGreaterThan(
    meanReward(reactive(CLASSICAL_RULE), episodes),
  );
});
