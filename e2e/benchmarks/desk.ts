import { passReference } from '../../src-main/common/pass-reference';
import { busySite, fleetSets } from '../../src-main/testing/busy-site';
import { ommJson, START_MS } from '../../src-main/testing/fixtures';
import { newFolder, removeFolder, startServer } from '../support/processes';
import { median, s, timed } from './measure';

const WEEK = `schedule?fromMs=${START_MS}&hours=168`;
const APPROVALS_PER_REQUEST = 20;

/** A week of 15 satellites on two antennas, worked through the routes as the app works it. */
export const DESK_ROWS = {
  'A week at the desk': async () => {
    const folder = newFolder();
    const server = await startServer(folder);
    const ask = async (path, body) => {
      const reply = await server.api(
        path,
        body && { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) },
      );
      if (!reply.ok) throw new Error(await reply.text());
      return reply.json();
    };
    await ask('elements', ommJson(...fleetSets()));
    const { id: scenarioId } = await ask('scenarios', busySite());
    const edit = (pass, action) => ({
      scenarioId,
      ref: passReference(pass),
      revision: pass.revision,
      action,
    });

    const first = await timed(() => ask(WEEK), 1);
    const contacts = first.result.passes.filter(({ scheduled }) => scheduled);
    const approving = await timed(async () => {
      const edits = contacts.map((pass) => edit(pass, { type: 'approve', fingerprint: pass.fingerprint }));
      const refusals = [];
      for (let start = 0; start < edits.length; start += APPROVALS_PER_REQUEST)
        refusals.push(
          ...(await ask('decisions/batch', edits.slice(start, start + APPROVALS_PER_REQUEST))).refusals,
        );
      return refusals.filter((refusal) => refusal === null).length;
    }, 1);
    const reread = await timed(() => ask(WEEK), 1);

    const approved = reread.result.passes.filter(({ state }) => state === 'approved');
    const overrideSeconds = [];
    for (const pass of approved.filter((_, i) => i % 40 === 0)) {
      const { revision } = await ask('decisions', edit(pass, { type: 'reopen' }));
      await ask(WEEK);
      const add = edit({ ...pass, revision }, { type: 'add', override: { kind: 'margin', marginDb: 2 } });
      overrideSeconds.push((await timed(() => ask('decisions', add).then(() => ask(WEEK)), 1)).seconds);
    }

    const reviewing = await timed(async () => {
      await ask('elements', ommJson(...fleetSets((i) => (i === 3 ? 90 : 2))));
      return (await ask(WEEK)).reviews.length;
    }, 1);
    await server.stop();
    removeFolder(folder);
    return [
      `first read: ${s(first.seconds)}, ${first.result.passes.length} rows, ${contacts.length} scheduled`,
      `approve ${approving.result}: ${s(approving.seconds)}, and the week read again: ${s(reread.seconds)}`,
      `one override, and the week read again: ${s(median(overrideSeconds))}, the median of ${overrideSeconds.length}`,
      `new elements, to the review list: ${s(reviewing.seconds)}, ${reviewing.result} to review`,
    ];
  },
};
