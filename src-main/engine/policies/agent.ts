import { z } from 'zod';
import { between } from '../scenario/fields';
import { DQN_SIZES, dqnLearner, dqnPolicy } from './dqn';
import { Network, weightCount } from './network';
import type { Policy } from './policy';
import { PPO_SIZES, ppoLearner, ppoPolicy } from './ppo';
import { loopSchema } from './settings';

export const METHODS = {
  dqn: { sizes: DQN_SIZES, learner: dqnLearner, policy: dqnPolicy },
  ppo: { sizes: PPO_SIZES, learner: ppoLearner, policy: ppoPolicy },
};

export const methodSchema = z.enum(['dqn', 'ppo']);

const curvePoint = z.strictObject({ steps: z.number(), reward: z.number() });

/** A trained agent, with the classical rules as tuned on the same episodes. */
export const agentSchema = z
  .strictObject({
    /**
     * The format fixes the features and the network's shape. Changing either needs a new number, and code to
     * read the old one.
     */
    format: z.literal(1),
    method: methodSchema,
    seed: z.number(),
    steps: z.number(),
    trainedOn: z.string().max(300),
    loop: loopSchema,
    reactive: z.strictObject({
      marginDb: between(-1, 15),
      smoothing: between(0, 1),
      hysteresisDb: between(0, 5),
    }),
    predictive: z.strictObject({
      sigmas: between(0, 10),
      marginDb: between(-1, 5),
      hysteresisDb: between(0, 5),
    }),
    /** The mean reward per second, on episodes that the agent did not learn from. */
    curve: z.array(curvePoint).max(1000),
    references: z.strictObject({ reactiveTuned: z.number(), oracle: z.number() }),
    weights: z.array(between(-1e6, 1e6)),
  })
  .refine(({ method, weights }) => weights.length === weightCount(METHODS[method].sizes), {
    path: ['weights'],
    error: 'Some weights are missing, or there are too many.',
  });

export type Agent = z.output<typeof agentSchema>;

export const agentPolicy = ({ method, weights }: Agent): Policy =>
  METHODS[method].policy(new Network(METHODS[method].sizes, Float64Array.from(weights)));
