import { z } from 'zod';
import { findModcod, nearestModcodName } from '../acm/modcods';
import { between, flag, identifier, label, oneOf, rules } from './fields';

const modcods = z.preprocess(
  (value) => (typeof value === 'string' ? value.trim().toLowerCase() : value),
  z.union(
    [z.enum(['dvb-s2', 'dvb-s2x']), z.array(z.string().max(60)).min(1, 'List at least one MODCOD.').max(200)],
    {
      error: 'Give "dvb-s2", "dvb-s2x" or a list of names such as ["QPSK 1/2", "8PSK 3/4"].',
    },
  ),
);

export const linkSchema = z
  .strictObject({
    id: identifier.optional(),
    name: label.optional(),
    noradId: between(0, 999_999_999).int('Enter a whole number.'),
    frequencyGhz: between(0.01, 350, 'GHz'),
    eirpDbw: between(-100, 150, 'dBW'),
    polarization: oneOf(['rhcp', 'lhcp', 'horizontal', 'vertical', 'linear']).default('rhcp'),
    tiltDeg: between(-90, 90, '°').optional(),
    symbolRateMbaud: between(1e-6, 100_000, 'Mbaud').optional(),
    bitRateMbps: between(1e-6, 1e6, 'Mbit/s').optional(),
    rollOff: between(0, 1).default(0.2),
    modcods: modcods.optional(),
    pilots: flag.default(false),
    marginDb: between(-20, 100, 'dB').default(1.5),
    minDwellS: between(0, 3600, 's').default(5),
    priority: between(0, 1e6).default(1),
  })
  .superRefine(
    rules((link, complain) => {
      if (link.modcods && link.symbolRateMbaud === undefined) {
        complain(['symbolRateMbaud'], 'A link with MODCODs needs a symbol rate.');
      }
      for (const [index, name] of (Array.isArray(link.modcods) ? link.modcods : []).entries()) {
        if (!findModcod(name)) {
          complain(
            ['modcods', index],
            `"${name}" is not a MODCOD. Did you mean "${nearestModcodName(name)}"?`,
          );
        }
      }
    }),
  );

export type Link = z.output<typeof linkSchema> & { readonly id: string };

/** From the horizontal. Rain treats circular polarisation as 45°. */
export function polarizationTiltDeg({ polarization, tiltDeg }: Link): number {
  if (polarization === 'horizontal') return 0;
  if (polarization === 'vertical') return 90;
  return polarization === 'linear' ? (tiltDeg ?? 45) : 45;
}

export function linkLabel({ name, frequencyGhz }: Link): string {
  return (
    name ?? (frequencyGhz < 1 ? `${Number((frequencyGhz * 1000).toFixed(4))} MHz` : `${frequencyGhz} GHz`)
  );
}
