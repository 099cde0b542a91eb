import { CRS } from 'leaflet';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import {
  CircleMarker,
  MapContainer,
  Polygon,
  Polyline,
  Rectangle,
  TileLayer,
  Tooltip,
  useMap,
} from 'react-leaflet';
import { feature, mesh } from 'topojson-client';
import atlas from 'world-atlas/countries-110m.json';
import { useAppState } from '../app-state';
import { flatten, type LatLng } from './flatten';
import './map.css';

type Topology = Parameters<typeof feature>[0];
const world = atlas as unknown as Topology;
const LAND = flatten(feature(world, world.objects.land));
const BORDERS = flatten(
  mesh(world, world.objects.countries as Parameters<typeof mesh>[1], (a, b) => a !== b),
);
const WORLD: LatLng[] = [
  [-90, -180],
  [90, 180],
];
const STREET_WORLD: LatLng[] = [
  [-65, -180],
  [75, 180],
];

function FitToBox({ bounds }: { bounds: LatLng[] }): null {
  const map = useMap();
  useEffect(() => {
    const observer = new ResizeObserver(() => {
      const isZoomedIn = map.getZoom() > map.getMinZoom() + 0.01;
      map.invalidateSize({ animate: false }).options.minZoom = -2;
      map.attributionControl.setPrefix(false);
      const fittingZoom = map.getBoundsZoom(bounds);
      if (!isZoomedIn) map.fitBounds(bounds, { animate: false });
      map.setMinZoom(fittingZoom);
    });
    observer.observe(map.getContainer());
    return () => observer.disconnect();
  }, [map, bounds]);
  return null;
}

/** Offline it is a plain latitude-longitude chart, which shows the poles. Street tiles need Mercator. */
export function WorldMap({ children }: { children: ReactNode }): ReactElement {
  const { preferences, tileUrl } = useAppState();
  const { streetMap } = preferences;
  return (
    <MapContainer
      key={String(streetMap)}
      className="world-map"
      crs={streetMap ? CRS.EPSG3857 : CRS.EPSG4326}
      center={[0, 0]}
      zoom={0}
      minZoom={0}
      maxZoom={streetMap ? 18 : 6}
      zoomSnap={0}
      maxBounds={WORLD}
      zoomAnimation={false}
    >
      <FitToBox bounds={streetMap ? STREET_WORLD : WORLD} />

      {streetMap ? (
        <TileLayer
          url={tileUrl}
          noWrap
          bounds={WORLD}
          minZoom={-2}
          minNativeZoom={0}
          attribution='© <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">OpenStreetMap</a> contributors'
        />
      ) : (
        <>
          <Rectangle bounds={WORLD} className="sea" interactive={false} />
          <Polygon
            positions={LAND}
            className="land"
            interactive={false}
            smoothFactor={0.3}
            attribution="Natural Earth"
          />
          <Polyline positions={BORDERS} className="border" interactive={false} />
        </>
      )}
      {children}
    </MapContainer>
  );
}

export function StationMarker({
  name,
  latitudeDeg,
  longitudeDeg,
}: {
  name: string;
  latitudeDeg: number;
  longitudeDeg: number;
}): ReactElement {
  return (
    <CircleMarker
      center={[latitudeDeg, longitudeDeg > 180 ? longitudeDeg - 360 : longitudeDeg]}
      radius={4}
      className="station"
      interactive={false}
    >
      <Tooltip permanent direction="left" className="map-label strong">
        {name}
      </Tooltip>
    </CircleMarker>
  );
}
