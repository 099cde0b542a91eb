import { type Agent, agentSchema } from '../../engine/policies/agent';
import type { Loop } from '../../engine/policies/settings';
import { readJsonFile } from '../../formats/json-file';
import { printable, type UserFile } from '../../formats/text';
import type { Arena } from '../../queries/policies/arena';
import { type NamedAgent, shippedAgents, type Trial } from '../../queries/policies/evaluate';
import type { TrainingRequest } from '../../queries/policies/train-agent';
import { windowFromHours } from '../../queries/schedule/planning-inputs';
import { loadRecord } from '../measurements/records';
import { workspaceInputs } from '../schedule/workspace-inputs';
import type { Services } from '../services';

export type ArenaChoice =
  | { readonly kind: 'training' | 'held-out' }
  | { readonly kind: 'scenario'; readonly fromMs: number; readonly hours: number }
  | { readonly kind: 'log'; readonly key: string };

export interface TrialChoice {
  readonly arena: ArenaChoice;
  readonly loop: Loop;
  readonly seed: number;
  readonly agentIds: readonly number[];
}

export interface AgentSummary extends Omit<Agent, 'weights'> {
  /** Null for an agent that ships with the app. */
  readonly id: number | null;
  readonly name: string;
}

function loadArena(services: Services, choice: ArenaChoice): Arena {
  if (choice.kind === 'log') return { kind: 'log', ...loadRecord(services, choice) };
  if (choice.kind !== 'scenario') return { kind: choice.kind };
  const window = windowFromHours(choice.fromMs, choice.hours);
  return { kind: 'scenario', window, inputs: workspaceInputs(services, window) };
}

export const prepareTrial = (services: Services, { arena, agentIds, ...rest }: TrialChoice): Trial => ({
  ...rest,
  arena: loadArena(services, arena),
  agents: services.workspace.agents.list().filter(({ id }) => agentIds.includes(id)),
});

export function listAgents({ workspace }: Services): AgentSummary[] {
  const shipped = shippedAgents().map((named) => ({ ...named, id: null }));
  return [...shipped, ...workspace.agents.list()].map(({ id, name, agent }) => {
    const { weights: _weights, ...summary } = agent;
    return { ...summary, id, name };
  });
}

export async function trainAndSave(
  services: Services,
  { name, arena, ...request }: Omit<TrainingRequest, 'arena'> & { name: string; arena: ArenaChoice },
): Promise<number> {
  const agent = await services.jobs.run('Training', 'trainAgent', {
    ...request,
    arena: loadArena(services, arena),
  });
  return services.workspace.agents.add({ name, agent });
}

export const readAgentFile = (file: UserFile): NamedAgent => ({
  name:
    printable(file.name)
      .replace(/^.*[\\/]|\.json$/gi, '')
      .slice(0, 60) || 'imported',
  agent: readJsonFile(file, agentSchema, 'an agent'),
});
