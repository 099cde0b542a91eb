import { type ReactElement, useState } from 'react';
import { isPartOfName } from '../../src-main/common/satellite-names';
import { useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { counted } from '../common/format';
import { Tick } from '../common/widgets';
import { BulkEditDialog } from './bulk-edit-dialog';
import { CopyLinkDialog } from './copy-link-dialog';
import { currentDraft, editDraft } from './draft';
import { FleetTable } from './fleet-table';
import { useFleet } from './use-fleet';

export function FleetPage(): ReactElement {
  const { open } = useAppState();
  const { rows, isLoading } = useFleet();
  const [filter, setFilter] = useState('');
  const [ticked, setTicked] = useState<ReadonlySet<number>>(new Set());
  const [dialog, setDialog] = useState<'edit' | 'copy'>();
  const [report, setReport] = useState('');
  const wanted = filter.trim();
  const shown = rows.filter(
    ({ name, noradId }) => isPartOfName(name, wanted) || String(noradId).startsWith(wanted),
  );
  // An action never reaches a row that the filter hides.
  const selected = shown.filter(({ noradId }) => ticked.has(noradId));
  const tick = (noradIds: readonly number[], isOn: boolean): void => {
    const next = new Set(ticked);
    for (const noradId of noradIds) {
      if (isOn) next.add(noradId);
      else next.delete(noradId);
    }
    setTicked(next);
  };
  const remove = (): void => {
    const removed = new Set(selected.flatMap(({ links }) => links));
    editDraft(open, { links: currentDraft(open).scenario.links.filter((link) => !removed.has(link)) });
    setTicked(new Set());
    setReport(`Removed ${counted(removed.size, 'link')} of ${counted(selected.length, 'satellite')}.`);
  };
  const close = (): void => setDialog(undefined);
  return (
    <div className="fleet stack">
      <Group
        title="Fleet"
        note="Each satellite that has a link. Select some to edit them together. Nothing changes until you save."
      >
        <div className="row full wrap">
          <input
            type="search"
            aria-label="Filter the fleet"
            placeholder="Filter by name or number"
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
            // Enter would otherwise save the whole form.
            onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
          />
          <Tick
            isOn={shown.length > 0 && selected.length === shown.length}
            onChange={(isOn) =>
              tick(
                shown.map(({ noradId }) => noradId),
                isOn,
              )
            }
          >
            Select all
          </Tick>
          <span className="muted">
            {selected.length} of {shown.length} selected
          </span>
          <button
            type="button"
            className="push"
            disabled={selected.length === 0}
            onClick={() => setDialog('edit')}
          >
            Edit selected…
          </button>
          <button type="button" disabled={rows.length === 0} onClick={() => setDialog('copy')}>
            Copy a link…
          </button>
          <button type="button" disabled={selected.length === 0} onClick={remove}>
            Remove selected
          </button>
        </div>
      </Group>
      {shown.length > 0 ? (
        <FleetTable
          rows={shown}
          isLoading={isLoading}
          ticked={ticked}
          onTick={(noradId, isOn) => tick([noradId], isOn)}
        />
      ) : (
        <p className="muted">
          {rows.length > 0
            ? 'No satellite of the fleet matches the filter.'
            : 'No satellite has a link yet. Add one under Satellites.'}
        </p>
      )}
      <p className="muted" aria-live="polite">
        {report}
      </p>
      {dialog === 'edit' && <BulkEditDialog satellites={selected} onDone={setReport} onClose={close} />}
      {dialog === 'copy' && (
        <CopyLinkDialog fleet={rows} selected={selected} onDone={setReport} onClose={close} />
      )}
    </div>
  );
}
