import { type ReactElement, useMemo, useState } from 'react';
import type { PassReport } from '../../src-main/api/types';
import { api, useGet } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { type Column, DataTable } from '../common/data-table';
import { counted } from '../common/format';
import { goTo } from '../common/navigation';
import { useRange } from '../common/schedule';
import { StationSelect } from '../common/station-select';
import { Pending } from '../common/widgets';
import { addLink } from '../setup/draft';
import { geometryColumns, SkippedList } from './pass-columns';
import { matches } from './pass-filter';

/** Every satellite that has elements, whether or not it has a link. */
export function CatalogueTable({ filter }: { filter: string }): ReactElement {
  const { open, catalogueSize } = useAppState();
  const { stations } = open.scenario;
  const [stationId, setStationId] = useState(stations[0].id);
  const [selected, setSelected] = useState<PassReport>();
  const query = useGet(api['catalogue-passes'], { query: { ...useRange(), stationId } });
  const format = useTimeFormat();
  const rows = useMemo(
    () => query.data?.passes.filter((pass) => matches(filter, pass.name, pass.noradId)) ?? [],
    [query.data, filter],
  );
  const columns = useMemo((): Column<PassReport>[] => {
    const { aos, length, peak, age } = geometryColumns(format);
    return [
      aos,
      { title: 'Satellite', sortBy: (pass) => pass.name, cell: (pass) => pass.name },
      {
        title: 'Number',
        width: '84px',
        isNumber: true,
        sortBy: (pass) => pass.noradId,
        cell: (pass) => pass.noradId,
      },
      length,
      peak,
      age,
    ];
  }, [format]);
  if (!query.data) return <Pending query={query} />;
  const { passes, total, skipped } = query.data;
  const planFor = ({ noradId }: PassReport): void => {
    addLink(open, noradId);
    goTo('setup');
  };
  return (
    <>
      <DataTable
        label="Passes of the catalogue"
        rows={rows}
        columns={columns}
        selected={selected}
        onSelect={setSelected}
        onOpen={planFor}
      />
      <footer>
        <span>
          {total > passes.length && `The first ${passes.length.toLocaleString('en')} of `}
          {counted(total, 'pass', 'passes')} of {counted(catalogueSize, 'satellite')}
        </span>
        {stations.length > 1 && <StationSelect value={stationId} onChange={setStationId} />}
        <SkippedList skipped={skipped} />
        <button
          type="button"
          className="push"
          disabled={!selected}
          onClick={() => selected && planFor(selected)}
        >
          Add a link for this satellite
        </button>
      </footer>
    </>
  );
}
