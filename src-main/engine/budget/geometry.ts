import { picked } from '../base/arrays';
import type { SkySeries } from '../interference/sky';
import type { Value } from './graph';

export const geometryAt = (geometry: Geometry, rows: Int32Array): Geometry => ({
  ...geometry,
  ...Object.fromEntries(
    Object.entries(geometry).flatMap(([key, values]) =>
      values instanceof Float64Array ? [[key, picked(values, rows)]] : [],
    ),
  ),
});

export interface Geometry extends SkySeries {
  readonly azimuthDeg?: Value;
  /** For a satellite with a measured grid. */
  readonly bodyAzimuthDeg?: Value;
  readonly elevationDeg: Value;
  readonly rangeKm: Value;
  readonly rangeRateKmPerS: Value;
  /** How far the rotator falls behind, where its rates or limits are known. */
  readonly lagDeg?: Value;
}
