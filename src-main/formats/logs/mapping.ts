import { z } from 'zod';
import { InputError } from '../../engine/base/input-error';
import type { Pairing } from '../../engine/compare/whose-log';
import { between } from '../../engine/scenario/fields';
import { isTimeZone } from '../time';
import { TIME_FORMATS } from './time-formats';

export { TIME_FORMATS };

/** What a column holds, with its unit. */
export const READINGS = {
  cn0: 'C/N0, dB-Hz',
  esn0: 'Es/N0 or MER, dB',
  ebn0: 'Eb/N0, dB',
  snr: 'SNR in a bandwidth, dB',
  'power-dbm': 'Received power, dBm',
  'power-dbw': 'Received power, dBW',
  level: 'Uncalibrated level, dB',
  attenuation: 'Attenuation, dB',
  'doppler-hz': 'Doppler, Hz',
  'doppler-khz': 'Doppler, kHz',
  'range-rate': 'Range rate, km/s',
  'frequency-hz': 'Received frequency, Hz',
  'frequency-khz': 'Received frequency, kHz',
  'frequency-mhz': 'Received frequency, MHz',
  'frequency-ghz': 'Received frequency, GHz',
} as const;

export type Reading = keyof typeof READINGS;
export type TimeFormat = (typeof TIME_FORMATS)[number];

const heading = z.string().max(120);

/** How to read a log. Whatever is left out is guessed; an empty heading means "no such column". */
export const mappingSchema = z
  .strictObject({
    timeColumn: heading,
    dateColumn: heading,
    timeFormat: z.enum(TIME_FORMATS),
    year: between(1957, 2199).int(),
    timeZone: z.string().refine(isTimeZone, 'Give a zone such as UTC or Europe/Berlin.'),
    column: heading,
    quantity: z.enum(Object.keys(READINGS) as [Reading, ...Reading[]]),
    bandwidthHz: between(1e-3, 1e11, 'Hz'),
    /** Of a log that was received at one of a link's several symbol rates. */
    symbolRateMbaud: between(1e-6, 100_000, 'Mbaud'),
    /** Readings at or below it mean "no reading". */
    floor: z.number({ error: 'Enter a number.' }),
    lockColumn: heading,
    rainColumn: heading,
    modcodColumn: heading,
  })
  .partial();

export type LogMapping = z.output<typeof mappingSchema>;

/** Something that only the user can settle. The app asks at the field; the command line names its flag. */
export class LogQuestion extends InputError {
  constructor(field: keyof LogMapping, message: string) {
    super(message, [{ field, message }]);
  }
}

/** How a receiver's last log was read. */
export interface SavedColumnMapping extends Pairing {
  readonly layout: string;
  readonly mapping: LogMapping;
}
