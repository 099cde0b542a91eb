import { z } from 'zod';
import { frequencyText } from '../../common/figures';
import { bitsPerSymbol, MODULATIONS, selectModcods } from '../waveforms/modcods';
import type { Waveform } from '../waveforms/waveform';
import { between, type Complain, identifier, label, polarization, rules, whole } from './fields';
import { interferenceSchema } from './interference';
import { linkRuleSchema } from './override';
import { satellitePatternSchema } from './pattern';
import { uplinkSchema } from './uplink';
import { checkModcod, checkWaveform, symbolRate, waveformFields } from './waveform-fields';

const transmitter = z
  .strictObject({
    powerDbw: between(-60, 60, 'dBW'),
    lineLossDb: between(0, 30, 'dB').default(0),
    antennaGainDbi: between(-30, 90, 'dBi'),
    pointingErrorDeg: between(0, 90, '°').optional(),
    beamwidthDeg: between(0.001, 360, '°').optional(),
  })
  .refine((value) => value.pointingErrorDeg === undefined || value.beamwidthDeg !== undefined, {
    path: ['beamwidthDeg'],
    error: 'A pointing error needs the beamwidth beside it.',
  });

/** On the power flux density at the ground: [elevationDeg, dBW/m²] pairs, linear between. */
const fluxLimit = z.strictObject({
  referenceKhz: between(0.001, 1e6, 'kHz'),
  points: z
    .array(z.tuple([between(0, 90, '°'), between(-300, 0, 'dBW/m²')]))
    .min(1, 'Give at least one point.')
    .max(100)
    .refine(
      (points) => points.every(([deg], i) => i === 0 || deg >= points[i - 1][0]),
      'List the elevations in ascending order.',
    ),
});

const linkFields = z.strictObject({
  id: identifier.optional(),
  name: label.optional(),
  noradId: whole(0, 999_999_999),
  ...waveformFields,
  eirpDbw: between(-100, 150, 'dBW').optional(),
  transmitter: transmitter.optional(),
  polarization: polarization.default('rhcp'),
  tiltDeg: between(-90, 90, '°').optional(),
  axialRatioDb: between(0, 60, 'dB').optional(),
  symbolRatesMbaud: z
    .array(symbolRate, { error: 'Give a list of rates.' })
    .min(1, 'List at least one rate.')
    .max(32, 'List at most 32 rates.')
    .optional(),
  informationRateMbps: between(1e-6, 1e6, 'Mbit/s').optional(),
  bandwidthMhz: between(1e-6, 200_000, 'MHz').optional(),
  thresholdsDb: z.record(z.string().max(60), between(-30, 50, 'dB')).optional(),
  backoffDb: z.record(z.string().max(60), between(0, 30, 'dB')).optional(),
  acquisitionS: between(0, 3600, 's').optional(),
  objective: z
    .enum(['weather-case', 'expected-volume'], { error: 'Choose "weather-case" or "expected-volume".' })
    .optional(),
  pattern: satellitePatternSchema.optional(),
  interference: z.array(interferenceSchema).max(100, 'Give at most 100 entries.').optional(),
  uplink: uplinkSchema.optional(),
  fluxLimit: fluxLimit.optional(),
  priority: between(0, 1e6).default(1),
  rules: z.array(linkRuleSchema).max(100, 'Give at most 100 rules.').optional(),
});

type LinkFields = z.output<typeof linkFields>;

function checkNames(link: LinkFields, complain: Complain): void {
  checkWaveform(link, complain);
  for (const name of Object.keys(link.thresholdsDb ?? {}))
    checkModcod(name, ['thresholdsDb', name], complain);
  for (const name of Object.keys(link.backoffDb ?? {})) {
    if (!MODULATIONS.includes(name))
      complain(['backoffDb', name], `Choose one of: ${MODULATIONS.join(', ')}.`);
  }
}

