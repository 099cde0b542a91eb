import { z } from 'zod';
import { calibrationSchema } from './calibration';
import { radioSchema, rotatorSchema } from './devices';
import { between, identifier, label, note, placeFields, rules, utcText } from './fields';
import { antennaSchema, receiverSchema } from './receiver';

export const MAX_MASK_POINTS = 3601;

/** Local figures. Each replaces the one from the maps or a built-in site. */
const typedClimateSchema = z.strictObject({
  rainRateMmPerH: between(0, 300, 'mm/h').optional(),
  rainProbabilityPercent: between(0, 70, '%').optional(),
  rainHeightKm: between(0, 8, 'km').optional(),
  wetRefractivity: between(0, 200, 'N-units').optional(),
  temperatureK: between(180, 330, 'K').optional(),
  pressureHpa: between(250, 1100, 'hPa').optional(),
  vapourDensityGPerM3: between(0, 40, 'g/m³').optional(),
  medianVapourDensityGPerM3: between(0, 40, 'g/m³').optional(),
  integratedVapourKgPerM2: between(0, 100, 'kg/m²').optional(),
  medianIntegratedVapourKgPerM2: between(0, 100, 'kg/m²').optional(),
  cloudLiquidKgPerM2: between(0, 10, 'kg/m²').optional(),
  ductingPercent: between(0.01, 100, '%').optional(),
  waterFraction: between(0, 1).optional(),
});

const mask = z
  .array(
    z.tuple([between(0, 360, '°'), between(-10, 90, '°')], { error: 'Give [azimuthDeg, elevationDeg].' }),
  )
  .max(MAX_MASK_POINTS, 'Give at most 3,601 points.')
  .optional();

export const stationSchema = z
  .strictObject({
    id: identifier.optional(),
    name: label,
    /** Antennas that share this name share their place, mask and climate in the forms and on the map. */
    site: label.optional(),
    /** How many links of one satellite the antenna takes at once. Left out, it takes one. */
    receivers: between(1, 16).int('Enter a whole number.').optional(),
    ...placeFields,
    minElevationDeg: between(0, 90, '°').default(5),
    mask,
    /** The station does not transmit below this mask. */
    transmitMask: mask,
    setupS: between(0, 86_400, 's').default(60),
    /** If this is left out, the station takes every frequency. */
    bands: z
      .array(
        z
          .strictObject({ fromGhz: between(0.001, 400, 'GHz'), toGhz: between(0.001, 400, 'GHz') })
          .refine(({ fromGhz, toGhz }) => fromGhz <= toGhz, {
            path: ['toGhz'],
            error: 'The top of a band cannot be below its bottom.',
          }),
      )
      .max(50)
      .optional(),
    slew: z
      .strictObject({
        azimuthDegPerS: between(0.01, 1000, '°/s').optional(),
        elevationDegPerS: between(0.01, 1000, '°/s').optional(),
      })
      .optional(),
    maintenance: z
      .array(
        z
          .strictObject({ start: utcText, end: utcText, note: note.optional() })
          .refine(({ start, end }) => !(Date.parse(start) >= Date.parse(end)), {
            path: ['end'],
            error: 'The end must come after the start.',
          }),
      )
      .max(1000)
      .optional(),
    rotator: rotatorSchema.optional(),
    radio: radioSchema.optional(),
    antenna: antennaSchema.default({}),
    receiver: receiverSchema,
    climate: typedClimateSchema.optional(),
    /** Oldest first, withdrawn ones included. */
    calibrations: z.array(calibrationSchema).max(10_000).optional(),
    ionosphere: z
      .strictObject({
        verticalTecu: between(0, 1000, 'TECU').optional(),
        s4: between(0, 1).optional(),
        s4FrequencyGhz: between(0.03, 12, 'GHz').optional(),
      })
      .optional(),
  })
  .superRefine(
    rules(({ antenna, receiver }, complain) => {
      const hasGOverT = receiver.gOverTDbPerK !== undefined;
      if (!hasGOverT && antenna.diameterM === undefined && antenna.gainDbi === undefined) {
        complain(['antenna', 'diameterM'], "Give the dish's diameter, or the antenna's gain (gainDbi).");
      }
      if (hasGOverT && antenna.gainDbi !== undefined)
        complain(['antenna', 'gainDbi'], 'A stated G/T already sets the gain. Leave this out.');
    }),
  );

export type Station = z.output<typeof stationSchema> & { readonly id: string };
export type TypedClimate = z.output<typeof typedClimateSchema>;

export function coversFrequency({ bands = [] }: Station, frequencyGhz: number): boolean {
  return (
    bands.length === 0 || bands.some(({ fromGhz, toGhz }) => fromGhz <= frequencyGhz && frequencyGhz <= toGhz)
  );
}
