import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { seededRandom } from '../../src-main/engine/base/random';
import { scenarioInput } from '../../src-main/testing/fixtures';
import { startServer } from '../support/processes';
import { DELHI_SCENARIO, freshHome, SAMPLE_DAY, SAMPLE_ELEMENTS } from './home';

const home = freshHome();
const AT = ['--at', '2026-08-17T02:35Z'];
const SCHEDULE = `schedule?fromMs=${Date.UTC(2026, 7, 17, 2, 30)}&hours=0.2`;

async function aquaPass(server) {
  const [{ stationId, linkId, aos, los, revision, decisionId }] = (await (await server.api(SCHEDULE)).json())
    .passes;
  return {
    decisionId,
    edit: {
      scenarioId: 1,
      revision,
      ref: { stationId, linkId, aosMs: Date.parse(aos), losMs: Date.parse(los) },
    },
  };
}
const post = (server, edit) => server.api('decisions', { method: 'POST', body: JSON.stringify(edit) });

it('loses no acknowledged change in 50 kills in mid-write', { timeout: 300_000 }, async () => {
  const random = seededRandom('kills');
  const acknowledged = [];
  let server = await startServer(home.path);
  const { edit } = await aquaPass(server);
  let [sent, revision] = [0, 0];
  for (let kill = 0; kill < 50; kill++) {
    const target = server;
    const writeNext = async () => {
      const reason = `edit ${++sent}`;
      const reply = await post(target, {
        ...edit,
        revision,
        reason,
        action: { type: 'choose', choice: sent % 2 ? 'pin' : 'skip' },
      });
      if (reply.status !== 200) return `refused with ${reply.status}`;
      acknowledged.push(reason);
      revision++;
    };
    expect(await writeNext()).toBeUndefined();
    // Writes follow one another without a pause, so the kill lands somewhere inside one.
    const writing = (async () => {
      let refusal = await writeNext();
      while (!refusal) refusal = await writeNext();
      return refusal;
    })().catch(() => 'killed');
    await wait(80 * random.uniform());
    await server.stop('SIGKILL');
    expect(await writing).toBe('killed');

    server = await startServer(home.path);
    const history = await (await server.api('decisions/1/history')).json();
    expect(history.map(({ why }) => why)).toEqual(expect.arrayContaining(acknowledged));
    // The next write succeeds only if the decision and its history were written together.
    revision = history.length;
  }
  await server.stop();
  expect(acknowledged.length).toBeGreaterThan(50);
});

it('shares the workspace with a running app, which then refuses its own stale edit', async () => {
  const server = await startServer(home.path);
  const { edit } = await aquaPass(server);
  expect((await home.run('contact', 'approve', AT, '--reason', 'by script')).stdout).toMatch(
    /AQUA at Weilheim[\s\S]*Approved: .*by script/,
  );
  const stale = await post(server, { ...edit, action: { type: 'choose', choice: 'skip' } });
  const { passes } = await (await server.api(SCHEDULE)).json();
  await server.stop();
  expect([stale.status, passes[0].state]).toEqual([409, 'approved']);
});

it('moves a workspace to another data folder', async () => {
  await home.run('contact', 'pin', AT);
  const file = join(home.path, 'copy.sqlite');
  await home.run('workspace', 'export', file);
  expect((await home.run('workspace', 'export', file)).stderr).toMatch(
    /cannot be written.*Choose another name/,
  );
  await home.run('contact', 'skip', AT);
  expect(
    (await home.run('workspace', 'import', home.write('notes.txt', 'hello'.repeat(999)))).stderr,
  ).toMatch(/notes\.txt is damaged/);
  await home.run('workspace', 'import', file);
  expect((await home.run('contact', 'history', AT, '--json')).json().history).toMatchObject([
    { what: 'Pinned it' },
  ]);
});

it('exports every kind from a scenario file, with the same ids each time', async () => {
  const exported = async (kind, ...more) =>
    (await home.run('export', kind, DELHI_SCENARIO, '--elements', SAMPLE_ELEMENTS, SAMPLE_DAY, more)).stdout;
  const uid = /^(.*?),Delhi/m.exec(await exported('schedule-csv'))[1];
  for (const kind of ['modcods-csv', 'modcods-json', 'schedule-ics', 'schedule-xml', 'pointing-csv'])
    expect(await exported(kind), kind).toContain(uid);
  expect(await exported('pass-sheet', '--at', '2026-08-17T07:12Z')).toMatch(
    /Draft: not approved[\s\S]*Pointing and Doppler[\s\S]*32APSK 9\/10/,
  );
});

it('plans a design orbit at two stations with no elements, through the bundled solver', async () => {
  const scenario = {
    ...scenarioInput(),
    satellites: [{ noradId: 99001, design: { name: 'Next', altitudeKm: 550, localTimeH: 10.5 } }],
  };
  scenario.stations.push({ ...scenario.stations[0], name: 'Agra', latitudeDeg: 27.2 });
  const { passes, gapPercent } = (
    await home.run('plan', home.write('s.json', scenario), SAMPLE_DAY, '--json')
  ).json();
  expect(gapPercent).toBe(0);
  expect(
    passes.filter(({ scheduled, reason }) => !scheduled && /Overlaps its contact/.test(reason)).length,
  ).toBeGreaterThan(1);
  expect(passes.every(({ name, elementsStatus }) => name === 'Next' && elementsStatus === 'normal')).toBe(
    true,
  );
});
