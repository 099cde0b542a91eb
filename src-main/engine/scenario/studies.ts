import { z } from 'zod';
import { between, identifier, label, placeFields, rules, whole } from './fields';
import { checkHasThreshold, waveformFields } from './waveform-fields';
import { weatherSchema } from './weather';

const noradId = whole(0, 999_999_999);

export const crossLinkSchema = z
  .strictObject({
    name: label.optional(),
    fromNoradId: noradId,
    toNoradId: noradId,
    /** The ray must stay this far above the Earth, where the air no longer matters. */
    grazingHeightKm: between(0, 10_000, 'km').default(100),
    ...waveformFields,
    eirpDbw: between(-100, 150, 'dBW'),
    gOverTDbPerK: between(-80, 80, 'dB/K'),
  })
  .superRefine(
    rules((link, complain) => {
      checkHasThreshold(link, complain);
      if (link.fromNoradId === link.toNoradId)
        complain(['toNoradId'], 'Choose another satellite than the first.');
    }),
  );

export const beamHoppingSchema = z.strictObject({
  /** Each beam carries this link. If it is left out, the first link is used. */
  linkId: identifier.optional(),
  /** Each cell's terminal has this station's antenna and receiver. If it is left out, the first station is used. */
  stationId: identifier.optional(),
  beams: whole(1, 32),
  beamwidthDeg: between(0.01, 90, '°'),
  slots: whole(1, 1024).default(32),
  objective: z.enum(['fairness', 'total'], { error: 'Choose "fairness" or "total".' }).default('fairness'),
  cells: z
    .array(
      z.strictObject({
        name: label,
        ...placeFields,
        demandMbps: between(0.000001, 1e6, 'Mbit/s'),
        weather: weatherSchema.optional(),
      }),
    )
    .min(1, 'Give at least one cell.')
    .max(200, 'Give at most 200 cells.'),
});

export type CrossLink = z.output<typeof crossLinkSchema>;
