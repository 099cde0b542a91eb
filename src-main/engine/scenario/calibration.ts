import { z } from 'zod';
import { between, identifier, label, utcText } from './fields';
import type { Link } from './link';

const level = between(-200, 200, 'dB');

/** A correction to one link's C/N0 at one station: a bias, plus a curve over the elevations that were seen. */
export const calibrationSchema = z.strictObject({
  version: between(1, 1e6).int(),
  linkId: identifier.optional(),
  noradId: between(0, 999_999_999).int(),
  frequencyGhz: between(0.01, 350, 'GHz'),
  biasDb: level,
  curve: z
    .array(z.tuple([between(0, 90, '°'), level]))
    .min(1)
    .max(200)
    .refine(
      (points) => points.every(([elevationDeg], i) => i === 0 || elevationDeg >= points[i - 1][0]),
      'List the elevations in ascending order.',
    ),
  /**
   * The gain from the antenna's flange to the receiver's power meter. Comparisons use it, and the budget
   * never does.
   */
  receiverGainDb: between(-400, 400, 'dB').optional(),
  /** The uncalibrated clear-sky C/N0 at 30° and 1,000 km when it was fitted, to notice a later change of settings. */
  baselineDbHz: z.number().optional(),
  samples: z.number().optional(),
  unseenRmsDb: z.number().optional(),
  isSimulated: z.boolean().optional(),
  accepted: z.strictObject({ at: utcText, by: label }).optional(),
  withdrawn: z.strictObject({ at: utcText, by: label }).optional(),
});

export type Calibration = z.output<typeof calibrationSchema>;

/** A link that is given another satellite, or moved by more than 5 % in frequency, is no longer the one measured. */
export function isForLink({ linkId, noradId, frequencyGhz }: Calibration, link: Link): boolean {
  return (
    (linkId ?? link.id) === link.id &&
    noradId === link.noradId &&
    Math.abs(frequencyGhz / link.frequencyGhz - 1) <= 0.05
  );
}

/** The link's newest calibration that has not been withdrawn. */
export function activeCalibration(
  { calibrations = [] }: { readonly calibrations?: readonly Calibration[] },
  link: Link,
): Calibration | undefined {
  return calibrations.findLast((calibration) => !calibration.withdrawn && isForLink(calibration, link));
}
