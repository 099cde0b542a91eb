import type { ReactElement } from 'react';
import { Group } from '../common/form/inputs';
import { parseCoordinate } from '../common/form/quantity';
import { Quantity, Text } from './bound-fields';
import { ClimateFields, IonosphereFields } from './climate-fields';
import { AntennaFields, ReceiverFields } from './receiver-fields';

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
      <AntennaFields />
      <ReceiverFields />
      <ClimateFields />
      <IonosphereFields />
    </>
  );
}
