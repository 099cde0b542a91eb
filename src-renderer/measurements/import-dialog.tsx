import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { InferRequestType } from 'hono/client';
import { type ReactElement, useId, useState } from 'react';
import type { LogImport, LogPreview } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { api, fieldRefusal, fileAsBody, readReply, refreshViews } from '../common/api';
import { FormModal } from '../common/form/form-modal';
import { counted, UTC } from '../common/format';
import { waitingLogs } from '../common/imports';
import { notify } from '../common/notices';
import { Status } from '../common/status';
import { useStore } from '../common/store';
import { Problem } from '../common/widgets';
import { type Choices, MappingFields } from './mapping-fields';

type LogQuery = InferRequestType<typeof api.logs.$post>['query'];

const logQuery = ({ stationId, linkId, ...mapping }: Choices): LogQuery => ({
  stationId: stationId ? String(stationId) : undefined,
  linkId: linkId ? String(linkId) : undefined,
  mapping: JSON.stringify(mapping),
});

async function previewLog(file: File, query: LogQuery): Promise<LogPreview> {
  return readReply(api.logs.preview.$post({ query: { ...query, name: file.name } }, await fileAsBody(file)));
}

async function importLog(file: File, query: LogQuery): Promise<LogImport> {
  return readReply(api.logs.$post({ query: { ...query, name: file.name } }, await fileAsBody(file)));
}

const dequeue = (files: readonly File[]): void =>
  waitingLogs.set(waitingLogs.get().filter((file) => !files.includes(file)));

/**
 * Imports the previewed file, and then every waiting file that has the same columns and needs no answer from the user.
 * The other files stay in the queue for a preview of their own.
 */
async function importBatch(
  first: File,
  query: LogQuery,
  layout?: string,
): Promise<{ files: File[]; results: LogImport[] }> {
  const results = [await importLog(first, query)];
  const files = [first];
  for (const file of waitingLogs.get().filter((other) => other !== first)) {
    const result = await importLog(file, { ...query, layout }).catch(() => undefined);
    if (!result) continue;
    results.push(result);
    files.push(file);
  }
  return { files, results };
}

function report(results: readonly LogImport[]): void {
  const fresh = results.filter(({ outcome }) => outcome !== 'known');
  const known = results.length - fresh.length;
  const rows = fresh.reduce((sum, result) => sum + result.rows, 0);
  notify({
    level: 'normal',
    title: `Imported ${counted(rows, 'row')} from ${counted(fresh.length, 'file')}.${known > 0 ? ` ${counted(known, 'file was', 'files were')} already there.` : ''}`,
  });
}

function FirstRows({ preview: { headings, firstRows, mapping } }: { preview: LogPreview }): ReactElement {
  const used = [
    mapping.column,
    mapping.timeColumn,
    mapping.dateColumn,
    mapping.lockColumn,
    mapping.rainColumn,
    mapping.modcodColumn,
  ];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <div className="first-rows" tabIndex={0}>
      <table aria-label="First rows">
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} className={used.includes(heading) ? 'used' : 'muted'}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...firstRows.entries()].map(([row, cells]) => (
            <tr key={row}>
              {headings.map((heading, i) => (
                <td key={heading} className={used.includes(heading) ? '' : 'muted'}>
                  {cells[i]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function ImportDialog({
  file,
  onImported,
}: {
  file: File;
  onImported: (recordKey: string) => void;
}): ReactElement {
  const others = useStore(waitingLogs).length - 1;
  const [choices, setChoices] = useState<Choices>({});
  const query = useQuery({
    queryKey: ['preview', useId(), choices],
    queryFn: () => previewLog(file, logQuery(choices)),
    placeholderData: keepPreviousData,
  });
  // A refused choice must leave the fields on screen, so that it can be mended.
  const [preview, setPreview] = useState<LogPreview>();
  if (query.data && query.data !== preview) setPreview(query.data);
  const question = preview?.question;
  const submit = async (): Promise<void> => {
    const { files, results } = await importBatch(file, logQuery(choices), preview?.layout);
    dequeue(files);
    await refreshViews();
    onImported(results[0].recordKey);
    report(results);
  };
  return (
    <FormModal
      title={`Import ${file.name}`}
      submitLabel={others > 0 ? `Import ${others + 1} files` : 'Import'}
      isWide
      isDisabled={!preview || !!question || !!query.error || query.isFetching}
      onSubmit={submit}
      onClose={() => dequeue([file])}
    >
      {() => (
        <>
          {preview && <FirstRows preview={preview} />}
          {preview && (
            <MappingFields
              preview={preview}
              choices={choices}
              onChange={setChoices}
              refusal={(field) =>
                fieldRefusal(query.error, field) ?? (question?.field === field ? question.message : undefined)
              }
            />
          )}
          {query.error && <Problem message={query.error.message} />}
          {question?.field === '' && <Problem message={question.message} />}
          <div role="status">
            {query.isFetching && <p>Reading it…</p>}
            {!query.isFetching && preview?.span && preview.inPassPercent !== undefined && (
              <Status level={preview.inPassPercent > 40 ? 'normal' : 'caution'}>
                {counted(preview.rows, 'row')} of {preview.format}, from {UTC.full(preview.span.fromMs)} to{' '}
                {UTC.full(preview.span.toMs)} UTC. {typesetFixed(preview.inPassPercent, 0)} % of the readings
                lie in a pass.
              </Status>
            )}
            <p className="muted">{preview?.notes.join(' ')}</p>
          </div>
          {others > 0 && (
            <button type="button" className="link" onClick={() => waitingLogs.set([])}>
              Cancel all {others + 1} files
            </button>
          )}
        </>
      )}
    </FormModal>
  );
}
