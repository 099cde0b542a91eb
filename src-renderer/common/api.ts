import {
  keepPreviousData,
  QueryClient,
  type SkipToken,
  skipToken,
  type UseQueryResult,
  useQuery,
} from '@tanstack/react-query';
import { type ClientRequestOptions, hc, type InferRequestType } from 'hono/client';
import type { ApiRoutes, ErrorReply, FieldProblem } from '../../src-main/api/types';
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

export function fieldRefusal(error: unknown, field: string): string | undefined {
  return error instanceof ApiError
    ? error.fields.find((problem) => problem.field === field)?.message
    : undefined;
}

// The server is on this computer, so requests are sent even when the browser is offline.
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

const SLOW_AFTER_MS = 250;

/** The number of requests that have waited long enough for progress to be worth showing. */
export const slowRequests = new Store(0);

async function countedIfSlow(reply: Promise<Response>): Promise<Response> {
  let isSlow = false;
  const timer = setTimeout(() => {
    isSlow = true;
    slowRequests.set(slowRequests.get() + 1);
  }, SLOW_AFTER_MS);
  try {
    return await reply;
  } finally {
    clearTimeout(timer);
    if (isSlow) slowRequests.set(slowRequests.get() - 1);
  }
}

/** Like `fetch`, but it throws an ApiError if the server refuses the request or does not answer. */
async function fetchOrThrow(url: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const response = await countedIfSlow(fetch(url, init)).catch(() => {
    throw new ApiError(
      'Skymargin is not answering. If it was stopped, start it again and open its new link.',
    );
  });
  if (response.ok) return response;
  const { message, fields }: ErrorReply = await response.json();
  throw new ApiError(message, response.status, fields);
}

/** The server's routes, with their types. A call that fails throws an ApiError. */
export const api = hc<ApiRoutes>('/api', { fetch: fetchOrThrow });

/** The JSON body that a route takes, such as `JsonBody<typeof api.pass.$post>`. */
export type JsonBody<Call> = InferRequestType<Call> extends { json: infer Body } ? Body : never;

export type PassQuestion = JsonBody<typeof api.pass.$post>;

type JsonResponse<Reply> = Promise<{ json(): Promise<Reply> }>;

/** Reads the reply to a request after which no view needs refreshing. */
export async function readReply<Reply>(response: JsonResponse<Reply>): Promise<Reply> {
  return (await response).json();
}

/** The argument for a route with `:id` in its path. */
export const withId = (id: number): { param: { id: string } } => ({ param: { id: String(id) } });

export const cancelJob = (id: number): Promise<unknown> => api.jobs[':id'].cancel.$post(withId(id));

let seenVersion: string | undefined;

/** True if the workspace has been written to since this was last asked. */
export async function hasChanged(): Promise<boolean> {
  const before = seenVersion;
  const version = await readReply(api.version.$get());
  seenVersion = version;
  return before !== undefined && before !== version;
}

/**
 * Has every view request its data again, except the one whose query hash is `freshHash`. It waits only for the app's
 * state, because the long calculations show their own progress.
 */
export async function refreshViews(freshHash?: string): Promise<void> {
  await hasChanged().catch(() => {});
  // A view's first request may still be under way. Unless it is cancelled, its reply from before the change is kept.
  await queryClient.cancelQueries({ predicate: ({ queryHash }) => queryHash !== freshHash });
  void queryClient.invalidateQueries({
    predicate: ({ queryKey, queryHash }) => queryKey[0] !== api.state.$path() && queryHash !== freshHash,
  });
  return queryClient.invalidateQueries({ queryKey: [api.state.$path()] });
}

const afterPaint = (): Promise<void> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve, 30));
    // A hidden page gets no frames.
    setTimeout(resolve, 200);
  });

/**
 * Like `change`, for a decision about a pass. If a pass is on screen, the reply brings its new view, which is drawn
 * before the other views compete for the processor.
 */
