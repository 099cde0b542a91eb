import { type ReactElement, useState } from 'react';
import { useAppState } from '../common/app-state';
import { FormModal } from '../common/form/form-modal';
import { Choice } from '../common/form/inputs';
import { counted } from '../common/format';
import { Tick } from '../common/widgets';
import { currentDraft, editDraft, newId } from './draft';
import { type CopyResult, copyLink, describeLink } from './fleet';
import { SatelliteSearch } from './satellite-search';
import type { FleetRow } from './use-fleet';

type Target = Pick<FleetRow, 'noradId' | 'name'>;

function describeCopy({ added, overwritten, passedOver }: CopyResult): string {
  const parts = [
    `${counted(added, 'link')} added`,
    overwritten > 0 && `${counted(overwritten, 'link')} overwritten`,
    passedOver > 0 && `${counted(passedOver, 'satellite')} passed over for having a link at this frequency`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

interface Props {
  readonly fleet: readonly FleetRow[];
  /** The satellites that start out ticked. */
  readonly selected?: readonly Target[];
  readonly sourceId?: string;
  /** Takes a sentence that says what was done. */
  readonly onDone: (report: string) => void;
  readonly onClose: () => void;
}

export function CopyLinkDialog({ fleet, selected = [], sourceId, onDone, onClose }: Props): ReactElement {
  const { open } = useAppState();
  const { links } = currentDraft(open).scenario;
  const [chosenId, setChosenId] = useState(sourceId);
  const [newcomers, setNewcomers] = useState<readonly Target[]>([]);
  const [noradIds, setNoradIds] = useState(selected.map(({ noradId }) => noradId));
  const [overwrites, setOverwrites] = useState(false);
  const source = links.find(({ id }) => id === chosenId) ?? fleet[0].links[0];
  const candidates = [...newcomers, ...fleet].filter(({ noradId }) => noradId !== source.noradId);
  const result = copyLink(links, { source, noradIds, overwrites }, () => newId('link'));
  const tick = (noradId: number, isOn: boolean): void =>
    setNoradIds([...noradIds.filter((other) => other !== noradId), ...(isOn ? [noradId] : [])]);
  const pick = (target: Target): void => {
    const isListed = [...newcomers, ...fleet].some(({ noradId }) => noradId === target.noradId);
    if (!isListed) setNewcomers([target, ...newcomers]);
    tick(target.noradId, true);
  };
  const copy = async (): Promise<void> => {
    editDraft(open, { links: result.links });
    onDone(describeCopy(result));
  };
  const changedCount = result.added + result.overwritten;
  return (
    <FormModal
      title="Copy a link to other satellites"
      submitLabel={`Copy to ${counted(changedCount, 'satellite')}`}
      isWide
      isDisabled={changedCount === 0}
      onSubmit={copy}
      onClose={onClose}
    >
      {() => (
        <>
          <Choice
            label="Link to copy"
            hint="Its standing overrides are not copied, and a satellite of the fleet keeps its priority."
            value={source.id}
            options={fleet.flatMap((row) =>
              row.links.map((link) => [link.id, `${row.name}: ${describeLink(link)}`] as const),
            )}
            onChange={setChosenId}
          />
          <div className="copy-targets">
            <fieldset className="group">
              <legend>Copy to</legend>
              <div className="stack">
                {candidates.length > 1 && (
                  <Tick
                    isOn={candidates.every(({ noradId }) => noradIds.includes(noradId))}
                    onChange={(isOn) => setNoradIds(isOn ? candidates.map(({ noradId }) => noradId) : [])}
                  >
                    All of these
                  </Tick>
                )}
                {candidates.map(({ noradId, name }) => (
                  <Tick
                    key={noradId}
                    isOn={noradIds.includes(noradId)}
                    onChange={(isOn) => tick(noradId, isOn)}
                  >
                    {name}
                  </Tick>
                ))}
              </div>
            </fieldset>
            <fieldset className="group">
              <legend>Add from the catalogue</legend>
              <SatelliteSearch actionLabel="Add" onPick={pick} />
            </fieldset>
          </div>
          <Tick isOn={overwrites} onChange={setOverwrites}>
            Overwrite a satellite's link at the same frequency
          </Tick>
          <p className="muted">What the copy will do: {describeCopy(result)}</p>
        </>
      )}
    </FormModal>
  );
}
