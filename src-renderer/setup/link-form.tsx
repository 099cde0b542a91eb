import { type ReactElement, useState } from 'react';
import type { CatalogueEntry } from '../../src-main/api/types';
import { useApi } from '../common/api';
import { Group } from '../common/form/inputs';
import { Modal } from '../common/widgets';
import { Quantity, Select, Text, useForm } from './bound-fields';
import { ModcodList, ModcodSetChoice } from './modcod-fields';
import { SatelliteSearch } from './satellite-search';

export const POLARIZATIONS = {
  rhcp: 'Right-hand circular',
  lhcp: 'Left-hand circular',
  horizontal: 'Horizontal',
  vertical: 'Vertical',
  linear: 'Linear, at a tilt',
};

function SatelliteField(): ReactElement {
  const { get, set } = useForm();
  const noradId = get('noradId');
  const [isSearching, setSearching] = useState(noradId === undefined);
  const found = useApi<CatalogueEntry[]>('satellites', { text: String(noradId).slice(0, 20) }).data;
  const name = found?.find((entry) => entry.noradId === noradId)?.name;
  return (
    <>
      <Quantity path="noradId" label="Satellite number" hint={name ?? (found && 'No elements for it yet')} />
      <button type="button" onClick={() => setSearching(true)}>
        Find a satellite…
      </button>
      {isSearching && (
        <Modal title="Find a satellite" onClose={() => setSearching(false)}>
          <SatelliteSearch
            actionLabel="Choose"
            onPick={(entry) => {
              set({ noradId: entry.noradId });
              setSearching(false);
            }}
          />
        </Modal>
      )}
    </>
  );
}

export function LinkForm(): ReactElement {
  const { get } = useForm();
  const hasModcods = get('modcods') !== undefined;
  return (
    <>
      <Group title="Link">
        <SatelliteField />
        <Text path="name" label="Name" placeholder="Optional" />
        <Quantity path="priority" label="Priority" placeholder="1" hint="Weight of its bits" />
      </Group>
      <Group title="Transmitter" note='Type a unit if you like: "8212.5 MHz", "2 W".'>
        <Quantity path="frequencyGhz" label="Frequency" unit="GHz" />
        <Quantity path="eirpDbw" label="EIRP" unit="dBW" />
        <Select path="polarization" label="Polarisation" options={POLARIZATIONS} />
        {get('polarization') === 'linear' && (
          <Quantity path="tiltDeg" label="Tilt from horizontal" unit="°" placeholder="45" />
        )}
      </Group>
      <Group title="Waveform">
        <ModcodSetChoice />
        <Quantity path="symbolRateMbaud" label="Symbol rate" unit="Mbaud" />
        <Quantity path="rollOff" label="Roll-off" placeholder="0.2" />
        {hasModcods ? (
          <>
            <Select path="pilots" label="Pilots" options={{ false: 'Off', true: 'On' }} />
            <Quantity path="marginDb" label="Required margin" unit="dB" placeholder="1.5" />
            <Quantity path="minDwellS" label="Minimum dwell" unit="s" placeholder="5" />
          </>
        ) : (
          <Quantity path="bitRateMbps" label="Bit rate" unit="Mbit/s" hint="Gives Eb/N0" />
        )}
        <ModcodList />
      </Group>
    </>
  );
}
