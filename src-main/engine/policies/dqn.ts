// Double DQN with replay and a target network (Mnih et al. 2015; van Hasselt et al. 2016).
import type { Random } from '../base/random';
import { type Choice, choicesFor, FEATURES } from './choices';
import { SILENT } from './episode';
import { argMax, DISCOUNT, failureOf, greedy, type Learner } from './learner';
import { adam, Network, type Tape } from './network';
import type { Policy } from './policy';
import { SWITCH_PENALTY } from './settings';

export const DQN_SIZES = [FEATURES, 24, 24, 2];

const [CAPACITY, BATCH, STEPS_PER_UPDATE, UPDATES_PER_TARGET, RATE] = [60_000, 64, 32, 200, 0.003];

interface Transition {
  readonly choice: Choice;
  readonly failure: number;
  /** Empty at the end of the pass. */
  readonly next: readonly Choice[];
}

const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));

/**
 * Q is split in two, since squared error cannot resolve a large penalty that comes once in a thousand steps. One output is the
 * log-odds of an outage, which gives the reward now; the other is the discounted future, in switch penalties.
 */
function appraise(network: Network, tape: Tape, choice: Choice): { now: number; q: number } {
  const [logit, future] = network.forward(choice.features, tape);
  const now = choice.gain - (choice.action === SILENT ? 0 : sigmoid(logit) * choice.stake);
  return { now, q: now + SWITCH_PENALTY * (future - Number(choice.isSwitch)) };
}

export function dqnPolicy(network: Network): Policy {
  const tape = network.newTape();
  return greedy((choice) => appraise(network, tape, choice).q);
}

/** Cross-entropy on the outage and squared error on the future. Adds its gradient to the network's. */
export function dqnLoss(
  network: Network,
  tape: Tape,
  { choice, failure }: Omit<Transition, 'next'>,
  futureTarget: number,
): number {
  const [logit, future] = network.forward(choice.features, tape);
  const isSending = Number(choice.action !== SILENT);
  network.backward(tape, [isSending * (sigmoid(logit) - failure), 0.1 * (future - futureTarget)]);
  return isSending * (Math.log1p(Math.exp(logit)) - failure * logit) + 0.05 * (future - futureTarget) ** 2;
}

export function dqnLearner(random: Random): Learner {
  const network = Network.random(DQN_SIZES, random);
  const target = new Network(DQN_SIZES, network.weights.slice());
  const [tape, descend] = [network.newTape(), adam(network)];
  const memory: Transition[] = [];
  let [steps, updates] = [0, 0];

  // The best that the next step offers does not depend on this action. Taking it off leaves what does.
  const futureOf = (next: readonly Choice[]): number => {
    if (next.length === 0) return 0;
    const values = next.map((choice) => appraise(network, tape, choice));
    const best = argMax(values.map(({ q }) => q));
    const [, later] = target.forward(next[best].features, tape);
    const regret = (Math.max(...values.map(({ now }) => now)) - values[best].now) / SWITCH_PENALTY;
    return DISCOUNT * (later - Number(next[best].isSwitch) - regret);
  };
  const remember = (transition: Transition, progress: number): void => {
    memory[steps++ % CAPACITY] = transition;
    if (steps % STEPS_PER_UPDATE > 0) return;
    for (let i = 0; i < BATCH; i++) {
      const sample = memory[Math.floor(memory.length * random.uniform())];
      dqnLoss(network, tape, sample, futureOf(sample.next));
    }
    descend(RATE * (1 - progress) ** 2);
    if (++updates % UPDATES_PER_TARGET === 0) target.weights.set(network.weights);
  };

  const policyAt =
    (progress: number): Policy =>
    (briefing) => {
      const choicesAt = choicesFor(briefing);
      let [choice, pending]: [Choice?, Transition?] = [];
      return {
        choose: (observation) => {
          const choices = choicesAt(observation);
          if (pending) remember({ ...pending, next: choices }, progress);
          const isExploring = random.uniform() < Math.max(0.5, 1 - 2 * progress);
          choice =
            choices[
              isExploring
                ? Math.floor(choices.length * random.uniform())
                : argMax(choices.map((option) => appraise(network, tape, option).q))
            ];
          return choice.action;
        },
        learn: (step) => {
          pending = choice && { choice, failure: failureOf(step, briefing.loop.stepS), next: [] };
          if (pending && step.isOver) remember(pending, progress);
        },
      };
    };
  return { network, policyAt };
}
