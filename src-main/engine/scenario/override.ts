import { z } from 'zod';
import { isoTime, type UtcMs } from '../base/units';
import { findModcod } from '../waveforms/modcods';
import { between, note, rules, utcText } from './fields';

const SPAN_S = 400 * 86_400;

const overrideFields = {
  /** `release` hands an interval back to the planner, whatever came before it in the list. */
  kind: z.enum(['force', 'cap', 'margin', 'mute', 'release'], {
    error: 'Choose "force", "cap", "margin", "mute" or "release".',
  }),
  /** From the time of closest approach, so that the interval moves with the pass. Left out, these are AOS and LOS. */
  fromS: between(-SPAN_S, SPAN_S, 's').optional(),
  toS: between(-SPAN_S, SPAN_S, 's').optional(),
  modcod: z.string().max(60).optional(),
  /** Left out, a forced MODCOD takes the link's most robust rate. */
  symbolRateMbaud: between(1e-6, 100_000, 'Mbaud').optional(),
  marginDb: between(0.01, 100, 'dB').optional(),
  reason: note.optional(),
};

export type Override = z.output<z.ZodObject<typeof overrideFields>>;

const complete = rules<Override>(({ kind, fromS, toS, modcod, marginDb }, complain) => {
  if ((kind === 'force' || kind === 'cap') && !findModcod(modcod ?? ''))
    complain(['modcod'], 'Choose a MODCOD.');
  if (kind === 'margin' && marginDb === undefined) complain(['marginDb'], 'Enter the margin to add.');
  if (fromS !== undefined && toS !== undefined && toS <= fromS)
    complain(['toS'], 'The end must come after the start.');
});

export const overrideSchema = z.strictObject(overrideFields).superRefine(complete);

/** An override for every pass of a link that begins at or after `since`. */
export const linkRuleSchema = z
  .strictObject({ ...overrideFields, since: utcText.optional() })
  .superRefine(complete);

/** With `fixedOriginMs`, which a pass that never ends has, the interval is given in UTC. */
export function describeOverride(
  { kind, fromS, toS, modcod, symbolRateMbaud, marginDb }: Override,
  fixedOriginMs?: UtcMs,
): string {
  const action = {
    force: `Force ${modcod}${symbolRateMbaud ? ` at ${Number(symbolRateMbaud.toPrecision(6))} Mbaud` : ''}`,
    cap: `Cap at ${modcod}`,
    margin: `Add ${marginDb} dB of margin`,
    mute: 'Mute',
    release: 'Use the computed plan',
  }[kind];
  if (fromS === undefined && toS === undefined) return `${action} for the whole pass`;
  const at = (offsetS: number | undefined, end: string): string => {
    if (offsetS === undefined) return end;
    if (fixedOriginMs !== undefined) return `${isoTime(fixedOriginMs + 1000 * offsetS).slice(0, 19)}Z`;
    return `TCA ${offsetS < 0 ? '−' : '+'} ${Math.abs(offsetS)} s`;
  };
  return `${action} from ${at(fromS, 'AOS')} to ${at(toS, 'LOS')}`;
}
