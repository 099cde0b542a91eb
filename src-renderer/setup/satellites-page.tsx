import type { ReactElement } from 'react';
import { useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { counted } from '../common/format';
import { ImportElementsButton } from '../common/imports';
import { CelestrakFields } from './celestrak';
import { addDesignOrbit, addLink } from './draft';
import { SatelliteSearch } from './satellite-search';

export function SatellitesPage(): ReactElement {
  const { catalogueSize, open } = useAppState();
  return (
    <>
      <Group
        title="Satellites"
        note={`${counted(catalogueSize, 'satellite')}. Import TLE or OMM (CSV, JSON, XML, KVN), or drop the file on this window. Every set is kept, and each pass uses the nearest.`}
      >
        <div className="row full">
          <ImportElementsButton />
          <button type="button" onClick={() => addDesignOrbit(open)}>
            Add a design orbit
          </button>
        </div>
        <div className="full">
          <SatelliteSearch actionLabel="Add link" onPick={({ noradId }) => addLink(open, noradId)} />
        </div>
      </Group>
      <CelestrakFields />
    </>
  );
}