export async function sendDecision(edit: JsonBody<typeof api.decisions.$post>): Promise<unknown> {
  const [shown] = queryClient.getQueryCache().findAll({ queryKey: [api.pass.$path()], type: 'active' });
  // The cache does not type its keys. `usePost` puts a route's arguments second.
  const viewRequest = shown?.queryKey[1] as InferRequestType<typeof api.pass.$post> | undefined;
  if (!viewRequest) return change(api.decisions.$post({ json: edit }));
  const reply = await readReply(api.decisions.$post({ json: { ...edit, view: viewRequest.json } })).catch(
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

let seriesUnderWay = 0;

/** Runs a series of requests that each change the workspace. The views are refreshed once, at its end, even if it fails. */
export async function changeInSeries<Result>(series: () => Promise<Result>): Promise<Result> {
  seriesUnderWay++;
  try {
    return await series();
  } finally {
    seriesUnderWay--;
    await refreshViews();
  }
}

/** How often the workspace is asked about while the stream of changes is down. */
const WATCH_MS = 2000;
/** This window's own writes are announced too. By this time it has usually seen them. */
const SETTLE_MS = 400;

/** The command line, another window and the daily update all write to the same workspace. The server announces each write. */
export function watchWorkspace(): void {
  const check = async (): Promise<void> => {
    if (seriesUnderWay > 0) return;
    const wasLost = connectionProblem.get() !== undefined;
    try {
      const wasChanged = await hasChanged();
      connectionProblem.set(undefined);
      if (wasChanged || wasLost) await refreshViews();
    } catch (error) {
      connectionProblem.set(error instanceof Error ? error.message : String(error));
    }
  };
  let settling: ReturnType<typeof setTimeout> | undefined;
  const changes = new EventSource(api.changes.$path());
  changes.onmessage = () => {
    if (settling !== undefined) return;
    settling = setTimeout(() => {
      settling = undefined;
      void check();
    }, SETTLE_MS);
  };
  void check();
  setInterval(() => changes.readyState !== EventSource.OPEN && check(), WATCH_MS);
}

/** Reads the reply to a request that changes the workspace, and refreshes every view even if it fails. */
export async function change<Reply>(response: JsonResponse<Reply>): Promise<Reply> {
  try {
    return await readReply(response);
  } finally {
    await refreshViews();
  }
}

/** The options that make a file the body of a request. */
export async function fileAsBody(file: File): Promise<ClientRequestOptions> {
  // Electron's protocol handler has had faults with File bodies.
  return { init: { body: await file.arrayBuffer() } };
}

interface FileRoute<Reply> {
  $post(args: { query: { name: string } }, options: ClientRequestOptions): JsonResponse<Reply>;
}

/** Sends a file and reads the reply. No view is refreshed. */
export async function sendFile<Reply>(route: FileRoute<Reply>, file: File): Promise<Reply> {
  return readReply(route.$post({ query: { name: file.name } }, await fileAsBody(file)));
}

/** Sends a file that changes the workspace, and refreshes every view. */
export async function upload<Reply>(route: FileRoute<Reply>, file: File): Promise<Reply> {
  const reply = await sendFile(route, file);
  await refreshViews();
  return reply;
}

export async function saveAs(
  fileName: string,
  response: Pick<Response, 'arrayBuffer' | 'blob'>,
): Promise<void> {
  const name = fileName.replace(/[\\/:*?"<>|\s]+/g, '-');
  // The desktop window has a native dialog. Its host answers this request itself, so `api` has no such route.
  if (location.protocol === 'skymargin:') {
    await fetchOrThrow(`/api/save?${new URLSearchParams({ name })}`, {
      method: 'POST',
      body: await response.arrayBuffer(),
    });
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
  /** Anything besides the arguments whose change calls for a new request. */
  readonly dependsOn?: unknown;
}

function useReply<Args, Reply>(
  path: string,
  call: (args: Args) => JsonResponse<Reply>,
  args: Args | SkipToken,
  { keepLast, dependsOn, ...options }: ReadOptions = {},
): UseQueryResult<Reply> {
  return useQuery<Reply>({
    queryKey: [path, args === skipToken ? undefined : args, dependsOn],
    queryFn: args === skipToken ? skipToken : () => readReply(call(args)),
    placeholderData: keepLast ? keepPreviousData : undefined,
    ...options,
  });
}

/** A route's reply, kept until the workspace changes. Give `skipToken` while the arguments are not yet known. */
export function useGet<Args, Reply>(
  route: { $path(): string; $get: (args: Args) => JsonResponse<Reply> },
  args: NoInfer<Args> | SkipToken,
  options?: ReadOptions,
): UseQueryResult<Reply> {
  return useReply(route.$path(), route.$get, args, options);
}

/** Like `useGet`, for a question that changes nothing but is too rich for a query string. */
export function usePost<Args, Reply>(
  route: { $path(): string; $post: (args: Args) => JsonResponse<Reply> },
  args: NoInfer<Args> | SkipToken,
  options?: ReadOptions,
): UseQueryResult<Reply> {
  return useReply(route.$path(), route.$post, args, options);
}
