import { z } from 'zod';
import { between, rules } from './fields';

export const ADDRESS = /^(\[[\da-f:.]+\]|[\w.-]{1,253}):(\d{1,5})$/i;

export const address = z
  .string()
  .trim()
  .refine((text) => {
    const port = Number(ADDRESS.exec(text)?.[2]);
    return port >= 1 && port <= 65_535;
  }, 'Enter a host and a port, such as 127.0.0.1:4533.');

const [azimuth, elevation] = [between(-720, 720, '°').optional(), between(-90, 270, '°').optional()];

const rotatorFields = z.strictObject({
  address: address.optional(),
  minAzimuthDeg: azimuth,
  maxAzimuthDeg: azimuth,
  minElevationDeg: elevation,
  maxElevationDeg: elevation,
  parkAzimuthDeg: azimuth,
  parkElevationDeg: elevation,
});

/** The limits are mechanical, and have nothing to do with the horizon mask. */
export const rotatorSchema = rotatorFields.superRefine(
  rules((rotator, complain) => {
    for (const axis of ['Azimuth', 'Elevation'] as const) {
      const {
        [`min${axis}Deg` as const]: low = -1e3,
        [`max${axis}Deg` as const]: high = 1e3,
        [`park${axis}Deg` as const]: park,
      } = rotator;
      if (low > high) complain([`max${axis}Deg`], 'The upper limit cannot be below the lower.');
      if (park !== undefined && (park < low || park > high))
        complain([`park${axis}Deg`], 'Park within the travel limits.');
    }
    if ((rotator.parkAzimuthDeg === undefined) !== (rotator.parkElevationDeg === undefined))
      complain(
        [rotator.parkAzimuthDeg === undefined ? 'parkAzimuthDeg' : 'parkElevationDeg'],
        'A park position needs both angles.',
      );
  }),
);

export const radioSchema = z.strictObject({
  address: address.optional(),
  /** The converter's oscillator. The radio is tuned to the difference, whichever is the higher. */
  converterMhz: between(-400_000, 400_000, 'MHz').optional(),
});
