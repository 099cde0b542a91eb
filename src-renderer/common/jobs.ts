import type { JobStatus } from '../../src-main/api/types';
import { api, slowRequests, useGet } from './api';
import { useStore } from './store';

/** The jobs under way. Asks only while this window is waiting for something. */
export function useJobs(): readonly JobStatus[] {
  const isWaiting = useStore(slowRequests) > 0;
  const { data = [] } = useGet(api.jobs, {}, { enabled: isWaiting, refetchInterval: 300 });
  return isWaiting ? data : [];
}
