import { type ReactElement, useState } from 'react';
import { typesetFixed } from '../../src-main/common/figures';
import { useAppState } from '../common/app-state';
import { type Column, DataTable } from '../common/data-table';
import type { NumberEntry } from '../common/form/inputs';
import { parseQuantity } from '../common/form/quantity';
import { UTC } from '../common/format';
import { Status } from '../common/status';
import { currentDraft, editLinks, section } from './draft';
import { describeLink, sharedPriority } from './fleet';
import type { FleetRow } from './use-fleet';

/** Sets the priority of all the satellite's links. Text that is not a number is kept, and refused on saving. */
function PriorityCell({ row }: { row: FleetRow }): ReactElement {
  const { open } = useAppState();
  const [typing, setTyping] = useState<string>();
  const { scenario, problems } = currentDraft(open);
  const priority: NumberEntry = sharedPriority(row.links);
  const refusal = problems.find(({ field }) =>
    row.links.some((link) => field === `links[${scenario.links.indexOf(link)}].priority`),
  );
  const type = (text: string): void => {
    const parsed = parseQuantity(text, '');
    setTyping(text);
    editLinks(open, row.links, { priority: 'value' in parsed ? parsed.value : text.trim() || undefined });
  };
  return (
    <input
      aria-label={`Priority of ${row.name}`}
      aria-invalid={refusal !== undefined || (typeof priority === 'string' && typing === undefined)}
      title={refusal?.message ?? "The weight of this satellite's bits when passes compete."}
      placeholder={priority === undefined ? 'Mixed' : '1'}
      autoComplete="off"
      value={typing ?? priority ?? ''}
      onChange={({ target }) => type(target.value)}
      onBlur={() => setTyping(undefined)}
    />
  );
}

function LinksCell({ row }: { row: FleetRow }): ReactElement {
  return (
    <span className="fleet-links" title={row.links.map(describeLink).join('\n')}>
      {row.links.map((link) => (
        <button key={link.id} type="button" className="link" onClick={() => section.set(link.id)}>
          <span>{describeLink(link)}</span>
        </button>
      ))}
    </span>
  );
}

function AgeCell({ row, isLoading }: { row: FleetRow; isLoading: boolean }): ReactElement | null {
  if (row.isDesign) return <span className="muted">Design orbit</span>;
  if (!row.elements) return isLoading ? null : <Status level="serious">No elements</Status>;
  const { age, epochMs } = row.elements;
  return (
    <Status level={age.status} title={`The epoch nearest to the clock is ${UTC.full(epochMs)} UTC.`}>
      {typesetFixed(Math.abs(age.days), 1)} d{age.days < 0 && ' ahead'}
    </Status>
  );
}

/** A satellite without elements sorts as the oldest, and a design orbit as the newest. */
function ageForSorting({ elements, isDesign }: FleetRow): number {
  if (isDesign) return 0;
  return elements ? Math.abs(elements.age.days) : Number.POSITIVE_INFINITY;
}

interface Props {
  readonly rows: readonly FleetRow[];
  readonly isLoading: boolean;
  readonly ticked: ReadonlySet<number>;
  readonly onTick: (noradId: number, isOn: boolean) => void;
}

export function FleetTable({ rows, isLoading, ticked, onTick }: Props): ReactElement {
  const columns: Column<FleetRow>[] = [
    {
      title: 'Satellite',
      width: '210px',
      sortBy: ({ name }) => name,
      cell: ({ noradId, name }) => (
        <label className="check" title={name}>
          <input
            type="checkbox"
            checked={ticked.has(noradId)}
            onChange={({ target }) => onTick(noradId, target.checked)}
          />
          {name}
        </label>
      ),
    },
    {
      title: 'Number',
      width: '90px',
      isNumber: true,
      sortBy: (row) => row.noradId,
      cell: (row) => row.noradId,
    },
    { title: 'Links', cell: (row) => <LinksCell row={row} /> },
    { title: 'Priority', width: '84px', cell: (row) => <PriorityCell key={row.noradId} row={row} /> },
    {
      title: 'Age of elements',
      width: '124px',
      sortBy: ageForSorting,
      cell: (row) => <AgeCell row={row} isLoading={isLoading} />,
    },
  ];
  return <DataTable label="Fleet" rows={rows} columns={columns} />;
}
