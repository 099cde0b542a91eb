import type { ReactElement } from 'react';
import { useMapEvent } from 'react-leaflet';
import { StationMarker, WorldMap } from '../common/map/world-map';

interface Props {
  readonly name: string;
  readonly latitudeDeg: unknown;
  readonly longitudeDeg: unknown;
  readonly onPick: (place: { latitudeDeg: number; longitudeDeg: number }) => void;
}

function Clicks({ onPick }: Pick<Props, 'onPick'>): null {
  useMapEvent('click', ({ latlng: { lat, lng } }) => {
    if (Math.abs(lat) <= 90 && Math.abs(lng) <= 180)
      onPick({ latitudeDeg: Number(lat.toFixed(4)), longitudeDeg: Number(lng.toFixed(4)) });
  });
  return null;
}

export function PlacePicker({ name, latitudeDeg, longitudeDeg, onPick }: Props): ReactElement {
  return (
    <div className="place-picker" title="Click to place the station; zoom in for a closer fit">
      <WorldMap>
        <Clicks onPick={onPick} />
        {typeof latitudeDeg === 'number' && typeof longitudeDeg === 'number' && (
          <StationMarker name={name} latitudeDeg={latitudeDeg} longitudeDeg={longitudeDeg} />
        )}
      </WorldMap>
    </div>
  );
}
