import type { Workspace } from '../workspace/workspace';

/** SQLite cannot announce another process's write, so its version is read this often. That takes microseconds. */
const CHECK_MS = 200;

/** A stream of server-sent events. Each holds the workspace's version, and the first is sent at once. */
export function changeStream(workspace: Workspace): Response {
  let timer: NodeJS.Timeout | undefined;
  const body = new ReadableStream<Uint8Array>({
    start: (stream) => {
      let sent: string | undefined;
      const sendIfChanged = (): void => {
        try {
          const version = workspace.version();
          if (version !== sent) stream.enqueue(new TextEncoder().encode(`data: ${version}\n\n`));
          sent = version;
        } catch (error) {
          // The workspace was closed. The page connects again if there is anything to connect to.
          clearInterval(timer);
          stream.error(error);
        }
      };
      timer = setInterval(sendIfChanged, CHECK_MS).unref();
      sendIfChanged();
    },
    cancel: () => clearInterval(timer),
  });
  return new Response(body, {
    headers: { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' },
  });
}
