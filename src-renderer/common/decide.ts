import type { Action, ContactReport } from '../../src-main/api/types';
import { passReference } from '../../src-main/common/pass-reference';
import { type api, type JsonBody, sendDecision } from './api';
import { useAppState } from './app-state';

export type Decide = (action: Action, reason?: string) => Promise<unknown>;

/** An edit names the revision that the operator is looking at, so the server can refuse a stale one. */
export function buildEdit(
  scenarioId: number,
  pass: ContactReport,
  action: Action,
  reason?: string,
): JsonBody<typeof api.decisions.$post> {
  return {
    scenarioId,
    ref: passReference(pass),
    revision: pass.revision,
    action,
    reason: reason?.trim() || undefined,
  };
}

export function useDecide(pass: ContactReport): Decide {
  const scenarioId = useAppState().open.id;
  return (action, reason) => sendDecision(buildEdit(scenarioId, pass, action, reason));
}
