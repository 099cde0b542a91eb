import type { ReactElement } from 'react';
import { parseCoordinate } from '../common/form/quantity';
import { Quantity } from './bound-fields';

export function PlaceFields({ path }: { path: string }): ReactElement {
  return (
    <>
      <Quantity
        path={`${path}.latitudeDeg`}
        label="Latitude"
        unit="°"
        parse={(text) => parseCoordinate(text, 'NS')}
      />
      <Quantity
        path={`${path}.longitudeDeg`}
        label="Longitude"
        unit="°"
        parse={(text) => parseCoordinate(text, 'EW')}
      />
      <Quantity path={`${path}.altitudeM`} label="Altitude" unit="m" placeholder="0" />
    </>
  );
}
