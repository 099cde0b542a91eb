import { Environment, type Observation, type Step } from './environment';
import { type Briefing, type Episode, SILENT } from './episode';

/** One pass of a policy. */
export interface PolicyRun {
  choose(observation: Observation): number;
  /** Given what its last choice led to. */
  learn?(step: Step): void;
}

export type Policy = (briefing: Briefing) => PolicyRun;

/** The oracle alone is given the episode itself. */
export type Entrant = Policy | { readonly seeing: (episode: Episode) => PolicyRun };

export interface Score {
  readonly seconds: number;
  readonly deliveredBits: number;
  readonly outageS: number;
  readonly switches: number;
  readonly reward: number;
}

/** The same keys give the same estimator noise, whatever the policy does. `actions` gets the choice for each second. */
export function fly(
  policy: Entrant,
  episode: Episode,
  noiseKeys: readonly (number | string)[],
  actions?: Int16Array,
): Score {
  const environment = new Environment(episode, ...noiseKeys);
  const pilot = 'seeing' in policy ? policy.seeing(episode) : policy(episode.briefing);
  const score = { seconds: episode.cn0DbHz.length, deliveredBits: 0, outageS: 0, switches: 0, reward: 0 };
  for (;;) {
    const action = pilot.choose(environment.observation);
    actions?.fill(action, environment.observation.second);
    const step = environment.step(action);
    pilot.learn?.(step);
    score.deliveredBits += step.deliveredBits;
    score.outageS += step.outageS;
    score.switches += Number(step.hasSwitched);
    score.reward += step.reward;
    if (step.isOver) return score;
  }
}

/** For each second. */
export function meanReward(policy: Entrant, episodes: readonly Episode[]): number {
  const scores = episodes.map((episode, i) => fly(policy, episode, ['mean', i]));
  return (
    scores.reduce((sum, { reward }) => sum + reward, 0) /
    scores.reduce((sum, { seconds }) => sum + seconds, 0)
  );
}

/** The action that carries most and needs no more than this. */
export function bestUnder({ modes, rungs }: Briefing, cn0DbHz: number): number {
  let low = -1;
  let high = rungs.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (modes[rungs[middle]].neededCn0DbHz <= cn0DbHz) low = middle;
    else high = middle;
  }
  return low < 0 ? SILENT : rungs[low];
}
