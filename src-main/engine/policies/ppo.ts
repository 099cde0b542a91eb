// Proximal policy optimisation with a clipped objective and generalised advantages (Schulman et al. 2016, 2017).
import type { Random } from '../base/random';
import { type Choice, choicesFor, FEATURES } from './choices';
import { DISCOUNT, failureOf, greedy, type Learner } from './learner';
import { adam, Network, type Tape } from './network';
import type { Policy } from './policy';
import { SWITCH_PENALTY } from './settings';

export const PPO_SIZES = [FEATURES, 24, 24, 1];
const CRITIC_SIZES = [FEATURES, 12, 1];

const [ROLLOUT, BATCH, EPOCHS, RATE] = [8192, 1024, 2, 0.003];
const [CLIP, LAMBDA, ENTROPY] = [0.2, 0.3, 0.05];
/** Brings a rung's worth near 1. Dividing by the advantages' spread would let the rare outages set the scale. */
const REWARD_SCALE = 30;

export interface Experience {
  readonly choices: readonly Choice[];
  readonly chosen: number;
  /** When it was chosen. */
  readonly probability: number;
  advantage: number;
}

interface Moment extends Experience {
  readonly value: number;
  reward: number;
  isLast: boolean;
}

export function ppoPolicy(network: Network): Policy {
  const tape = network.newTape();
  return greedy(({ features }) => network.forward(features, tape)[0]);
}

function probabilitiesOf(network: Network, tapes: Tape[], choices: readonly Choice[]): number[] {
  while (tapes.length < choices.length) tapes.push(network.newTape());
  const logits = choices.map(({ features }, i) => network.forward(features, tapes[i])[0]);
  const top = Math.max(...logits);
  const odds = logits.map((logit) => Math.exp(logit - top) + 1e-300);
  const sum = odds.reduce((a, b) => a + b);
  return odds.map((value) => value / sum);
}

/** Adds its gradient to the network's. */
export function ppoLoss(
  network: Network,
  tapes: Tape[],
  { choices, chosen, probability, advantage }: Experience,
  entropyWeight: number,
): number {
  const probabilities = probabilitiesOf(network, tapes, choices);
  const ratio = probabilities[chosen] / probability;
  const bound = advantage > 0 ? 1 + CLIP : 1 - CLIP;
  const isClipped = (ratio - bound) * advantage > 0;
  const entropy = -probabilities.reduce((sum, p) => sum + p * Math.log(p), 0);
  for (const [i, p] of probabilities.entries()) {
    const pull = isClipped ? 0 : advantage * ratio * (Number(i === chosen) - p);
    network.backward(tapes[i], [entropyWeight * p * (Math.log(p) + entropy) - pull]);
  }
  return -advantage * (isClipped ? bound : ratio) - entropyWeight * entropy;
}

export function ppoLearner(random: Random): Learner {
  const [network, critic] = [PPO_SIZES, CRITIC_SIZES].map((sizes) => Network.random(sizes, random));
  const [descend, descendCritic] = [adam(network), adam(critic)];
  const [tapes, criticTape]: [Tape[], Tape] = [[], critic.newTape()];
  const rollout: Moment[] = [];

  const update = (progress: number): void => {
    for (let i = rollout.length - 1; i >= 0; i--) {
      const [moment, next] = [rollout[i], rollout[i].isLast ? undefined : rollout[i + 1]];
      moment.advantage =
        moment.reward - moment.value + (next ? DISCOUNT * (next.value + LAMBDA * next.advantage) : 0);
    }
    for (let draws = 1; draws <= EPOCHS * rollout.length; draws++) {
      const moment = rollout[Math.floor(rollout.length * random.uniform())];
      if (moment.choices.length > 1) ppoLoss(network, tapes, moment, ENTROPY * (1 - progress));
      critic.backward(criticTape, [
        critic.forward(moment.choices[0].features, criticTape)[0] - moment.value - moment.advantage,
      ]);
      if (draws % BATCH > 0) continue;
      descend(RATE * (1 - progress));
      descendCritic(RATE);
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
          const probabilities = choices.length > 1 ? probabilitiesOf(network, tapes, choices) : [1];
          let [chosen, draw] = [0, random.uniform()];
          while (chosen < choices.length - 1 && draw > probabilities[chosen]) draw -= probabilities[chosen++];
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
          const moment = rollout[rollout.length - 1];
          const { gain, stake, isSwitch } = moment.choices[moment.chosen];
          moment.reward =
            REWARD_SCALE *
            (gain - failureOf(step, briefing.loop.stepS) * stake - SWITCH_PENALTY * Number(isSwitch));
          moment.isLast = step.isOver;
          if (step.isOver && rollout.length >= ROLLOUT) update(progress);
        },
      };
    };
  return { network, policyAt };
}
