import { z } from 'zod';
import { between, identifier, label, rules } from './fields';

export const DEFAULT_EFFICIENCY = 0.65;

const antenna = z
  .strictObject({
    diameterM: between(0.01, 500, 'm').optional(),
    efficiency: between(0.01, 1).optional(),
    gainDbi: between(-30, 100, 'dBi').optional(),
  })
  .superRefine(
    rules((value, complain) => {
      if (value.diameterM === undefined && value.gainDbi === undefined) {
        complain(['diameterM'], "Give the dish's diameter, or the antenna's gain (gainDbi).");
      }
    }),
  );

const receiver = z.strictObject({
  noiseTemperatureK: between(0, 100_000, 'K'),
  feedLossDb: between(0, 30, 'dB').default(0),
  groundNoiseK: between(0, 100_000, 'K').default(0),
});

/** Local figures. Each replaces the one from the maps or a built-in site. */
export const typedClimateSchema = z.strictObject({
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

export const placeFields = {
  latitudeDeg: between(-90, 90, '°'),
  longitudeDeg: between(-180, 360, '°'),
  altitudeM: between(-500, 9000, 'm').default(0),
};

export const stationSchema = z.strictObject({
  id: identifier.optional(),
  name: label,
  ...placeFields,
  minElevationDeg: between(0, 90, '°').default(5),
  mask: z
    .array(
      z.tuple([between(0, 360, '°'), between(-10, 90, '°')], { error: 'Give [azimuthDeg, elevationDeg].' }),
    )
    .max(3601, 'Give at most 3,601 points.')
    .optional(),
  setupS: between(0, 86_400, 's').default(60),
  antenna,
  receiver,
  climate: typedClimateSchema.optional(),
});

export type Station = z.output<typeof stationSchema> & { readonly id: string };
export type TypedClimate = z.output<typeof typedClimateSchema>;
