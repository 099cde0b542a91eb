import { Hono } from 'hono';
import { z } from 'zod';
import { identifier } from '../engine/scenario/fields';
import type { ControlRoom } from '../operations/tracking/control-room';
import { jsonBody, queryParameters, utcMs } from './requests';

const station = z.object({ stationId: identifier });
const arming = station.extend({
  usesRotator: z.boolean(),
  usesRadio: z.boolean(),
  followHandle: z.uuid().optional(),
  rehearseFromMs: utcMs.optional(),
});

export function trackingRoutes(room: ControlRoom) {
  return new Hono()
    .get('/tracking', (c) => c.json(room.view()))
    .get('/tracking/levels', queryParameters(station), async (c) =>
      c.json(await room.levels(c.req.valid('query').stationId)),
    )
    .post('/tracking/arm', jsonBody(arming), (c) => {
      room.arm(c.req.valid('json'));
      return c.json(room.view());
    })
    .post('/tracking/stop', jsonBody(station.partial()), async (c) => {
      await room.stop(c.req.valid('json').stationId);
      return c.json(room.view());
    })
    .post('/tracking/park', jsonBody(station), (c) => {
      room.park(c.req.valid('json').stationId);
      return c.json(room.view());
    })
    .post('/tracking/pick-file', async (c) => c.json({ handle: await room.pickFile() }));
}
