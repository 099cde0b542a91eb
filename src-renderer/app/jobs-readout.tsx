import type { ReactElement } from 'react';
import type { JobStatus } from '../../src-main/api/types';
import { ask, slowRequests, useApi } from '../common/api';
import { attempt } from '../common/notices';
import { Status } from '../common/status';
import { useStore } from '../common/store';

/** The jobs under way. Asks only while this window is waiting for something. */
export function useJobs(): readonly JobStatus[] {
  const isWaiting = useStore(slowRequests) > 0;
  const { data = [] } = useApi<JobStatus[]>('jobs', {}, { enabled: isWaiting, refetchInterval: 300 });
  return isWaiting ? data : [];
}

export function JobsReadout(): ReactElement {
  const [job, ...others] = useJobs();
  return (
    <div className="readout jobs">
      <small>{job ? `${job.label}${others.length > 0 ? ` +${others.length}` : ''}` : 'Jobs'}</small>
      {job ? (
        <span className="row">
          <progress value={job.share} aria-label={job.label} />
          <button
            type="button"
            className="link"
            onClick={() => attempt(() => ask(`jobs/${job.id}/cancel`, {}))}
          >
            Cancel
          </button>
        </span>
      ) : (
        <Status level="off">Idle</Status>
      )}
    </div>
  );
}
