import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { errorMessage, InputError } from '../engine/base/input-error';
import { MAX_FILE_BYTES, tooLarge } from '../formats/text';
import type { Services } from '../operations/services';
import type { ControlRoom } from '../operations/tracking/control-room';
import { StaleEdit } from '../workspace/scenarios';
import { storageFault } from '../workspace/storage-faults';
import { MAX_WORKSPACE_BYTES } from '../workspace/transfer';
import { apiRoutes, type ErrorReply } from './routes';
import { staticFiles } from './static-files';

export type Handler = (request: Request) => Response | Promise<Response>;

const errorReply = (message: string, fields: ErrorReply['fields'] = []): ErrorReply => ({ message, fields });

function contentPolicy(tileUrl: string): string {
  const tileOrigin = URL.canParse(tileUrl) ? new URL(tileUrl).origin : '';
  return [
    "default-src 'self'",
    "frame-src 'none'",
    "worker-src 'none'",
    `img-src 'self' data: ${tileOrigin}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** The whole app as one function. The desktop window and `serve` both mount it. */
export function createHandler(services: Services, room: ControlRoom, rendererFolder: string): Handler {
  const policy = contentPolicy(services.urls.tiles);
  return new Hono()
    .use(async (c, next) => {
      c.header('Content-Security-Policy', policy);
      c.header('X-Content-Type-Options', 'nosniff');
      c.header('Referrer-Policy', 'strict-origin');
      c.header('Cache-Control', 'no-store');
      await next();
    })
    .use((c, next) => {
      const maxSize = c.req.path === '/api/workspace' ? MAX_WORKSPACE_BYTES : MAX_FILE_BYTES;
      return bodyLimit({
        maxSize,
        onError: () => c.json(errorReply(tooLarge('The file', maxSize)), 413),
      })(c, next);
    })
    .route('/api', apiRoutes(services, room))
    .route('/', staticFiles(rendererFolder))
    .notFound((c) => c.json(errorReply('There is no such page.'), 404))
    .onError((error, c) => {
      if (error instanceof InputError) {
        return c.json(errorReply(error.message, error.fields), error instanceof StaleEdit ? 409 : 400);
      }
      return c.json(errorReply(storageFault(error) ?? `That could not be done: ${errorMessage(error)}`), 500);
    }).fetch;
}
