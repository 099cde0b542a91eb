import { Hono } from 'hono';
import { z } from 'zod';
import { InputError } from '../engine/base/input-error';
import { methodSchema } from '../engine/policies/agent';
import { loopSchema } from '../engine/policies/settings';
import { label, whole } from '../engine/scenario/fields';
import { jsonFileText } from '../formats/json-file';
import {
  listAgents,
  prepareTrial,
  readAgentFile,
  trainAndSave,
} from '../operations/policies/workspace-policies';
import type { Services } from '../operations/services';
import { fileBody, jsonBody, pathId, utcMs, windowHours } from './requests';

const simulatedArenas = [
  z.object({ kind: z.enum(['training', 'held-out']) }),
  z.object({ kind: z.literal('scenario'), fromMs: utcMs, hours: windowHours }),
] as const;
const loopAndSeed = { loop: loopSchema.prefault({}), seed: whole(0, 2 ** 32 - 1) };

const trial = z.object({
  ...loopAndSeed,
  arena: z.discriminatedUnion('kind', [
    ...simulatedArenas,
    z.object({ kind: z.literal('log'), key: z.string().max(300) }),
  ]),
  agentIds: z.array(z.number()).max(20).default([]),
});

const MAX_EPISODES = 20_000;
const contestQuestion = trial.extend({ episodes: whole(1, MAX_EPISODES) });
const replayQuestion = trial.extend({ number: whole(0, MAX_EPISODES) });

const training = z.object({
  ...loopAndSeed,
  arena: z.discriminatedUnion('kind', simulatedArenas),
  name: label,
  method: methodSchema,
  steps: whole(1000, 1e8),
});

export function policyRoutes(services: Services) {
  const {
    workspace: { agents },
    jobs,
  } = services;
  return new Hono()
    .post('/policies/contest', jsonBody(contestQuestion), async (c) => {
      const { episodes, ...choice } = c.req.valid('json');
      return c.json(
        await jobs.run('Comparing policies', 'computeContest', {
          ...prepareTrial(services, choice),
          episodes,
        }),
      );
    })
    .post('/policies/replay', jsonBody(replayQuestion), async (c) => {
      const { number, ...choice } = c.req.valid('json');
      return c.json(
        await jobs.run('Replaying', 'computeReplay', { ...prepareTrial(services, choice), number }),
      );
    })
    .get('/agents', (c) => c.json(listAgents(services)))
    .post('/agents', jsonBody(training), async (c) =>
      c.json({ id: await trainAndSave(services, c.req.valid('json')) }),
    )
    .post('/agents/import', fileBody, (c) => c.json({ id: agents.add(readAgentFile(c.var.file)) }))
    .get('/agents/:id/file', (c) => {
      const stored = agents.list().find(({ id }) => id === pathId(c));
      if (!stored) throw new InputError('That agent is no longer in the workspace.');
      return c.text(jsonFileText(stored.agent));
    })
    .delete('/agents/:id', (c) => {
      agents.remove(pathId(c));
      return c.json({});
    });
}
