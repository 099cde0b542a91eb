import { Hono } from 'hono';
import { z } from 'zod';
import { readMask } from '../formats/mask-file';
import { findTransmitters } from '../operations/find-transmitters';
import type { Services } from '../operations/services';
import { QUERY, updateElements, updateStatus } from '../operations/update-elements';
import { exportWorkspace, importWorkspace } from '../workspace/transfer';
import { bodyOf, queryNumber, queryOf, uploadOf } from './requests';

const queries = z.object({ queries: z.array(z.string().regex(QUERY)).max(20).optional() });

/** Data that come from outside: services, and whole files. */
export function sourceRoutes(services: Services): Hono {
  const { workspace, homeFolder, nowMs } = services;
  return new Hono()
    .get('/celestrak', (c) => c.json(updateStatus(services)))
    .post('/celestrak', async (c) =>
      c.json(await updateElements(services, (await bodyOf(c, queries)).queries)),
    )
    .get('/transmitters', async (c) =>
      c.json(
        await findTransmitters(
          services,
          queryOf(c, z.object({ noradId: queryNumber(z.number().int()) })).noradId,
        ),
      ),
    )
    .post('/mask', async (c) => c.json({ mask: readMask(await uploadOf(c)) }))
    .get('/workspace', (c) =>
      c.body(exportWorkspace(workspace, homeFolder), 200, { 'Content-Type': 'application/vnd.sqlite3' }),
    )
    .post('/workspace', async (c) =>
      c.json({ backup: importWorkspace(workspace, homeFolder, await uploadOf(c), nowMs()) }),
    );
}
