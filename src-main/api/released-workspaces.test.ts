import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { passReference } from '../common/pass-reference';
import { ControlRoom } from '../operations/tracking/control-room';
import { freshDesk } from '../testing/services';
import { expectWithin } from '../testing/vitest';
import { Database } from '../workspace/database';
import { WORKSPACE_FILE, Workspace } from '../workspace/workspace';
import { createHandler } from './handler';

const RELEASED = join(import.meta.dirname, '../testing/released');
const readReleased = (name) => readFileSync(join(RELEASED, name), 'utf8');
const desk = freshDesk();

describe.each(readdirSync(RELEASED).filter((name) => name.endsWith('.sql')))('%s', (dump) => {
  let workspace: Workspace;
  let handler: ReturnType<typeof createHandler>;
  const ask = async (path, body) => {
    const init = body && { method: 'POST', body: JSON.stringify(body) };
    return (await handler(new Request(`http://127.0.0.1${path}`, init))).json();
  };

  beforeEach(() => {
    const homeFolder = join(desk.services.homeFolder, 'released');
    mkdirSync(homeFolder);
    const old = new Database(join(homeFolder, WORKSPACE_FILE));
    old.script(readReleased(dump));
    old.close();
    workspace = Workspace.open(homeFolder, () => expect.unreachable('It was taken for a new workspace.'));
    const services = { ...desk.services, homeFolder, workspace, urls: { tiles: '' } };
    handler = createHandler(services, new ControlRoom(services), homeFolder);
  });
  afterEach(() => workspace.database.close());

  it('gives the replies that its release gave', async () => {
    for (const [path, reply] of Object.entries(JSON.parse(readReleased(dump.replace('.sql', '.json')))))
      expect(await ask(path), path).toMatchObject(reply);
  });

  it('can redo the override that was undone', async () => {
    const { passes } = await ask(`/api/schedule?fromMs=${desk.clockMs}&hours=24`);
    const pass = passes.find(({ choice }) => choice === 'pin');
    const ref = passReference(pass);
    const edit = { scenarioId: 1, ref, revision: pass.revision, action: { type: 'redo' }, view: { ref } };
    expect((await ask('/api/decisions', edit)).view.plan.overrides).toMatchObject([
      { kind: 'mute' },
      { kind: 'margin', marginDb: 2 },
    ]);
  });

  it('compares its log, whose planted bias its calibration takes out', async () => {
    const [{ key }] = await ask('/api/logs');
    const { bias, std } = await ask('/api/comparison', { key });
    expectWithin(bias, 0, 0.1);
    expectWithin(std, 0.3, 0.05);
  });

  it('runs its saved agent', async () => {
    const trial = { arena: { kind: 'held-out' }, seed: 1, episodes: 2, agentIds: [1] };
    const { policies } = await ask('/api/policies/contest', trial);
    expect(policies.find(({ name }) => name === 'agent Saved agent').oraclePercent).toBeGreaterThan(90);
  });
});
