import { type ReactElement, useState } from 'react';
import type { LogRecord } from '../../src-main/api/types';
import { api, change, saveAs, withId } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { FormModal } from '../common/form/form-modal';
import { counted } from '../common/format';
import { queueLog } from '../common/imports';
import { attempt } from '../common/notices';

export function FileList({ record }: { record: LogRecord }): ReactElement {
  const { full, zone } = useTimeFormat();
  const [logToRemove, setLogToRemove] = useState<LogRecord['logs'][number]>();
  return (
    <>
      <ul className="entries" aria-label="Files">
        {record.logs.toReversed().map((log) => {
          const original = () => api.logs[':id'].file.$get(withId(log.id));
          return (
            <li key={log.id}>
              <strong>{log.name}</strong>
              <span>
                {counted(log.rows, 'row')} from {full(log.fromMs)} {zone}.
              </span>
              <span className="muted">{log.notes.join(' ')}</span>
              <div className="row">
                <button
                  type="button"
                  className="link"
                  onClick={() => attempt(async () => saveAs(log.name, await original()))}
                >
                  Save the original
                </button>
                <button
                  type="button"
                  className="link"
                  onClick={() =>
                    attempt(async () => queueLog(new File([await (await original()).blob()], log.name)))
                  }
                >
                  Read it another way…
                </button>
                <button type="button" className="link" onClick={() => setLogToRemove(log)}>
                  Remove…
                </button>
              </div>
            </li>
          );
        })}
      </ul>
      {logToRemove && (
        <FormModal
          title="Remove this log"
          submitLabel="Remove"
          onSubmit={() => change(api.logs[':id'].$delete(withId(logToRemove.id)))}
          onClose={() => setLogToRemove(undefined)}
        >
          {() => (
            <p>{logToRemove.name} and the workspace's copy of it will be gone. Accepted calibrations stay.</p>
          )}
        </FormModal>
      )}
    </>
  );
}
