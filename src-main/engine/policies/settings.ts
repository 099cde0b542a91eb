import { z } from 'zod';
import { between, whole } from '../scenario/fields';

export const loopSchema = z.strictObject({
  /** The time between decisions. The channel itself moves every second. */
  stepS: between(1, 60, 's').int('Enter whole seconds.').default(1),
  /** The feedback delay. The light time is added to it. */
  delayS: between(0, 60, 's').default(1),
  noiseDb: between(0, 5, 'dB').default(0.3),
  /** This is added to the link's own implementation loss. */
  implementationLossDb: between(0, 30, 'dB').default(0),
  /** The share of episodes that begin in rain. */
  rainyPercent: between(0, 100, '%').default(25),
  history: whole(1, 600).default(16),
});

/** The closed loop that a policy works in. */
export type Loop = z.output<typeof loopSchema>;

export const DEFAULT_LOOP: Loop = loopSchema.parse({});

// Rewards count seconds at the link's top rate, so that they mean the same on every link.
export const OUTAGE_PENALTY = 2;
export const SWITCH_PENALTY = 0.005;
