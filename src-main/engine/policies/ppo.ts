// Proximal policy optimisation with a clipped objective and generalised advantages (Schulman et al. 2016, 2017).
import type { Random } from '../base/random';
import { type Choice, choicesFor, FEATURES } from './choices';
import { DISCOUNT, greedy, type Learner, outageShare } from './learner';
import { adam, Network, type Tape } from './network';
import type { Policy } from './policy';
import { SWITCH_PENALTY } from './settings';

export const PPO_SIZES = [FEATURES, 24, 24, 1];
const CRITIC_SIZES = [FEATURES, 12, 1];

/** An update comes at the end of the first pass by which this many steps have been gathered. */
const ROLLOUT_STEPS = 8192;
/** The gradients of this many draws are summed for each step of descent. */
const BATCH_SIZE = 1024;
/** An update draws each step of the rollout this many times on average. */
const EPOCHS = 2;
/** The critic keeps this rate. The policy's falls from it to zero over the training. */
const LEARNING_RATE = 0.003;
/** The objective is clipped once a choice's probability has changed by this share since it was chosen. */
const CLIP_RANGE = 0.2;
/** The λ of generalised advantage estimation. */
const ADVANTAGE_LAMBDA = 0.3;
/** The weight of the entropy bonus falls from this to zero over the training. */
const INITIAL_ENTROPY_WEIGHT = 0.05;
/** Brings a rung's worth near 1. Dividing by the advantages' spread would let the rare outages set the scale. */
const REWARD_SCALE = 30;

export interface Experience {
  readonly choices: readonly Choice[];
  readonly chosen: number;
  /** The probability that the policy gave this choice when it was made. */
  readonly probability: number;
  advantage: number;
}

interface RolloutStep extends Experience {
  readonly value: number;
  reward: number;
  isLast: boolean;
}

export function ppoPolicy(network: Network): Policy {
  const tape = network.newTape();
  return greedy(({ features }) => network.forward(features, tape)[0]);
}

function computeProbabilities(network: Network, tapes: Tape[], choices: readonly Choice[]): number[] {
  while (tapes.length < choices.length) tapes.push(network.newTape());
  const logits = choices.map(({ features }, i) => network.forward(features, tapes[i])[0]);
  const top = Math.max(...logits);
  const odds = logits.map((logit) => Math.exp(logit - top) + 1e-300);
  const sum = odds.reduce((a, b) => a + b);
  return odds.map((value) => value / sum);
}

/** Returns the clipped loss with its entropy bonus, and adds its gradient to the network's. */
export function ppoLoss(
  network: Network,
  tapes: Tape[],
  { choices, chosen, probability, advantage }: Experience,
  entropyWeight: number,
): number {
  const probabilities = computeProbabilities(network, tapes, choices);
  const ratio = probabilities[chosen] / probability;
  const bound = advantage > 0 ? 1 + CLIP_RANGE : 1 - CLIP_RANGE;
  const isClipped = (ratio - bound) * advantage > 0;
  const entropy = -probabilities.reduce((sum, p) => sum + p * Math.log(p), 0);
  for (const [i, p] of probabilities.entries()) {
    const pull = isClipped ? 0 : advantage * ratio * (Number(i === chosen) - p);
    network.backward(tapes[i], [entropyWeight * p * (Math.log(p) + entropy) - pull]);
  }
  return -advantage * (isClipped ? bound : ratio) - entropyWeight * entropy;
}

/** Turns a uniform draw from 0 to 1 into an index, each with its own probability. */
function pickIndex(probabilities: readonly number[], draw: number): number {
  let index = 0;
  let rest = draw;
  while (index < probabilities.length - 1 && rest > probabilities[index]) {
    rest -= probabilities[index];
    index++;
  }
  return index;
}

export function ppoLearner(random: Random): Learner {
  const network = Network.random(PPO_SIZES, random);
  const critic = Network.random(CRITIC_SIZES, random);
  const descend = adam(network);
  const descendCritic = adam(critic);
  const tapes: Tape[] = [];
  const criticTape = critic.newTape();
  const rollout: RolloutStep[] = [];

  const update = (progress: number): void => {
    for (let i = rollout.length - 1; i >= 0; i--) {
      const entry = rollout[i];
      const next = entry.isLast ? undefined : rollout[i + 1];
      const future = next ? DISCOUNT * (next.value + ADVANTAGE_LAMBDA * next.advantage) : 0;
      entry.advantage = entry.reward - entry.value + future;
    }
    for (let draws = 1; draws <= EPOCHS * rollout.length; draws++) {
      const entry = rollout[Math.floor(rollout.length * random.uniform())];
      if (entry.choices.length > 1) ppoLoss(network, tapes, entry, INITIAL_ENTROPY_WEIGHT * (1 - progress));
      const estimate = critic.forward(entry.choices[0].features, criticTape)[0];
      critic.backward(criticTape, [estimate - entry.value - entry.advantage]);
      if (draws % BATCH_SIZE > 0) continue;
      descend(LEARNING_RATE * (1 - progress));
      descendCritic(LEARNING_RATE);
    }
    rollout.length = 0;
  };

  const policyAt =
    (progress: number): Policy =>
    (briefing) => {
      const choicesAt = choicesFor(briefing);
      return {
        choose: (observation) => {
          const choices = choicesAt(observation);
          const probabilities = choices.length > 1 ? computeProbabilities(network, tapes, choices) : [1];
          const chosen = pickIndex(probabilities, random.uniform());
          const [value] = critic.forward(choices[0].features, criticTape);
          rollout.push({
            choices,
            chosen,
            probability: probabilities[chosen],
            value,
            reward: 0,
            advantage: 0,
            isLast: false,
          });
          return choices[chosen].action;
        },
        learn: (step) => {
          const entry = rollout[rollout.length - 1];
          const { gain, stake, isSwitch } = entry.choices[entry.chosen];
          entry.reward =
            REWARD_SCALE *
            (gain - outageShare(step, briefing.loop.stepS) * stake - SWITCH_PENALTY * Number(isSwitch));
          entry.isLast = step.isOver;
          if (step.isOver && rollout.length >= ROLLOUT_STEPS) update(progress);
        },
      };
    };
  return { network, policyAt };
}
