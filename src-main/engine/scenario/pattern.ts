import { z } from 'zod';
import { between } from './fields';

export const MAX_PATTERN_POINTS = 70_000;

const ascending = (low: number, high: number): z.ZodType<number[]> =>
  z
    .array(between(low, high, '°'))
    .min(2, 'Give at least two angles.')
    .max(3601)
    .refine(
      (angles) => angles.every((deg, i) => i === 0 || deg > angles[i - 1]),
      'List the angles in ascending order.',
    );
const gains = z.array(between(-200, 120, 'dB')).max(MAX_PATTERN_POINTS);

const cut = z
  .strictObject({ kind: z.literal('cut'), offAxisDeg: ascending(0, 180), gainsDb: gains })
  .refine(({ offAxisDeg, gainsDb }) => offAxisDeg.length === gainsDb.length, {
    path: ['gainsDb'],
    error: 'Give one gain for each angle.',
  });

const grid = z
  .strictObject({
    kind: z.literal('grid'),
    /** Where the grid has the antenna's axis: at elevation 90°, or at azimuth 0° and elevation 0°. */
    axis: z.enum(['zenith', 'origin']),
    azimuthsDeg: ascending(-180, 360),
    elevationsDeg: ascending(-90, 90),
    /** The gains at every azimuth of the first elevation come first, then those of the next elevation. */
    gainsDb: gains,
  })
  .refine((value) => value.azimuthsDeg.length * value.elevationsDeg.length === value.gainsDb.length, {
    path: ['gainsDb'],
    error: 'Give one gain for each azimuth at each elevation.',
  });

/** Gains count down from the pattern's own peak, so they may be in dBi or relative. */
export const measuredPatternSchema = z.discriminatedUnion('kind', [cut, grid], {
  error: 'Choose the kind "cut" or "grid".',
});

/** The pattern's axis is fixed on the nadir. A satellite without one steers its beam at the station. */
export const satellitePatternSchema = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({ kind: z.literal('isoflux'), edgeElevationDeg: between(0, 89, '°').default(5) }),
    z.strictObject({ kind: z.literal('patch'), beamwidthDeg: between(1, 179, '°') }),
    cut,
    grid,
  ],
  { error: 'Choose the kind "isoflux", "patch", "cut" or "grid".' },
);

export type MeasuredPattern = z.output<typeof measuredPatternSchema>;
export type SatellitePattern = z.output<typeof satellitePatternSchema>;
