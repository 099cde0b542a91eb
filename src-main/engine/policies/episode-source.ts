import { seededRandom } from '../base/random';
import type { LinkSetup } from '../budget/link-setup';
import { knowsRain } from '../climate/site-climate';
import type { Pass } from '../orbit/passes';
import { sampleTimesMs } from '../pass/sample-times';
import { type Briefing, type Episode, prepareBriefing, shortened, simulateChannel } from './episode';
import type { Loop } from './settings';

/** The same seed and number always give the same episode. */
export type EpisodeSource = (seed: number, number: number) => Episode;

export interface LinkPass {
  readonly setup: LinkSetup;
  readonly pass: Pass;
}

export const LEAST_PASS_MS = 20_000;

/** Episodes on whichever pass `passFor` names, each in weather of its own. */
export function simulatedEpisodes(
  passFor: (seed: number, number: number) => LinkPass,
  loop: Loop,
): EpisodeSource {
  const briefings = new WeakMap<LinkPass, Briefing>();
  return (seed, number) => {
    const chosen = passFor(seed, number);
    const { setup } = chosen;
    const pass = shortened(chosen.pass);
    const timesMs = sampleTimesMs(pass, 1000);
    const briefing = briefings.get(chosen) ?? prepareBriefing(setup, pass, timesMs, loop);
    briefings.set(chosen, briefing);
    const random = seededRandom('episode', seed, number);
    const isRainy =
      100 * random.uniform() < loop.rainyPercent &&
      knowsRain(setup.climate) &&
      setup.climate.rainProbabilityPercent > 0;
    return {
      briefing,
      ...simulateChannel(setup, pass, timesMs, Math.floor(2 ** 32 * random.uniform()), isRainy),
      name: `${pass.name} at ${setup.station.name}, ${setup.link.frequencyGhz} GHz`,
      startMs: timesMs[0],
      isRainy,
    };
  };
}
