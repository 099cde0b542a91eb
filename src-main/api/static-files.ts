import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';

/** Serves the built renderer. Only the files listed at start can be read, whatever a request names. */
export function staticFiles(folder: string): Hono {
  const assetsFolder = join(folder, 'assets');
  const assets = existsSync(assetsFolder) ? readdirSync(assetsFolder) : [];
  const files = new Map([
    ['/', join(folder, 'index.html')],
    ...assets.map((name) => [`/assets/${name}`, join(assetsFolder, name)] as const),
  ]);
  return new Hono().get('*', async (c) => {
    const path = files.get(c.req.path);
    if (!path) return c.notFound();
    return c.body(new Uint8Array(await readFile(path)), 200, {
      'Content-Type': getMimeType(path) ?? 'application/octet-stream',
    });
  });
}
