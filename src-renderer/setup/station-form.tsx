import { Fragment, type ReactElement, useState } from 'react';
import presets from '../../resources/presets.json';
import type { Station } from '../../src-main/api/types';
import { useNowMs } from '../common/clock';
import { Choice, Group } from '../common/form/inputs';
import { parseCoordinate } from '../common/form/quantity';
import { AntennaFields } from './antenna-fields';
import { typicalEquipment } from './antenna-kinds';
import { BandFields } from './band-fields';
import { Quantity, Rows, Text, UtcTime, useForm } from './bound-fields';
import { ClimateFields, IonosphereFields } from './climate-fields';
import { DeviceFields } from './device-fields';
import { MaskEditor } from './mask-editor';
import { StationPatternFields } from './pattern-fields';
import { PlacePicker } from './place-picker';
import { ReceiverFields } from './receiver-fields';
import { SiteFields } from './site-fields';

const HOUR_MS = 3_600_000;

function AvailabilityFields(): ReactElement {
  const hourMs = useNowMs(HOUR_MS);
  const inHours = (hours: number): string => new Date(hourMs + hours * HOUR_MS).toISOString();
  return (
    <>
      <Group
        title="Between contacts"
        note="The gap between two contacts is the set-up time plus the slew of the slower axis."
      >
        <Quantity path="setupS" label="Set-up time" unit="s" placeholder="60" />
        <Quantity path="slew.azimuthDegPerS" label="Azimuth slew rate" unit="°/s" placeholder="Instant" />
        <Quantity path="slew.elevationDegPerS" label="Elevation slew rate" unit="°/s" placeholder="Instant" />
      </Group>
      <Group title="Maintenance">
        <Rows path="maintenance" noun="window" blank={{ start: inHours(1), end: inHours(2) }}>
          {(path, number) => (
            <>
              <UtcTime path={`${path}.start`} label={`Window ${number} starts`} />
              <UtcTime path={`${path}.end`} label={`Window ${number} ends`} />
              <Text path={`${path}.note`} label={`Window ${number} note`} />
            </>
          )}
        </Rows>
      </Group>
    </>
  );
}

function EquipmentFields(): ReactElement {
  const { get, set } = useForm();
  // The count is a key, so that the fields forget their choices when a preset replaces their figures.
  const [presetsTaken, setPresetsTaken] = useState(0);
  const takePreset = (index: string): void => {
    set(typicalEquipment(Number(index), get('') as Station));
    setPresetsTaken(presetsTaken + 1);
  };
  const typical = presets.map(
    ({ link, antennaName }, i) => [String(i), `${link.name}, ${antennaName}`] as const,
  );
  return (
    <Fragment key={presetsTaken}>
      <AntennaFields>
        <Choice
          label="Start from a typical antenna"
          isWide
          hint="Replaces the antenna and the receiver. Bands that you typed stay."
          value=""
          options={[['', 'Choose…'], ...typical]}
          onChange={takePreset}
        />
      </AntennaFields>
      <ReceiverFields />
    </Fragment>
  );
}

export function StationForm(): ReactElement {
  const { get, set } = useForm();
  return (
    <>
      <Group title="Station">
        <div className="full place">
          <div className="fields">
            <Text path="name" label="Name" isWide />
            <Quantity
              path="latitudeDeg"
              label="Latitude"
              unit="°"
              hint="47.88, or 47° 52′ 48″ N"
              parse={(text) => parseCoordinate(text, 'NS')}
            />
            <Quantity
              path="longitudeDeg"
              label="Longitude"
              unit="°"
              hint="East is positive"
              parse={(text) => parseCoordinate(text, 'EW')}
            />
            <Quantity path="altitudeM" label="Altitude" unit="m" placeholder="0" hint="Above sea level" />
            <Quantity path="minElevationDeg" label="Minimum elevation" unit="°" placeholder="5" />
          </div>
          <PlacePicker
            name={String(get('site') ?? get('name') ?? '')}
            latitudeDeg={get('latitudeDeg')}
            longitudeDeg={get('longitudeDeg')}
            onPick={set}
          />
        </div>
      </Group>
      <SiteFields />
      <EquipmentFields />
      <BandFields />
      <StationPatternFields />
      <MaskEditor />
      <AvailabilityFields />
      <DeviceFields />
      <ClimateFields />
      <IonosphereFields />
    </>
  );
}
