import { z } from 'zod';
import { between, label, rules, utcText, whole } from './fields';

const HIGHEST_SUN_SYNCHRONOUS_KM = 5900;

const designSchema = z
  .strictObject({
    name: label,
    altitudeKm: between(160, 50_000, 'km'),
    inclinationDeg: between(0, 179.9, '°').optional(),
    /** Mean solar time at the ascending node; it makes the orbit sun-synchronous. */
    localTimeH: between(0, 24, 'h').optional(),
    /**
     * When the satellite crosses the equator northwards. For an orbit given by inclination,
     * `nodeLongitudeDeg` says where.
     */
    epoch: utcText.default('2026-01-01T00:00:00Z'),
    nodeLongitudeDeg: between(-180, 360, '°').optional(),
  })
  .superRefine(
    rules(({ altitudeKm, inclinationDeg, localTimeH, nodeLongitudeDeg }, complain) => {
      if ((inclinationDeg === undefined) === (localTimeH === undefined))
        complain(
          ['inclinationDeg'],
          'Give either an inclination, or the local time of a sun-synchronous orbit.',
        );
      if (localTimeH === undefined) return;
      if (nodeLongitudeDeg !== undefined)
        complain(['nodeLongitudeDeg'], 'The local time already sets this. Leave it out.');
      if (altitudeKm > HIGHEST_SUN_SYNCHRONOUS_KM)
        complain(
          ['altitudeKm'],
          `No circular orbit above ${HIGHEST_SUN_SYNCHRONOUS_KM} km is sun-synchronous.`,
        );
    }),
  );

const count = whole(0, 1000);

/** What holds for a satellite across its links. Days are UTC days. */
export const satelliteSchema = z
  .strictObject({
    noradId: whole(0, 999_999_999),
    design: designSchema.optional(),
    minDurationS: between(0, 86_400, 's').optional(),
    minContactsPerDay: count.optional(),
    maxContactsPerDay: count.optional(),
    dailyDataGbit: between(0, 1e9, 'Gbit').optional(),
    dailyTransmitS: between(0, 864_000, 's').optional(),
  })
  .refine(({ minContactsPerDay = 0, maxContactsPerDay = 1000 }) => minContactsPerDay <= maxContactsPerDay, {
    path: ['maxContactsPerDay'],
    error: 'This cannot be below the least number of contacts.',
  });

export type SatelliteSettings = z.output<typeof satelliteSchema>;
export type DesignOrbit = z.output<typeof designSchema>;
