import { randomBytes } from 'node:crypto';
import { serve } from '@hono/node-server';
import { createHandler } from '../../api/handler';
import { InputError } from '../../engine/base/input-error';
import { ControlRoom } from '../../operations/tracking/control-room';
import { RENDERER_FOLDER, startServices, startUpkeep } from '../start-services';
import { guarded } from './guard';

/** Serves the app on loopback until the process is stopped, and gives the link. Port 0 takes any free one. */
export function startServer(port: number, followPaths: readonly string[] = []): Promise<string> {
  const services = startServices(['computeScheduleText']);
  startUpkeep(services);
  const room = new ControlRoom(services);
  for (const path of followPaths) room.offerFile(path);
  const token = randomBytes(24).toString('base64url');
  const fetch = guarded(createHandler(services, room, RENDERER_FOLDER), token);
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, async () => {
      await room.stop();
      services.workspace.database.close();
      process.exit(0);
    });
  }
  return new Promise((resolve, reject) => {
    serve({ fetch, hostname: '127.0.0.1', port }, (address) =>
      resolve(`http://127.0.0.1:${address.port}/?token=${token}`),
    ).on('error', (error) =>
      reject(new InputError(`Port ${port} cannot be used (${error.message}). Choose another with --port.`)),
    );
  });
}
