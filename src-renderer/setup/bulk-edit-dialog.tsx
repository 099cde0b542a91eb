import { type ReactElement, useState } from 'react';
import { useAppState } from '../common/app-state';
import { FormModal } from '../common/form/form-modal';
import { Choice, type NumberEntry, QuantityInput } from '../common/form/inputs';
import { counted } from '../common/format';
import { editLinks } from './draft';
import type { FleetRow } from './use-fleet';

/** The limits are the schema's. They are checked here so that one slip does not become a fault in every link. */
const FIELDS = [
  { key: 'priority', label: 'Priority', unit: '', low: 0, high: 1_000_000 },
  { key: 'marginDb', label: 'Required margin', unit: 'dB', low: -20, high: 100 },
] as const;
type BulkField = (typeof FIELDS)[number];

function findRefusal({ low, high, unit }: BulkField, value: NumberEntry): string | undefined {
  const isSound = value === undefined || (typeof value === 'number' && value >= low && value <= high);
  return isSound ? undefined : `Enter a number from ${low} to ${high}${unit && ` ${unit}`}.`;
}

interface Props {
  readonly satellites: readonly FleetRow[];
  /** Takes a sentence that says what was done. */
  readonly onDone: (report: string) => void;
  readonly onClose: () => void;
}

export function BulkEditDialog({ satellites, onDone, onClose }: Props): ReactElement {
  const { open } = useAppState();
  const [typed, setTyped] = useState<Partial<Record<BulkField['key'], NumberEntry>>>({});
  const [linkName, setLinkName] = useState('');
  const allLinks = satellites.flatMap(({ links }) => links);
  const names = [...new Set(allLinks.flatMap(({ name }) => name ?? []))];
  const links = allLinks.filter(({ name }) => linkName === '' || name === linkName);
  const values = Object.entries(typed).filter(([, value]) => value !== undefined);
  const apply = async (): Promise<void> => {
    editLinks(open, links, Object.fromEntries(values));
    onDone(`Edited ${counted(links.length, 'link')}.`);
  };
  return (
    <FormModal
      title={`Edit ${counted(satellites.length, 'satellite')}`}
      submitLabel={`Apply to ${counted(links.length, 'link')}`}
      isDisabled={values.length === 0 || FIELDS.some((field) => findRefusal(field, typed[field.key]))}
      onSubmit={apply}
      onClose={onClose}
    >
      {() => (
        <div className="fields">
          {FIELDS.map((field) => (
            <QuantityInput
              key={field.key}
              label={field.label}
              unit={field.unit}
              placeholder="Unchanged"
              value={typed[field.key]}
              refusal={findRefusal(field, typed[field.key])}
              onChange={(value) => setTyped({ ...typed, [field.key]: value })}
            />
          ))}
          <Choice
            label="Which links"
            isWide
            value={linkName}
            options={[
              ['', 'All their links'],
              ...names.map((name) => [name, `Only those named ${name}`] as const),
            ]}
            onChange={setLinkName}
          />
        </div>
      )}
    </FormModal>
  );
}
