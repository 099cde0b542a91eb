import shippedDqn from '../../../resources/agents/dqn.json';
import shippedPpo from '../../../resources/agents/ppo.json';
import { isoTime, toDb, type UtcMs } from '../../engine/base/units';
import { type Agent, agentPolicy, agentSchema } from '../../engine/policies/agent';
import {
  CLASSICAL_RULE,
  fixed,
  oracle,
  planned,
  predictive,
  reactive,
} from '../../engine/policies/classical';
import { BASELINE, computeStandings, type Standing, scoreEntrants } from '../../engine/policies/contest';
import { type Entrant, fly } from '../../engine/policies/policy';
import type { Loop } from '../../engine/policies/settings';
import { forDisplay } from '../schedule/worksheet';
import { type Arena, openArena } from './arena';

export interface NamedAgent {
  readonly name: string;
  readonly agent: Agent;
}

export interface Trial {
  readonly arena: Arena;
  readonly loop: Loop;
  readonly seed: number;
  /** Beside the shipped ones. */
  readonly agents: readonly NamedAgent[];
}

export interface Contest {
  readonly description: string;
  readonly isSimulated: boolean;
  readonly loop: Loop;
  readonly seed: number;
  readonly policies: readonly Standing[];
  readonly dry: readonly Standing[];
  readonly rainy: readonly Standing[];
  readonly episodes: readonly { readonly name: string; readonly start: string; readonly isRainy: boolean }[];
  readonly notes: readonly string[];
}

export const shippedAgents = (): NamedAgent[] =>
  [shippedDqn, shippedPpo]
    .map((file) => agentSchema.parse(file))
    .map((agent) => ({ name: agent.method, agent }));

/** An agent that was trained on other episodes brings the classical rule as tuned on those, or the contest would be unfair. */
function entrantsWith(agents: readonly NamedAgent[]): Map<string, Entrant> {
  const shipped = shippedAgents();
  const [{ agent: tuned }] = shipped;
  return new Map<string, Entrant>([
    ['fixed', fixed],
    ['planned', planned],
    ['reactive', reactive(CLASSICAL_RULE)],
    [BASELINE, reactive(tuned.reactive)],
    ['predictive', predictive(tuned.predictive)],
    ...shipped.map(({ name, agent }): [string, Entrant] => [name, agentPolicy(agent)]),
    ...agents.flatMap(({ name, agent }): [string, Entrant][] => [
      [`reactive-tuned for ${name}`, reactive(agent.reactive)],
      [`agent ${name}`, agentPolicy(agent)],
    ]),
    ['oracle', oracle],
  ]);
}

export function computeContest(
  { arena, loop, seed, agents, episodes }: Trial & { episodes: number },
  onProgress?: (share: number) => void,
): Contest {
  const { source, count = episodes, ...about } = openArena(arena, loop);
  const entrants = entrantsWith(agents);
  const flown = Array.from({ length: Math.min(count, episodes) }, (_, number) => {
    onProgress?.(number / Math.min(count, episodes));
    const episode = source(seed, number);
    return {
      name: episode.name,
      start: isoTime(episode.startMs),
      isRainy: episode.isRainy,
      scores: scoreEntrants(entrants, episode, seed, number),
    };
  });
  const among = (rain: readonly boolean[]): Standing[] =>
    computeStandings(flown.filter(({ isRainy }) => rain.includes(isRainy)).map(({ scores }) => scores));
  return {
    ...about,
    loop,
    seed,
    policies: among([false, true]),
    dry: among([false]),
    rainy: among([true]),
    episodes: flown.map(({ scores: _scores, ...episode }) => episode),
  };
}

/** One episode of a contest, second by second. */
export interface EpisodeReplay {
  readonly timesMs: readonly UtcMs[];
  readonly label: 'Es/N0' | 'C/N0';
  readonly level: readonly number[];
  readonly clearSkyLevel: readonly number[];
  readonly policies: readonly {
    readonly name: string;
    readonly deliveredBits: number;
    readonly outageS: number;
    /** What its choice needed; null while it was silent. */
    readonly threshold: readonly (number | null)[];
  }[];
}

export function computeReplay({
  arena,
  loop,
  seed,
  agents,
  number,
}: Trial & { number: number }): EpisodeReplay {
  const episode = openArena(arena, loop).source(seed, number);
  const { modes, clearCn0DbHz } = episode.briefing;
  const hasOneRate = modes.every(({ symbolRateMbaud }) => symbolRateMbaud === modes[0].symbolRateMbaud);
  const shown = (cn0DbHz: number): number =>
    cn0DbHz - (hasOneRate ? toDb(1e6 * modes[0].symbolRateMbaud) : 0);
  return {
    timesMs: Array.from(clearCn0DbHz, (_, second) => episode.startMs + 1000 * second),
    label: hasOneRate ? 'Es/N0' : 'C/N0',
    level: forDisplay(episode.cn0DbHz.map(shown)),
    clearSkyLevel: forDisplay(clearCn0DbHz.map(shown)),
    policies: [...entrantsWith(agents)].map(([name, entrant]) => {
      const actions = new Int16Array(clearCn0DbHz.length);
      const { deliveredBits, outageS } = fly(entrant, episode, [seed, number], actions);
      return {
        name,
        deliveredBits,
        outageS,
        threshold: Array.from(actions, (action) =>
          modes[action] ? Number(shown(modes[action].neededCn0DbHz).toFixed(3)) : null,
        ),
      };
    }),
  };
}
