import { expect, it } from 'vitest';
import { busySite, fleetSets } from '../../src-main/testing/busy-site';
import { ommJson } from '../../src-main/testing/fixtures';
import { startServer } from '../support/processes';
import { freshHome } from './home';

const home = freshHome();
const DAY = ['--from', '2026-08-17T00:00:00Z', '--hours', '24'];
const importElements = (lateS) =>
  home.run('import', home.write('fleet.json', ommJson(...fleetSets(lateS).slice(0, 2))));

it('lists only the contacts that need review, and approves their new plans', async () => {
  const site = busySite();
  await importElements(() => 0);
  await home.run('import', '--scenario', home.write('site.json', { ...site, links: site.links.slice(0, 2) }));
  const contacts = (await home.run('plan', DAY, '--json')).json().passes.filter(({ scheduled }) => scheduled);
  for (const name of ['FLEET 01', 'FLEET 02']) {
    const { tca, stationId, linkId } = contacts.find((pass) => pass.name === name);
    const reply = await home.run('contact', 'approve', '--at', tca, '--station', stationId, '--link', linkId);
    expect(reply.stderr).toBe('');
  }
  await importElements((i) => [2, 90][i]);

  const { stdout } = await home.run('review', DAY);
  expect(stdout).toMatch(
    /^FLEET 02 .*\n.*WILL NOT CLOSE.*\n {2}Why: new elements\.\n {2}Least margin -?.* lost\./,
  );
  expect(stdout).not.toContain('FLEET 01');
  const { approved, passedOver } = (await home.run('review', DAY, '--approve', '--json')).json();
  expect([approved.map(({ name }) => name), passedOver]).toEqual([['FLEET 02'], []]);
  expect((await home.run('review', DAY)).stdout).toBe('No approved contact needs review.\n');
});

it("announces another process's write on the stream of changes", async () => {
  const server = await startServer(home.path);
  try {
    const events = (await server.api('changes', { headers: { Accept: 'text/event-stream' } })).body
      .pipeThrough(new TextDecoderStream())
      .getReader();
    const first = (await events.read()).value;
    await importElements(() => 0);
    const second = (await events.read()).value;
    expect([first, second]).toEqual([
      expect.stringMatching(/^data: \S+\n\n/),
      expect.stringMatching(/^data: \S+\n\n/),
    ]);
    expect(second).not.toBe(first);
    await events.cancel();
  } finally {
    await server.stop();
  }
});
