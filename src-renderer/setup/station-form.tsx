import type { ReactElement } from 'react';
import { Group } from '../common/form/inputs';
import { parseCoordinate } from '../common/form/quantity';
import { Quantity, Text } from './bound-fields';
import { ClimateFields } from './climate-fields';

export function StationForm(): ReactElement {
  return (
    <>
      <Group title="Station">
        <Text path="name" label="Name" />
        <Quantity
          path="latitudeDeg"
          label="Latitude"
          unit="°"
          hint="North is positive"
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
        <Quantity
          path="setupS"
          label="Set-up time"
          unit="s"
          placeholder="60"
          hint="Least gap between contacts"
        />
      </Group>
      <Group title="Antenna">
        <Quantity path="antenna.diameterM" label="Dish diameter" unit="m" />
        <Quantity path="antenna.efficiency" label="Efficiency" placeholder="0.65" />
        <Quantity path="antenna.gainDbi" label="Stated gain" unit="dBi" hint="Replaces the dish's gain" />
      </Group>
      <Group title="Receiver">
        <Quantity path="receiver.noiseTemperatureK" label="Receiver noise" unit="K" />
        <Quantity path="receiver.feedLossDb" label="Feed loss" unit="dB" placeholder="0" />
        <Quantity path="receiver.groundNoiseK" label="Ground noise" unit="K" placeholder="0" />
      </Group>
      <ClimateFields />
    </>
  );
}
