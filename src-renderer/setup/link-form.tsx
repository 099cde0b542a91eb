import { type ReactElement, useState } from 'react';
import type { CatalogueEntry } from '../../src-main/api/types';
import { useApi } from '../common/api';
import { Group } from '../common/form/inputs';
import { Modal } from '../common/widgets';
import { Quantity, Text, useForm } from './bound-fields';
import { SatelliteSearch } from './satellite-search';
import { TransmitterFields } from './transmitter-fields';
import { ModemFields, PlanningFields, WaveformFields } from './waveform-fields';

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
      <TransmitterFields />
      <WaveformFields />
      {hasModcods && <PlanningFields />}
      {hasModcods && <ModemFields />}
    </>
  );
}
