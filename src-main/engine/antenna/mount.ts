import { InputError } from '../base/input-error';
import type { Pointing } from '../base/pointing';
import { clamp } from '../base/units';
import type { Station } from '../scenario/station';

export interface Limits {
  readonly minAzimuthDeg: number;
  readonly maxAzimuthDeg: number;
  readonly minElevationDeg: number;
  readonly maxElevationDeg: number;
}

/** An azimuth-elevation mount: where it can go, and how fast. */
export interface Mount extends Limits {
  readonly azimuthDegPerS: number;
  readonly elevationDegPerS: number;
}

export const LIMIT_KEYS = ['minAzimuthDeg', 'maxAzimuthDeg', 'minElevationDeg', 'maxElevationDeg'] as const;

const INSTANT_DEG_PER_S = 1e6;
/** The rate assumed for a real rotator whose rates have not been typed. Hamlib does not report them. */
const TYPICAL_DEG_PER_S = 6;

/**
 * The mount that the budget assumes. There is none for a fixed antenna, or until a rate or a limit is typed.
 * A rate or limit that is left out does not restrict the mount.
 */
export function plannedMount({ slew = {}, rotator = {}, antenna }: Station): Mount | undefined {
  const settings = [slew.azimuthDegPerS, slew.elevationDegPerS, ...LIMIT_KEYS.map((key) => rotator[key])];
  const isNothingTyped = settings.every((value) => value === undefined);
  if (antenna.fixed || isNothingTyped) return undefined;
  return {
    minAzimuthDeg: rotator.minAzimuthDeg ?? -360,
    maxAzimuthDeg: rotator.maxAzimuthDeg ?? 720,
    minElevationDeg: rotator.minElevationDeg ?? Math.min(0, rotator.maxElevationDeg ?? 0),
    maxElevationDeg: rotator.maxElevationDeg ?? Math.max(90, rotator.minElevationDeg ?? 0),
    azimuthDegPerS: slew.azimuthDegPerS ?? INSTANT_DEG_PER_S,
    elevationDegPerS: slew.elevationDegPerS ?? INSTANT_DEG_PER_S,
  };
}

/**
 * The mount that real hardware is driven as. Each limit is the tighter of the typed one and the one the daemon reports.
 * Throws if a limit is known from neither, so that nothing moves.
 */
export function drivenMount({ slew = {}, rotator = {} }: Station, reported?: Limits): Mount {
  const limit = (key: keyof Limits): number => {
    const known = [rotator[key], reported?.[key]].filter((value) => value !== undefined);
    if (known.length === 0)
      throw new InputError("It does not report its limits. Type all four in the station's settings.");
    return key.startsWith('min') ? Math.max(...known) : Math.min(...known);
  };
  const minAzimuthDeg = limit('minAzimuthDeg');
  const maxAzimuthDeg = limit('maxAzimuthDeg');
  const minElevationDeg = limit('minElevationDeg');
  const maxElevationDeg = limit('maxElevationDeg');
  if (minAzimuthDeg > maxAzimuthDeg || minElevationDeg > maxElevationDeg)
    throw new InputError('Its own limits and the typed ones leave it nowhere to go.');
  return {
    minAzimuthDeg,
    maxAzimuthDeg,
    minElevationDeg,
    maxElevationDeg,
    azimuthDegPerS: slew.azimuthDegPerS ?? TYPICAL_DEG_PER_S,
    elevationDegPerS: slew.elevationDegPerS ?? TYPICAL_DEG_PER_S,
  };
}

export const withinLimits = ({ azimuthDeg, elevationDeg }: Pointing, limits: Limits): Pointing => ({
  azimuthDeg: clamp(azimuthDeg, limits.minAzimuthDeg, limits.maxAzimuthDeg),
  elevationDeg: clamp(elevationDeg, limits.minElevationDeg, limits.maxElevationDeg),
});
