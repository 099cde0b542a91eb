import type { Station } from '../../src-main/api/types';
import { UTC } from '../common/format';

type Bands = NonNullable<Station['bands']>;

/** About the share of its centre frequency that a Yagi or a feed covers on each side. */
const HALF_BAND_SHARE = 0.05;

/**
 * The bands of the wizard's antenna: the typical ones if they cover the frequency, or else one around it. An antenna
 * with no band would be given every link, at any frequency.
 */
export function bandsCovering(frequencyGhz: number, typical: Bands): Bands {
  if (typical.some(({ fromGhz, toGhz }) => fromGhz <= frequencyGhz && frequencyGhz <= toGhz)) return typical;
  const edgeGhz = (share: number): number => Number((frequencyGhz * (1 + share)).toPrecision(3));
  return [{ fromGhz: edgeGhz(-HALF_BAND_SHARE), toGhz: edgeGhz(HALF_BAND_SHARE) }];
}

/** Elements this close to the clock give a plan that is worth showing. */
const USABLE_AGE_MS = 7 * 86_400_000;

interface Times {
  readonly epochMs: number;
  readonly realMs: number;
  /** What the app's clock shows, or null if it is live. */
  readonly clockMs: number | null;
}

/** Where the clock must be for a first plan (null is live), and a sentence that says what became of it. */
export function clockForFirstPlan({ epochMs, realMs, clockMs }: Times): {
  toMs: number | null;
  text: string;
} {
  const isNearEpoch = (timeMs: number): boolean => Math.abs(epochMs - timeMs) < USABLE_AGE_MS;
  const day = (timeMs: number): string => UTC.full(timeMs).slice(0, 10);
  if (isNearEpoch(realMs)) return { toMs: null, text: clockMs === null ? '' : 'The clock is now live.' };
  if (clockMs !== null && isNearEpoch(clockMs))
    return { toMs: clockMs, text: `The elements are not current. The clock stays on ${day(clockMs)}.` };
  return {
    toMs: epochMs,
    text: `The elements are not current, so the clock is set to their date, ${day(epochMs)}.`,
  };
}
