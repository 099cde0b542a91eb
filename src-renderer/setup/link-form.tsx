import { Fragment, type ReactElement, useState } from 'react';
import presets from '../../resources/presets.json';
import { api, useGet } from '../common/api';
import { useAppState } from '../common/app-state';
import { Choice, Group } from '../common/form/inputs';
import { Modal } from '../common/widgets';
import { Quantity, Text, useForm } from './bound-fields';
import { CopyLinkDialog } from './copy-link-dialog';
import { currentDraft, section } from './draft';
import { InterferenceFields } from './interference-fields';
import { DownlinkBeamFields } from './pattern-fields';
import { RuleList } from './rule-list';
import { SatelliteFields } from './satellite-fields';
import { SatelliteSearch } from './satellite-search';
import { TransmitterFields } from './transmitter-fields';
import { TransmitterSearch } from './transmitter-search';
import { UplinkFields } from './uplink-fields';
import { useFleet } from './use-fleet';
import { ModemFields, PlanningFields, WaveformFields } from './waveform-fields';

function SatelliteField(): ReactElement {
  const { get, set } = useForm();
  const noradId = get('noradId');
  const [isSearching, setSearching] = useState(noradId === undefined);
  const found = useGet(api.satellites, { query: { text: String(noradId).slice(0, 20) } }).data;
  const design = currentDraft(useAppState().open).scenario.satellites?.find(
    (settings) => settings.noradId === noradId,
  )?.design;
  const name = design ? 'A design orbit' : found?.find((entry) => entry.noradId === noradId)?.name;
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

function CopyButton(): ReactElement {
  const { get } = useForm();
  const { rows } = useFleet();
  const [isCopying, setCopying] = useState(false);
  return (
    <>
      <button
        type="button"
        disabled={!rows.some(({ noradId }) => noradId === get('noradId'))}
        onClick={() => setCopying(true)}
      >
        Copy to other satellites…
      </button>
      {isCopying && (
        <CopyLinkDialog
          fleet={rows}
          sourceId={String(get('id'))}
          onDone={() => section.set('fleet')}
          onClose={() => setCopying(false)}
        />
      )}
    </>
  );
}

/** Everything about a link's radio, which a preset replaces. */
// biome-ignore format: a list
const RADIO_KEYS = [
  'eirpDbw', 'transmitter', 'tiltDeg', 'axialRatioDb', 'symbolRateMbaud', 'symbolRatesMbaud', 'informationRateMbps', 'bandwidthMhz',
  'bitRateMbps', 'requiredEbN0Db', 'rollOff', 'modcods', 'pilots', 'implementationLossDb', 'thresholdsDb', 'backoffDb',
];

export function LinkForm(): ReactElement {
  const { get, set } = useForm();
  const [presetsTaken, setPresetsTaken] = useState(0);
  const [isLookingUp, setLookingUp] = useState(false);
  const noradId = get('noradId');
  const hasModcods = get('modcods') !== undefined;
  const takePreset = (index: string): void => {
    set({ ...Object.fromEntries(RADIO_KEYS.map((key) => [key, undefined])), ...presets[Number(index)].link });
    setPresetsTaken(presetsTaken + 1);
  };
  return (
    <>
      <Group title="Link">
        <SatelliteField />
        <Text path="name" label="Name" placeholder="Optional" />
        <Quantity path="priority" label="Priority" placeholder="1" hint="Weight of its bits" />
        <Choice
          label="Start from a typical radio"
          value=""
          options={[['', 'Choose…'], ...presets.map(({ name }, i) => [String(i), name] as const)]}
          onChange={takePreset}
        />
        <button
          type="button"
          disabled={typeof noradId !== 'number'}
          title="Fetches the list from db.satnogs.org"
          onClick={() => setLookingUp(true)}
        >
          Look up in SatNOGS…
        </button>
        <CopyButton />
      </Group>
      <Fragment key={presetsTaken}>
        <TransmitterFields />
        <WaveformFields />
      </Fragment>
      {hasModcods && <PlanningFields />}
      {hasModcods && <ModemFields />}
      <DownlinkBeamFields />
      <InterferenceFields />
      <UplinkFields />
      <RuleList />
      {typeof noradId === 'number' && <SatelliteFields noradId={noradId} />}
      {isLookingUp && (
        <TransmitterSearch
          noradId={Number(noradId)}
          onClose={() => setLookingUp(false)}
          onPick={({ description, frequencyGhz }) => {
            set({ name: description || undefined, frequencyGhz });
            setLookingUp(false);
          }}
        />
      )}
    </>
  );
}