function checkRates(link: LinkFields, complain: Complain): void {
  const ways = (['symbolRateMbaud', 'symbolRatesMbaud', 'informationRateMbps'] as const).filter(
    (key) => link[key] !== undefined,
  );
  if (ways.length > 1) complain([ways[1]], `Give only one of ${ways.join(' and ')}.`);
  else if (!link.modcods && ways.length === 1 && ways[0] !== 'symbolRateMbaud')
    complain([ways[0]], 'This needs MODCODs to choose from.');
  else if (link.modcods && ways.length === 0)
    complain(
      ['symbolRateMbaud'],
      'A link with MODCODs needs a symbol rate, a list of them, or an information rate.',
    );
  else if (link.bandwidthMhz !== undefined) {
    const rates = link.modcods
      ? allowedWaveforms({ ...link, bandwidthMhz: undefined }).map((waveform) => waveform.symbolRateMbaud)
      : [link.symbolRateMbaud ?? 0];
    const narrowestMbaud = Math.min(...rates);
    if (rates.length > 0 && !fitsAllocation(link, narrowestMbaud)) {
      const neededMhz = Number((narrowestMbaud * (1 + link.rollOff)).toPrecision(5));
      complain(
        ['bandwidthMhz'],
        `With its roll-off the signal needs at least ${neededMhz} MHz. Widen this, or lower the rate.`,
      );
    }
  }
}

export const linkSchema = linkFields.superRefine(
  rules((link, complain) => {
    if ((link.eirpDbw === undefined) === (link.transmitter === undefined)) {
      complain(['eirpDbw'], 'Give either the EIRP, or a transmitter with its power and antenna gain.');
    }
    checkNames(link, complain);
    checkRates(link, complain);
    if (
      link.interference?.some(({ kind }) => kind !== 'sun') &&
      !link.modcods &&
      (link.symbolRateMbaud ?? link.bitRateMbps ?? link.bandwidthMhz) === undefined
    )
      complain(
        ['symbolRateMbaud'],
        "Interference needs the signal's width. Give a symbol rate, a bit rate or a bandwidth.",
      );
  }),
);

function fitsAllocation(
  { bandwidthMhz = Number.POSITIVE_INFINITY, rollOff }: LinkFields,
  symbolRateMbaud: number,
): boolean {
  return symbolRateMbaud * (1 + rollOff) <= bandwidthMhz * (1 + 1e-12);
}

/** Every pairing of MODCOD and symbol rate that the link may use within its allocation. */
export function allowedWaveforms(link: LinkFields): Waveform[] {
  const { informationRateMbps, symbolRatesMbaud = [link.symbolRateMbaud ?? 0] } = link;
  return selectModcods(link.modcods ?? [])
    .flatMap((modcod) => {
      const rates =
        informationRateMbps === undefined
          ? [...new Set(symbolRatesMbaud)]
          : [informationRateMbps / bitsPerSymbol(modcod, link.pilots)];
      return rates.map((symbolRateMbaud) => ({ modcod, symbolRateMbaud }));
    })
    .filter(({ symbolRateMbaud }) => fitsAllocation(link, symbolRateMbaud));
}

export type Link = z.output<typeof linkSchema> & { readonly id: string };

/** From the horizontal. Rain treats circular polarisation as 45°. */
export function polarizationTiltDeg({
  polarization,
  tiltDeg,
}: Pick<Link, 'polarization' | 'tiltDeg'>): number {
  if (polarization === 'horizontal') return 0;
  if (polarization === 'vertical') return 90;
  return polarization === 'linear' ? (tiltDeg ?? 45) : 45;
}

export function linkLabel({ name, frequencyGhz }: Link): string {
  return name ?? frequencyText(frequencyGhz);
}

export const seeksExpectedVolume = (link: Link): boolean =>
  link.objective === 'expected-volume' && link.modcods !== undefined;

/** Every width that the signal can have, narrowest first. A plain carrier has the one width 0. */
export function signalWidthsMhz(link: Link): number[] {
  if (!link.modcods) return [link.symbolRateMbaud ?? link.bitRateMbps ?? link.bandwidthMhz ?? 0];
  const ratesMbaud = new Set(allowedWaveforms(link).map(({ symbolRateMbaud }) => symbolRateMbaud));
  return [...ratesMbaud].sort((a, b) => a - b);
}

export const widestSignalMhz = (link: Link): number => Math.max(...signalWidthsMhz(link));
