import { keepPreviousData, QueryClient, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { FieldProblem } from '../../src-main/api/types';
import { Store } from './store';

export class ApiError extends Error {
  constructor(
    message: string,
    readonly status = 0,
    readonly fields: readonly FieldProblem[] = [],
  ) {
    super(message);
  }
}

export function refusalOf(error: unknown, field: string): string | undefined {
  return error instanceof ApiError
    ? error.fields.find((problem) => problem.field === field)?.message
    : undefined;
}

export type Query = Readonly<Record<string, string | number | boolean | undefined>>;

// The engine is on this computer, so being offline changes nothing.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      retry: false,
      networkMode: 'always',
      staleTime: Number.POSITIVE_INFINITY,
      gcTime: 20_000,
      refetchIntervalInBackground: true,
    },
  },
});

/** Requests that have waited long enough for progress to be worth showing. */
export const slowRequests = new Store(0);

async function countedIfSlow(reply: Promise<Response>): Promise<Response> {
  let isSlow = false;
  const timer = setTimeout(() => {
    isSlow = true;
    slowRequests.set(slowRequests.get() + 1);
  }, 250);
  try {
    return await reply;
  } finally {
    clearTimeout(timer);
    if (isSlow) slowRequests.set(slowRequests.get() - 1);
  }
}

export async function request(path: string, query: Query = {}, init?: RequestInit): Promise<Response> {
  const pairs = Object.entries(query).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, String(value)]],
  );
  const response = await countedIfSlow(fetch(`/api/${path}?${new URLSearchParams(pairs)}`, init)).catch(
    () => {
      throw new ApiError(
        'Skymargin is not answering. If it was stopped, start it again and open its new link.',
      );
    },
  );
  if (response.ok) return response;
  const { message, fields }: { message: string; fields: FieldProblem[] } = await response.json();
  throw new ApiError(message, response.status, fields);
}

export function send(path: string, body: unknown, method = 'POST'): Promise<Response> {
  return request(
    path,
    {},
    { method, body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } },
  );
}

/** A request after which no view needs reading again. */
export async function ask<Reply>(path: string, body: unknown, method = 'POST'): Promise<Reply> {
  return (await send(path, body, method)).json();
}

let seenVersion: string | undefined;

/** True if the workspace has been written to since this was last asked. */
export async function hasChanged(): Promise<boolean> {
  const [before, version] = [seenVersion, await (await request('version')).text()];
  seenVersion = version;
  return before !== undefined && before !== version;
}

/** Waits only for the app's state: the long calculations show their own progress. */
export async function refreshViews(freshHash?: string): Promise<void> {
  await hasChanged().catch(() => {});
  // A first fetch that is still under way would otherwise be kept, with its answer from before the change.
  await queryClient.cancelQueries({ predicate: ({ queryHash }) => queryHash !== freshHash });
  void queryClient.invalidateQueries({
    predicate: ({ queryKey, queryHash }) => queryKey[0] !== 'state' && queryHash !== freshHash,
  });
  return queryClient.invalidateQueries({ queryKey: ['state'] });
}

const afterPaint = (): Promise<void> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve, 30));
    // A hidden page gets no frames.
    setTimeout(resolve, 200);
  });

/**
 * As `change`, for an edit made while looking at one view. The reply brings that view with it, and it is drawn
 * before the others compete for the processor.
 */
export async function changeInView(viewPath: string, path: string, body: object): Promise<unknown> {
  const [shown] = queryClient.getQueryCache().findAll({ queryKey: [viewPath], type: 'active' });
  if (!shown) return change(path, body);
  const reply = await ask<{ view?: unknown }>(path, { ...body, view: shown.queryKey[2] }).catch(
    async (error: unknown) => {
      await refreshViews();
      throw error;
    },
  );
  if (!reply.view) return refreshViews();
  await queryClient.cancelQueries({ queryKey: shown.queryKey });
  queryClient.setQueryData(shown.queryKey, reply.view);
  void afterPaint().then(() => refreshViews(shown.queryHash));
}

export const connectionProblem = new Store<string | undefined>(undefined);

const WATCH_MS = 2000;

/** The command line, another window and the daily update all write to the same workspace. */
export function watchWorkspace(): void {
  const look = async (): Promise<void> => {
    const wasLost = connectionProblem.get() !== undefined;
    try {
      const hasNews = await hasChanged();
      connectionProblem.set(undefined);
      if (hasNews || wasLost) await refreshViews();
    } catch (error) {
      connectionProblem.set(error instanceof Error ? error.message : String(error));
    }
  };
  void look();
  setInterval(look, WATCH_MS);
}

/** Changes the workspace, and has every view read it again. */
export async function change<Reply>(path: string, body: unknown = {}, method = 'POST'): Promise<Reply> {
  try {
    return await ask<Reply>(path, body, method);
  } finally {
    await refreshViews();
  }
}

/** Sends a file, with nothing changed by it. */
export async function askAbout<Reply>(path: string, file: File, query: Query = {}): Promise<Reply> {
  // Electron's protocol handler has had faults with File bodies.
  return (
    await request(path, { ...query, name: file.name }, { method: 'POST', body: await file.arrayBuffer() })
  ).json();
}

export async function upload<Reply>(path: string, file: File, query: Query = {}): Promise<Reply> {
  const reply = await askAbout<Reply>(path, file, query);
  await refreshViews();
  return reply;
}

export async function saveAs(fileName: string, response: Response): Promise<void> {
  const name = fileName.replace(/[\\/:*?"<>|\s]+/g, '-');
  // The desktop window has a native dialog.
  if (location.protocol === 'skymargin:') {
    await request('save', { name }, { method: 'POST', body: await response.arrayBuffer() });
    return;
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export interface ReadOptions {
  readonly enabled?: boolean;
  readonly refetchInterval?: number;
  /** Shows the last reply while the next one is on its way. */
  readonly keepLast?: boolean;
  /** Sent as JSON in a POST, for a question too rich for a query string. */
  readonly body?: unknown;
}

export function useApi<Reply>(
  path: string,
  query: Query = {},
  { keepLast, body, ...options }: ReadOptions = {},
): UseQueryResult<Reply> {
  return useQuery<Reply>({
    queryKey: [path, query, body],
    queryFn: async () => (body === undefined ? (await request(path, query)).json() : ask<Reply>(path, body)),
    placeholderData: keepLast ? keepPreviousData : undefined,
    ...options,
  });
}
