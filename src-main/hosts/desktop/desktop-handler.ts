import type { Handler } from '../../api/handler';
import { errorMessage } from '../../engine/base/input-error';
import { writeUserFile } from '../write-file';

export const SCHEME = 'skymargin';
export const ORIGIN = `${SCHEME}://app`;

const refuse = (status: number, message: string): Response =>
  Response.json({ message, fields: [] }, { status });

/**
 * Answers only the app's own page, and saves files through a native dialog, since download links on a private
 * scheme have a fault (Electron issue 44375). The page's name for a file is only what the dialog suggests.
 */
export function desktopHandler(
  handler: Handler,
  askWhere: (name: string) => Promise<string | undefined>,
): Handler {
  return async (request: Request & { readonly initiatorOrigin?: string }) => {
    // Electron leaves the initiator out where it began the request itself.
    if (!request.url.startsWith(`${ORIGIN}/`) || (request.initiatorOrigin ?? ORIGIN) !== ORIGIN)
      return refuse(403, 'Requests from other pages are refused.');
    const { pathname, searchParams } = new URL(request.url);
    if (request.method !== 'POST' || pathname !== '/api/save') return handler(request);
    try {
      const bytes = new Uint8Array(await request.arrayBuffer());
      const suggestedName = (searchParams.get('name') ?? '').replace(/^\.+|[\\/:\p{Cc}]/gu, '-');
      const path = await askWhere(suggestedName);
      if (path) writeUserFile(path, bytes);
      return Response.json({ isSaved: Boolean(path) });
    } catch (error) {
      return refuse(400, errorMessage(error));
    }
  };
}
