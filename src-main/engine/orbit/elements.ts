import { MS_PER_DAY, type TimeSpan, type UtcMs } from '../base/units';

/** SGP4 mean elements, as in a CCSDS OMM. A TLE is one spelling of them. */
export interface ElementSet {
  readonly noradId: number;
  /** Empty where the file gave none. */
  readonly name: string;
  readonly objectId: string;
  /** Keeps the epoch's microseconds as a fraction. */
  readonly epochMs: UtcMs;
  readonly meanMotionRevPerDay: number;
  readonly eccentricity: number;
  readonly inclinationDeg: number;
  readonly ascendingNodeDeg: number;
  readonly argumentOfPerigeeDeg: number;
  readonly meanAnomalyDeg: number;
  readonly bstarPerEarthRadius: number;
  readonly meanMotionDotRevPerDay2: number;
  readonly meanMotionDdotRevPerDay3: number;
  /** Made from a design orbit, so it has no age. */
  readonly isDesign?: true;
}

export interface Satellite {
  readonly noradId: number;
  readonly name: string;
  /** By ascending epoch, one for each epoch, never empty. */
  readonly sets: readonly ElementSet[];
}

export interface ElementAge {
  /** Negative before the epoch. */
  readonly days: number;
  readonly status: 'normal' | 'caution' | 'serious';
}

export const periodMs = (set: ElementSet): number => MS_PER_DAY / set.meanMotionRevPerDay;

/** Of two sets with one epoch, the later in the list wins. */
export function groupBySatellite(sets: readonly ElementSet[]): Satellite[] {
  const byId = new Map<number, Map<UtcMs, ElementSet>>();
  const names = new Map<number, string>();
  for (const set of sets) {
    const byEpoch = byId.get(set.noradId) ?? new Map<UtcMs, ElementSet>();
    byEpoch.set(set.epochMs, set);
    byId.set(set.noradId, byEpoch);
    if (set.name) names.set(set.noradId, set.name);
  }
  return [...byId].map(([noradId, byEpoch]) => {
    const sorted = [...byEpoch.values()].sort((a, b) => a.epochMs - b.epochMs);
    const name = sorted.findLast((set) => set.name)?.name ?? names.get(noradId) ?? String(noradId);
    return { noradId, name, sets: sorted };
  });
}

export function nearestSet({ sets }: Satellite, timeMs: UtcMs): ElementSet {
  return sets.reduce((best, set) =>
    Math.abs(set.epochMs - timeMs) <= Math.abs(best.epochMs - timeMs) ? set : best,
  );
}

/** Cuts a span into the parts in which each set has the nearest epoch. */
export function spansBySet({ sets }: Satellite, span: TimeSpan): (TimeSpan & { set: ElementSet })[] {
  const midpointMs = (index: number): UtcMs =>
    Math.round((sets[index - 1].epochMs + sets[index].epochMs) / 2);
  return sets
    .map((set, index) => ({
      set,
      fromMs: index === 0 ? span.fromMs : Math.max(span.fromMs, midpointMs(index)),
      toMs: index === sets.length - 1 ? span.toMs : Math.min(span.toMs, midpointMs(index + 1)),
    }))
    .filter((part) => part.fromMs < part.toMs);
}

/** SGP4 treats an orbit with a period of 225 minutes or more as deep space. */
const DEEP_SPACE_PERIOD_MS = 225 * 60_000;
// Drag ages the elements of a low orbit fast. In deep space it does not, so the elements last longer.
const NEAR_EARTH_AGE_LIMITS = { cautionDays: 3, seriousDays: 14 };
const DEEP_SPACE_AGE_LIMITS = { cautionDays: 14, seriousDays: 60 };

export function elementAge(set: ElementSet, timeMs: UtcMs): ElementAge {
  const days = set.isDesign ? 0 : (timeMs - set.epochMs) / MS_PER_DAY;
  const isNearEarth = periodMs(set) < DEEP_SPACE_PERIOD_MS;
  const { cautionDays, seriousDays } = isNearEarth ? NEAR_EARTH_AGE_LIMITS : DEEP_SPACE_AGE_LIMITS;
  const distanceDays = Math.abs(days);
  if (distanceDays > seriousDays) return { days, status: 'serious' };
  return { days, status: distanceDays > cautionDays ? 'caution' : 'normal' };
}
