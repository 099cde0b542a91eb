import type { ReactElement } from 'react';
import { cancelJob } from '../common/api';
import { useJobs } from '../common/jobs';
import { attempt } from '../common/notices';
import { Status } from '../common/status';

export function JobsReadout(): ReactElement {
  const [job, ...others] = useJobs();
  return (
    <div className={`readout jobs ${job ? '' : 'idle'}`} title={job?.label}>
      <small>{job ? `${job.label}${others.length > 0 ? ` +${others.length}` : ''}` : 'Jobs'}</small>
      {job ? (
        <span className="row">
          <progress value={job.share} aria-label={job.label} />
          <button type="button" className="link" onClick={() => attempt(() => cancelJob(job.id))}>
            Cancel
          </button>
        </span>
      ) : (
        <Status level="off">Idle</Status>
      )}
    </div>
  );
}
