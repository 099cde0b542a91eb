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

const azimuth = between(-720, 720, '°').optional();
const elevation = between(-90, 270, '°').optional();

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
      // A limit that is left out is put beyond any angle that the fields accept.
      const low = rotator[`min${axis}Deg`] ?? -1e3;
      const high = rotator[`max${axis}Deg`] ?? 1e3;
      const park = rotator[`park${axis}Deg`];
      if (low > high) complain([`max${axis}Deg`], 'The upper limit cannot be below the lower.');
      if (park !== undefined && (park < low || park > high))
        complain([`park${axis}Deg`], 'Park within the travel limits.');
    }
    const hasParkAzimuth = rotator.parkAzimuthDeg !== undefined;
    const hasParkElevation = rotator.parkElevationDeg !== undefined;
    if (hasParkAzimuth !== hasParkElevation) {
      const missingField = hasParkAzimuth ? 'parkElevationDeg' : 'parkAzimuthDeg';
      complain([missingField], 'A park position needs both angles.');
    }
  }),
);

export const radioSchema = z.strictObject({
  address: address.optional(),
  /** The converter's oscillator. The radio is tuned to the difference, whichever is the higher. */
  converterMhz: between(-400_000, 400_000, 'MHz').optional(),
});
