// Double DQN with replay and a target network (Mnih et al. 2015; van Hasselt et al. 2016).
import type { Random } from '../base/random';
import { type Choice, choicesFor, FEATURES } from './choices';
import { SILENT } from './episode';
import { argMax, DISCOUNT, greedy, type Learner, outageShare } from './learner';
import { adam, Network, type Tape } from './network';
import type { Policy } from './policy';
import { SWITCH_PENALTY } from './settings';

export const DQN_SIZES = [FEATURES, 24, 24, 2];

/** The replay memory keeps this many of the latest transitions. */
const REPLAY_CAPACITY = 60_000;
/** Each update learns from this many transitions, drawn at random from the memory. */
const BATCH_SIZE = 64;
const STEPS_PER_UPDATE = 32;
/** The target network is copied from the learning one after this many updates. */
const UPDATES_PER_TARGET = 200;
/** The learning rate falls from this to zero over the training. */
const INITIAL_LEARNING_RATE = 0.003;

interface Transition {
  readonly choice: Choice;
  /** The share of the step that was spent below threshold. */
  readonly failure: number;
  /** The choices at the next step. There are none at the end of the pass. */
  readonly next: readonly Choice[];
}

const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));

/**
 * Q is split in two, since squared error cannot resolve a large penalty that comes once in a thousand steps. One output is the
 * log-odds of an outage, which gives the reward now; the other is the discounted future, in switch penalties.
 */
function appraise(network: Network, tape: Tape, choice: Choice): { now: number; q: number } {
  const [logit, future] = network.forward(choice.features, tape);
  const expectedLoss = choice.action === SILENT ? 0 : sigmoid(logit) * choice.stake;
  const now = choice.gain - expectedLoss;
  return { now, q: now + SWITCH_PENALTY * (future - Number(choice.isSwitch)) };
}

export function dqnPolicy(network: Network): Policy {
  const tape = network.newTape();
  return greedy((choice) => appraise(network, tape, choice).q);
}

/**
 * Returns the loss, which is cross-entropy on the outage plus squared error on the future, and adds its
 * gradient to the network's.
 */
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
  const tape = network.newTape();
  const descend = adam(network);
  const memory: Transition[] = [];
  let steps = 0;
  let updates = 0;

  // The best immediate reward at the next step does not depend on this action. It is subtracted, so that the
  // network learns only the part of the future that does.
  const estimateFuture = (next: readonly Choice[]): number => {
    if (next.length === 0) return 0;
    const values = next.map((choice) => appraise(network, tape, choice));
    const best = argMax(values.map(({ q }) => q));
    const [, later] = target.forward(next[best].features, tape);
    const regret = (Math.max(...values.map(({ now }) => now)) - values[best].now) / SWITCH_PENALTY;
    return DISCOUNT * (later - Number(next[best].isSwitch) - regret);
  };
  const remember = (transition: Transition, progress: number): void => {
    memory[steps % REPLAY_CAPACITY] = transition;
    steps++;
    if (steps % STEPS_PER_UPDATE > 0) return;
    for (let i = 0; i < BATCH_SIZE; i++) {
      const sample = memory[Math.floor(memory.length * random.uniform())];
      dqnLoss(network, tape, sample, estimateFuture(sample.next));
    }
    descend(INITIAL_LEARNING_RATE * (1 - progress) ** 2);
    updates++;
    if (updates % UPDATES_PER_TARGET === 0) target.weights.set(network.weights);
  };

  const policyAt =
    (progress: number): Policy =>
    (briefing) => {
      const choicesAt = choicesFor(briefing);
      let choice: Choice | undefined;
      // The last transition waits here until the next observation gives its `next`.
      let pending: Transition | undefined;
      return {
        choose: (observation) => {
          const choices = choicesAt(observation);
          if (pending) remember({ ...pending, next: choices }, progress);
          const isExploring = random.uniform() < Math.max(0.5, 1 - 2 * progress);
          if (isExploring) choice = choices[Math.floor(choices.length * random.uniform())];
          else choice = choices[argMax(choices.map((option) => appraise(network, tape, option).q))];
          return choice.action;
        },
        learn: (step) => {
          pending = choice && { choice, failure: outageShare(step, briefing.loop.stepS), next: [] };
          if (pending && step.isOver) remember(pending, progress);
        },
      };
    };
  return { network, policyAt };
}
