import { type GeoPermissibleObjects, geoCircle, geoEquirectangular, geoPath } from 'd3-geo';
import type { LonLat } from '../../../src-main/api/types';

export type LatLng = [latitudeDeg: number, longitudeDeg: number];

const degrees = geoEquirectangular()
  .scale(180 / Math.PI)
  .translate([0, 0])
  .precision(0.05);

/** Leaflet draws on a plane. This cuts a shape on the sphere at the date line and closes it round the poles. */
export function flatten(shape: GeoPermissibleObjects): LatLng[][] {
  const parts: LatLng[][] = [];
  const ignore = (): void => {};
  geoPath(degrees, {
    moveTo: (x, y) => parts.push([[-y, x]]),
    lineTo: (x, y) => parts[parts.length - 1].push([-y, x]),
    beginPath: ignore,
    closePath: ignore,
    arc: ignore,
  })(shape);
  return parts;
}

export const flatTrack = (points: readonly LonLat[]): LatLng[][] =>
  flatten({ type: 'LineString', coordinates: [...points] });

export const flatCircle = (centre: LonLat, radiusDeg: number): LatLng[][] =>
  flatten(geoCircle().center(centre).radius(radiusDeg).precision(3)());
