import { Hono } from 'hono';
import { z } from 'zod';
import { identifier } from '../engine/scenario/fields';
import type { ControlRoom } from '../operations/tracking/control-room';
import { bodyOf, queryOf, utcMs } from './requests';

const station = z.object({ stationId: identifier });
const arming = station.extend({
  usesRotator: z.boolean(),
  usesRadio: z.boolean(),
  followHandle: z.uuid().optional(),
  rehearseFromMs: utcMs.optional(),
});

export function trackingRoutes(room: ControlRoom): Hono {
  return new Hono()
    .get('/tracking', (c) => c.json(room.view()))
    .get('/tracking/levels', async (c) => c.json(await room.levels(queryOf(c, station).stationId)))
    .post('/tracking/arm', async (c) => {
      room.arm(await bodyOf(c, arming));
      return c.json(room.view());
    })
    .post('/tracking/stop', async (c) => {
      await room.stop((await bodyOf(c, station.partial())).stationId);
      return c.json(room.view());
    })
    .post('/tracking/park', async (c) => {
      room.park((await bodyOf(c, station)).stationId);
      return c.json(room.view());
    })
    .post('/tracking/pick-file', async (c) => c.json({ handle: await room.pickFile() }));
}
