import { z } from 'zod';
import { between, label, polarization, rules } from './fields';
import { measuredPatternSchema } from './pattern';

export const DEFAULT_EFFICIENCY = 0.65;
export const MAX_STAGES = 8;

export const antennaSchema = z.strictObject({
  diameterM: between(0.01, 500, 'm').optional(),
  efficiency: between(0.01, 1).optional(),
  gainDbi: between(-30, 100, 'dBi').optional(),
  pointingErrorDeg: between(0, 90, '°').optional(),
  beamwidthDeg: between(0.001, 360, '°').optional(),
  /** If this is left out, the antenna matches the polarisation of each link. */
  polarization: polarization.optional(),
  tiltDeg: between(-90, 90, '°').optional(),
  axialRatioDb: between(0, 60, 'dB').optional(),
  /** If this is left out, the antenna tracks the satellite. */
  fixed: z
    .strictObject({ azimuthDeg: between(0, 360, '°').default(0), elevationDeg: between(0, 90, '°') })
    .optional(),
  /** If this is left out, the pattern is a parabolic main lobe under the reference envelope. */
  pattern: measuredPatternSchema.optional(),
});

const stage = z.strictObject({
  name: label.optional(),
  gainDb: between(-60, 100, 'dB'),
  noiseFigureDb: between(0, 60, 'dB'),
});

export const receiverSchema = z
  .strictObject({
    noiseTemperatureK: between(0, 100_000, 'K').optional(),
    stages: z
      .array(stage)
      .min(1, 'Give at least one stage.')
      .max(MAX_STAGES, `Give at most ${MAX_STAGES} stages.`)
      .optional(),
    gOverTDbPerK: between(-80, 80, 'dB/K').optional(),
    systemNoiseK: between(3, 100_000, 'K').optional(),
    gOverTElevationDeg: between(0, 90, '°').optional(),
    feedLossDb: between(0, 30, 'dB').default(0),
    groundNoiseK: between(0, 100_000, 'K').default(0),
  })
  .superRefine(
    rules((receiver, complain) => {
      const ways = (['noiseTemperatureK', 'stages', 'gOverTDbPerK'] as const).filter(
        (key) => receiver[key] !== undefined,
      );
      if (ways.length === 0)
        complain(
          ['noiseTemperatureK'],
          "Give the receiver's noise temperature, its stages, or a G/T (gOverTDbPerK).",
        );
      if (ways.length > 1) complain([ways[1]], `Give only one of ${ways.join(' and ')}.`);
      if (receiver.gOverTDbPerK === undefined) {
        for (const key of ['systemNoiseK', 'gOverTElevationDeg'] as const) {
          if (receiver[key] !== undefined)
            complain([key], 'This goes with a stated G/T (gOverTDbPerK) only.');
        }
        return;
      }
      if (receiver.systemNoiseK === undefined) {
        complain(
          ['systemNoiseK'],
          'A stated G/T needs the clear-sky system noise beside it, or a fade could add no noise.',
        );
      }
      for (const key of ['feedLossDb', 'groundNoiseK'] as const) {
        if (receiver[key] > 0) complain([key], 'A stated G/T already includes this. Leave it out.');
      }
    }),
  );

export type Antenna = z.output<typeof antennaSchema>;
export type Receiver = z.output<typeof receiverSchema>;
