import { concatenate, picked } from '../base/arrays';
import type { OtherSatellites } from '../interference/sky';
import type { Track } from '../orbit/look-angles';
import type { OrbitSourceName } from '../orbit/trajectory';
import type { Value } from './graph';

/** What only a real pass can tell. Each is null where the station and the link do not have that effect. */
export interface PassEffects {
  /** Where the station lies about the satellite's nadir. A satellite with a measured grid needs it. */
  readonly bodyAzimuthDeg: Float64Array | null;
  /** How far the rotator falls behind the satellite. */
  readonly lagDeg: Float64Array | null;
  /** The angle between the beam and the Sun. */
  readonly sunOffsetDeg: Float64Array | null;
  readonly otherSatellites: OtherSatellites | null;
}

/** The geometry at some times of a pass. Every effect is a required field, so that no view can forget one. */
export interface PassGeometry extends Track, PassEffects {
  readonly kind: 'pass';
  readonly orbitSource: OrbitSourceName;
}

/** A direction and a range that belong to no pass. `leftOutAtPoint` names the effects that it cannot have. */
export interface PointGeometry {
  readonly kind: 'point';
  readonly elevationDeg: Value;
  readonly rangeKm: Value;
  readonly rangeRateKmPerS: Value;
  readonly azimuthDeg?: Value;
}

export type Geometry = PassGeometry | PointGeometry;

export const atPoint = (elevationDeg: Value, rangeKm: Value): PointGeometry => ({
  kind: 'point',
  elevationDeg,
  rangeKm,
  rangeRateKmPerS: 0,
});

const NO_EFFECTS: PassEffects = {
  bodyAzimuthDeg: null,
  lagDeg: null,
  sunOffsetDeg: null,
  otherSatellites: null,
};

export const passEffects = (geometry: Geometry): PassEffects =>
  geometry.kind === 'pass' ? geometry : NO_EFFECTS;

/** Makes each column of a new geometry from the same column of some others, which are all of one setup. */
function combineColumns(
  parts: readonly PassGeometry[],
  combine: (columns: Float64Array[]) => Float64Array,
): PassGeometry {
  const [first] = parts;
  const column = (pick: (part: PassGeometry) => Float64Array | null | undefined): Float64Array =>
    combine(parts.flatMap((part) => pick(part) ?? []));
  return {
    kind: 'pass',
    orbitSource: first.orbitSource,
    timeMs: column((part) => part.timeMs),
    azimuthDeg: column((part) => part.azimuthDeg),
    elevationDeg: column((part) => part.elevationDeg),
    rangeKm: column((part) => part.rangeKm),
    rangeRateKmPerS: column((part) => part.rangeRateKmPerS),
    bodyAzimuthDeg: first.bodyAzimuthDeg && column((part) => part.bodyAzimuthDeg),
    lagDeg: first.lagDeg && column((part) => part.lagDeg),
    sunOffsetDeg: first.sunOffsetDeg && column((part) => part.sunOffsetDeg),
    otherSatellites: first.otherSatellites && {
      nearestDeg: column((part) => part.otherSatellites?.nearestDeg),
      byWidth: first.otherSatellites.byWidth.map(({ widthMhz }, i) => ({
        widthMhz,
        inLineW: column((part) => part.otherSatellites?.byWidth[i].inLineW),
        offAxisW: column((part) => part.otherSatellites?.byWidth[i].offAxisW),
      })),
    },
  };
}

export const pickGeometryRows = (geometry: PassGeometry, rows: ArrayLike<number>): PassGeometry =>
  combineColumns([geometry], ([column]) => picked(column, rows));

/** Several stretches of one link at one station, end to end. There must be at least one. */
export const joinGeometries = (parts: readonly PassGeometry[]): PassGeometry =>
  parts.length === 1 ? parts[0] : combineColumns(parts, concatenate);
