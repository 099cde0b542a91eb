import { z } from 'zod';
import { between, label, placeFields } from './fields';

/** If these are left out, the interferer is in the link's own band. */
const band = {
  frequencyGhz: between(0.01, 350, 'GHz').optional(),
  bandwidthMhz: between(1e-6, 200_000, 'MHz').optional(),
};
const extraLossDb = between(0, 300, 'dB').optional();

const satellites = z
  .strictObject({
    kind: z.literal('satellites'),
    noradIds: z.array(between(0, 999_999_999).int()).max(50_000).optional(),
    /** Letter case is ignored. "STARLINK" takes the whole constellation. */
    namePrefix: label.optional(),
    /** Each satellite radiates this towards the station, wherever it is. */
    eirpDensityDbwPerHz: between(-200, 50, 'dBW/Hz'),
    ...band,
    extraLossDb,
  })
  .refine(({ noradIds, namePrefix }) => noradIds?.length || namePrefix, {
    path: ['namePrefix'],
    error: "Give the start of the satellites' names, or their numbers.",
  });

export const interferenceSchema = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({ kind: z.literal('fixed'), name: label.optional(), cToIDb: between(-50, 100, 'dB') }),
    z.strictObject({
      kind: z.literal('terrestrial'),
      name: label.optional(),
      ...placeFields,
      eirpDbw: between(-150, 150, 'dBW'),
      ...band,
      extraLossDb,
    }),
    satellites,
    /** The same link in the opposite polarisation. The isolation is the two antennas' together. */
    z.strictObject({ kind: z.literal('cross-polar'), isolationDb: between(0, 100, 'dB').default(27) }),
    z.strictObject({ kind: z.literal('sun') }),
  ],
  { error: 'Choose the kind "fixed", "terrestrial", "satellites", "cross-polar" or "sun".' },
);

export type Interference = z.output<typeof interferenceSchema>;

export const interferenceEntries = <Kind extends Interference['kind']>(
  { interference = [] }: { interference?: readonly Interference[] },
  kind: Kind,
): Extract<Interference, { kind: Kind }>[] =>
  interference.filter((entry): entry is Extract<Interference, { kind: Kind }> => entry.kind === kind);

/** Whether an entry for interfering satellites includes this satellite, by its number or by the start of its name. */
export const includesSatellite = (
  { noradIds, namePrefix }: z.output<typeof satellites>,
  { noradId, name }: { noradId: number; name: string },
): boolean =>
  Boolean(
    noradIds?.includes(noradId) || (namePrefix && name.toUpperCase().startsWith(namePrefix.toUpperCase())),
  );
