import { scintillationCorrelation, withDeeperFades } from '../atmosphere/p1853-synthesis';
import { interpolate } from '../base/interpolation';
import { normalTail } from '../base/normal';
import { TURBULENCE_SHAPE } from '../weather/weather-draws';

// The odds of the scintillation that `drawWeather` simulates.
// A "depth" is a fade in standard deviations of the scintillation, as the term `drawnScintillation` is.

/** The depths that the tables cover. Beyond them a fade is certain, or as good as impossible. */
const LEAST_DEPTH = -16;
const GREATEST_DEPTH = 32;
const ENTRIES_PER_DEPTH = 100;
const ENTRIES = (GREATEST_DEPTH - LEAST_DEPTH) * ENTRIES_PER_DEPTH + 1;

/** A unit normal goes beyond this once in 10¹² draws. */
const NORMAL_LIMIT = 7;

/** A hazard that stands for a certain loss. It is finite, so that sums of hazards can be subtracted. */
const CERTAIN_HAZARD = 50;

/** One strength of turbulence that a pass may have, with the share of passes that it stands for. */
export interface Turbulence {
  readonly strength: number;
  readonly share: number;
}

export interface RippleOdds {
  readonly turbulences: readonly Turbulence[];
  /** The same distribution in coarser steps. */
  readonly fewTurbulences: readonly Turbulence[];
  /** By `depthEntry`, at a strength of 1: the chance that one second's fade is deeper. */
  readonly deeperChance: Float64Array;
  /** The same, given that the second before was not. It is −ln(1 − chance), so the values of a run of seconds add. */
  readonly hazard: Float64Array;
  /** The mean chance of a deeper fade over all strengths, while the depth runs evenly from one value to another. */
  readonly meanDeeperChance: (fromDepth: number, toDepth: number) => number;
}

export function depthEntry(depth: number): number {
  if (depth >= GREATEST_DEPTH) return ENTRIES - 1;
  if (depth <= LEAST_DEPTH) return 0;
  return ((depth - LEAST_DEPTH) * ENTRIES_PER_DEPTH + 0.5) | 0;
}

const depthAtEntry = (entry: number): number => LEAST_DEPTH + entry / ENTRIES_PER_DEPTH;

/** The gamma distribution of the strength, at even steps. */
function turbulences(first: number, step: number, count: number): Turbulence[] {
  const strengths = Array.from({ length: count }, (_, i) => first + step * i);
  const densities = strengths.map(
    (strength) => strength ** (TURBULENCE_SHAPE - 1) * Math.exp(-TURBULENCE_SHAPE * strength),
  );
  const total = densities.reduce((sum, density) => sum + density, 0);
  return strengths.map((strength, i) => ({ strength, share: densities[i] / total }));
}

/** The chance that the first of two correlated unit normals is below a level and the second above: twice Owen's T. */
function crossingChance(level: number, correlation: number): number {
  const reach = Math.sqrt((1 - correlation) / (1 + correlation));
  const steps = 20;
  let sum = 0;
  for (let step = 0; step < steps; step++) {
    const spread = 1 + ((reach * (step + 0.5)) / steps) ** 2;
    sum += Math.exp((-level * level * spread) / 2) / spread;
  }
  return (sum * reach) / (steps * Math.PI);
}

/** The chance over all strengths, and its integral over the depth, which gives the mean between any two depths. */
function averageOverStrengths(
  strengths: readonly Turbulence[],
  deeperChance: Float64Array,
): RippleOdds['meanDeeperChance'] {
  const chances = deeperChance.map((_, entry) =>
    strengths.reduce(
      (sum, { strength, share }) => sum + share * deeperChance[depthEntry(depthAtEntry(entry) / strength)],
      0,
    ),
  );
  // Summed from the deep end, so that small chances keep their digits.
  const integral = new Float64Array(ENTRIES);
  for (let entry = ENTRIES - 2; entry >= 0; entry--)
    integral[entry] = integral[entry + 1] + (chances[entry] + chances[entry + 1]) / (2 * ENTRIES_PER_DEPTH);
  const integralFrom = (depth: number): number => {
    if (depth >= GREATEST_DEPTH) return 0;
    if (depth <= LEAST_DEPTH) return integral[0] + LEAST_DEPTH - depth;
    const entry = depthEntry(depth);
    return integral[entry] - chances[entry] * (depth - depthAtEntry(entry));
  };
  return (fromDepth, toDepth) =>
    Math.abs(toDepth - fromDepth) < 5 / ENTRIES_PER_DEPTH
      ? chances[depthEntry((fromDepth + toDepth) / 2)]
      : (integralFrom(fromDepth) - integralFrom(toDepth)) / (toDepth - fromDepth);
}

function tabulate(): RippleOdds {
  const correlation = scintillationCorrelation();
  const levels = Array.from({ length: 100 * NORMAL_LIMIT + 1 }, (_, i) => i / 50 - NORMAL_LIMIT);
  const depths = levels.map(withDeeperFades);
  const deeperChance = new Float64Array(ENTRIES);
  const hazard = new Float64Array(ENTRIES);
  for (let entry = 0; depthAtEntry(entry) < depths[depths.length - 1] && entry < ENTRIES; entry++) {
    const isCertain = depthAtEntry(entry) <= depths[0];
    const level = interpolate(depths, levels, depthAtEntry(entry));
    deeperChance[entry] = isCertain ? 1 : normalTail(level);
    hazard[entry] = isCertain
      ? CERTAIN_HAZARD
      : -Math.log1p(-crossingChance(level, correlation) / normalTail(-level));
  }
  // Under one pass in 1,000 lies outside these.
  const strengths = turbulences(0.375, 0.25, 9);
  return {
    turbulences: strengths,
    fewTurbulences: turbulences(0.6, 0.45, 4),
    deeperChance,
    hazard,
    meanDeeperChance: averageOverStrengths(strengths, deeperChance),
  };
}

let tables: RippleOdds | undefined;

/** The tables are made on first use, which keeps them out of the program's start. */
export function rippleOdds(): RippleOdds {
  tables ??= tabulate();
  return tables;
}
