import { z } from 'zod';
import { bitsPerSymbol, findModcod, MODULATIONS, nearestModcodName, selectModcods } from '../acm/modcods';
import type { Waveform } from '../budget/modem-rules';
import { between, type Complain, flag, identifier, label, polarization, rules } from './fields';
import { linkRuleSchema } from './override';

const modcods = z.preprocess(
  (value) => (typeof value === 'string' ? value.trim().toLowerCase() : value),
  z.union(
    [z.enum(['dvb-s2', 'dvb-s2x']), z.array(z.string().max(60)).min(1, 'List at least one MODCOD.').max(200)],
    {
      error: 'Give "dvb-s2", "dvb-s2x" or a list of names such as ["QPSK 1/2", "8PSK 3/4"].',
    },
  ),
);

const symbolRate = between(1e-6, 100_000, 'Mbaud');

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

const linkFields = z.strictObject({
  id: identifier.optional(),
  name: label.optional(),
  noradId: between(0, 999_999_999).int('Enter a whole number.'),
  frequencyGhz: between(0.01, 350, 'GHz'),
  eirpDbw: between(-100, 150, 'dBW').optional(),
  transmitter: transmitter.optional(),
  polarization: polarization.default('rhcp'),
  tiltDeg: between(-90, 90, '°').optional(),
  axialRatioDb: between(0, 60, 'dB').optional(),
  symbolRateMbaud: symbolRate.optional(),
  symbolRatesMbaud: z
    .array(symbolRate, { error: 'Give a list of rates.' })
    .min(1, 'List at least one rate.')
    .max(32, 'List at most 32 rates.')
    .optional(),
  informationRateMbps: between(1e-6, 1e6, 'Mbit/s').optional(),
  bandwidthMhz: between(1e-6, 200_000, 'MHz').optional(),
  bitRateMbps: between(1e-6, 1e6, 'Mbit/s').optional(),
  rollOff: between(0, 1).default(0.2),
  modcods: modcods.optional(),
  pilots: flag.default(false),
  implementationLossDb: between(0, 30, 'dB').optional(),
  thresholdsDb: z.record(z.string().max(60), between(-30, 50, 'dB')).optional(),
  backoffDb: z.record(z.string().max(60), between(0, 30, 'dB')).optional(),
  acquisitionS: between(0, 3600, 's').optional(),
  marginDb: between(-20, 100, 'dB').default(1.5),
  minDwellS: between(0, 3600, 's').default(5),
  objective: z
    .enum(['weather-case', 'expected-volume'], { error: 'Choose "weather-case" or "expected-volume".' })
    .optional(),
  priority: between(0, 1e6).default(1),
  rules: z.array(linkRuleSchema).max(100, 'Give at most 100 rules.').optional(),
});

type LinkFields = z.output<typeof linkFields>;

function checkNames(link: LinkFields, complain: Complain): void {
  const checkModcod = (path: readonly (string | number)[], name: string): void => {
    if (!findModcod(name))
      complain(path, `"${name}" is not a MODCOD. Did you mean "${nearestModcodName(name)}"?`);
  };
  for (const [index, name] of (Array.isArray(link.modcods) ? link.modcods : []).entries())
    checkModcod(['modcods', index], name);
  for (const name of Object.keys(link.thresholdsDb ?? {})) checkModcod(['thresholdsDb', name], name);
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
      ? waveformsOf({ ...link, bandwidthMhz: undefined }).map((waveform) => waveform.symbolRateMbaud)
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
  }),
);

function fitsAllocation(
  { bandwidthMhz = Number.POSITIVE_INFINITY, rollOff }: LinkFields,
  symbolRateMbaud: number,
): boolean {
  return symbolRateMbaud * (1 + rollOff) <= bandwidthMhz * (1 + 1e-12);
}

/** Every pairing of MODCOD and symbol rate that the link may use within its allocation. */
export function waveformsOf(link: LinkFields): Waveform[] {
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
  return (
    name ?? (frequencyGhz < 1 ? `${Number((frequencyGhz * 1000).toFixed(4))} MHz` : `${frequencyGhz} GHz`)
  );
}

export const seeksExpectedVolume = (link: Link): boolean =>
  link.objective === 'expected-volume' && link.modcods !== undefined;
