import { createHash, timingSafeEqual } from 'node:crypto';
import { parse } from 'hono/utils/cookie';
import type { Handler } from '../../api/handler';

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
const refuse = (status: number, message: string): Response =>
  Response.json({ message, fields: [] }, { status });

/**
 * Keeps out other users of the computer (the token), other sites (Origin) and DNS rebinding (Host).
 * Any loopback port is allowed in Host, since an SSH tunnel may change it.
 */
export function guarded(handler: Handler, token: string): Handler {
  return async (request) => {
    const host = request.headers.get('host') ?? '';
    const origin = request.headers.get('origin');
    if (!LOOPBACK_HOST.test(host)) return refuse(403, 'Skymargin answers only as 127.0.0.1 or localhost.');
    if (origin !== null && origin !== `http://${host}`)
      return refuse(403, 'Requests from other sites are refused.');

    // Cookies ignore the port, so two servers need two names.
    const cookieName = `skymargin-${/:(\d+)$/.exec(host)?.[1] ?? 80}`;
    const fromLink = new URL(request.url).searchParams.get('token');
    const offered =
      fromLink ??
      request.headers.get('authorization')?.replace(/^Bearer /, '') ??
      parse(request.headers.get('cookie') ?? '')[cookieName];
    if (!timingSafeEqual(digest(offered ?? ''), digest(token))) {
      return refuse(401, 'Open the link that "skymargin serve" printed. It changes at each start.');
    }
    const response = await handler(request);
    if (fromLink)
      response.headers.append('Set-Cookie', `${cookieName}=${token}; Path=/; HttpOnly; SameSite=Strict`);
    return response;
  };
}
