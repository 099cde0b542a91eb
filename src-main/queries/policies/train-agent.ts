import type { Agent } from '../../engine/policies/agent';
import { type TrainingProgress, train } from '../../engine/policies/training';
import { type Arena, openArena } from './arena';

export interface TrainingRequest extends Pick<Agent, 'method' | 'seed' | 'steps' | 'loop'> {
  readonly arena: Arena;
}

export function trainAgent(
  { arena, ...plan }: TrainingRequest,
  onProgress?: (share: number, news?: TrainingProgress) => void,
): Agent {
  const { source, description } = openArena(arena, plan.loop);
  return train({ ...plan, source, trainedOn: description.slice(0, 300) }, onProgress);
}
