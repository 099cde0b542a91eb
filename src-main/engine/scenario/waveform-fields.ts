import { z } from 'zod';
import { findModcod, nearestModcodName } from '../waveforms/modcods';
import { between, type Complain, flag } from './fields';

const modcods = z.preprocess(
  (value) => (typeof value === 'string' ? value.trim().toLowerCase() : value),
  z.union(
    [z.enum(['dvb-s2', 'dvb-s2x']), z.array(z.string().max(60)).min(1, 'List at least one MODCOD.').max(200)],
    {
      error: 'Give "dvb-s2", "dvb-s2x" or a list of names such as ["QPSK 1/2", "8PSK 3/4"].',
    },
  ),
);

export const symbolRate = between(1e-6, 100_000, 'Mbaud');

/** What a downlink, an uplink and a cross-link all have. */
export const waveformFields = {
  frequencyGhz: between(0.01, 350, 'GHz'),
  symbolRateMbaud: symbolRate.optional(),
  bitRateMbps: between(1e-6, 1e6, 'Mbit/s').optional(),
  /** With `bitRateMbps`, it gives a link without MODCODs a margin. */
  requiredEbN0Db: between(-10, 60, 'dB').optional(),
  rollOff: between(0, 1).default(0.2),
  modcods: modcods.optional(),
  pilots: flag.default(false),
  implementationLossDb: between(0, 30, 'dB').optional(),
  marginDb: between(-20, 100, 'dB').default(1.5),
  minDwellS: between(0, 3600, 's').default(5),
};

export type WaveformFields = z.output<z.ZodObject<typeof waveformFields>>;

export function checkModcod(name: string, path: readonly (string | number)[], complain: Complain): void {
  if (!findModcod(name))
    complain(path, `"${name}" is not a MODCOD. Did you mean "${nearestModcodName(name)}"?`);
}

export function checkWaveform(
  { modcods: names, requiredEbN0Db, bitRateMbps }: WaveformFields,
  complain: Complain,
): void {
  if (Array.isArray(names)) {
    for (const [index, name] of names.entries()) checkModcod(name, ['modcods', index], complain);
  }
  if (requiredEbN0Db !== undefined && !names && bitRateMbps === undefined)
    complain(['bitRateMbps'], 'A required Eb/N0 needs the bit rate beside it.');
}

/** Checks the waveform, and also that it gives a threshold. This is for links that are of no use without a margin. */
export function checkHasThreshold(fields: WaveformFields, complain: Complain): void {
  checkWaveform(fields, complain);
  if (fields.modcods && fields.symbolRateMbaud === undefined)
    complain(['symbolRateMbaud'], 'MODCODs need a symbol rate.');
  if (!fields.modcods && fields.requiredEbN0Db === undefined)
    complain(['requiredEbN0Db'], 'Give MODCODs, or a bit rate with the Eb/N0 that it needs.');
}
