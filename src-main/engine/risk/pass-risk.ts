import type { Segment } from '../acm/plan';
import { RAIN_MAX_PERCENT } from '../atmosphere/p618-rain';
import { findRuns, greatest, least } from '../base/arrays';
import { clamp } from '../base/units';
import type { Signal } from '../waveforms/signal';
import { RAREST_PERCENT } from './fade-table';
import { type FlownStep, flownSteps } from './flown-steps';
import { FlightThroughRipple } from './fly-through';
import { bearableDepth, type PassWeather, type WeatherState } from './pass-weather';
import { rainReachedChance } from './rain-onset';
import { rippleOdds } from './ripple-odds';

export interface PassRisk {
  readonly basis: PassWeather['basis'];
  /** For each segment, the chance that it stays above its threshold throughout; null while the link is down. */
  readonly holdPercents: readonly (number | null)[];
  /** Like the plan's own volume, this loses the acquisition time after each second below the threshold. */
  readonly expectedBits: number;
  /** At least this much is delivered on 95 % of such passes. */
  readonly sureBits: number;
}

const UNSURE_SHARE = 0.05;

/** The span between two states of the weather is cut into this many slices. */
const SLICES_PER_STATE = 3;

/** In rain as rare as this the fade outweighs scintillation, so a few strengths of turbulence will do. */
const HEAVY_RAIN_SHARE = 0.02;

/** Scintillation of the mean strength fades this deep less than once in 10¹¹ seconds. */
const SAFE_DEPTH = 10;

/** The highest availability that the rain model can vouch for. */
const MOST_HOLD_PERCENT = 100 - RAREST_PERCENT;

/** A narrow range of weathers, as the shares of the time in which it is worse than each end. */
interface WeatherSlice {
  readonly fromShare: number;
  readonly toShare: number;
  /** The bearable depth of scintillation in each step. */
  readonly depths: Float64Array;
}

/** A volume, and the share of passes that deliver it. */
interface Delivery {
  readonly bits: number;
  readonly share: number;
}

/** The steps of one transmitting segment, as the first and the one after the last. */
type StepRun = readonly [from: number, to: number];

/** What a plan does over all the slices of weather. */
interface Tally {
  readonly deliveries: Delivery[];
  /** The chance that each step is below its threshold at one instant. */
  readonly stepOutages: Float64Array;
  /** For each slice, the chance that each run fails. */
  readonly failChances: Float64Array[];
}

function bearableDepths(state: WeatherState, steps: readonly FlownStep[]): Float64Array {
  const depths = new Float64Array(steps.length);
  for (const [from, to] of findRuns(steps.length, (i) => steps[i].segment)) {
    const depthAt = bearableDepth(state, steps[from].signal);
    for (let i = from; i < to; i++) depths[i] = depthAt(steps[i].point);
  }
  return depths;
}

function blend(from: Float64Array, to: Float64Array, weight: number): Float64Array {
  const blended = new Float64Array(from.length);
  for (let i = 0; i < blended.length; i++) blended[i] = from[i] + weight * (to[i] - from[i]);
  return blended;
}

function sliceWeather({ states }: PassWeather, steps: readonly FlownStep[]): WeatherSlice[] {
  const depths = states.map((state) => bearableDepths(state, steps));
  const slices: WeatherSlice[] = [{ fromShare: 0, toShare: states[0].percent / 100, depths: depths[0] }];
  for (let state = 1; state < states.length; state++) {
    const worse = depths[state - 1];
    const better = depths[state];
    const firstShare = states[state - 1].percent / 100;
    const lastShare = states[state].percent / 100;
    // Within P.618's range a fade follows the logarithm of its percentage.
    const isLogarithmic = firstShare > 0 && states[state].percent <= RAIN_MAX_PERCENT;
    const shareAt = (weight: number): number =>
      isLogarithmic
        ? firstShare * (lastShare / firstShare) ** weight
        : firstShare + weight * (lastShare - firstShare);
    for (let slice = 0; slice < SLICES_PER_STATE; slice++) {
      const depths = blend(worse, better, (slice + 0.5) / SLICES_PER_STATE);
      slices.push({
        fromShare: shareAt(slice / SLICES_PER_STATE),
        toShare: shareAt((slice + 1) / SLICES_PER_STATE),
        depths,
      });
    }
  }
  return slices;
}

/** Flies the plan in each slice of weather, at each strength of turbulence. */
function flySlices(
  slices: readonly WeatherSlice[],
  steps: readonly FlownStep[],
  runs: readonly StepRun[],
  acquisitionMs: number,
): Tally {
  const flight = new FlightThroughRipple(steps, acquisitionMs);
  const fullBits = steps.reduce((sum, { bits }) => sum + bits, 0);
  const deliveries: Delivery[] = [];
  let losslessShare = 0;
  const stepOutages = new Float64Array(steps.length);
  const failChances = slices.map(({ fromShare, toShare, depths }) => {
    const chances = new Float64Array(runs.length);
    const leastDepth = least(depths);
    const { turbulences, fewTurbulences } = rippleOdds();
    for (const turbulence of toShare < HEAVY_RAIN_SHARE ? fewTurbulences : turbulences) {
      const share = (toShare - fromShare) * turbulence.share;
      if (leastDepth > SAFE_DEPTH * turbulence.strength) {
        losslessShare += share;
        continue;
      }
      flight.fly(depths, turbulence.strength);
      addOutages(stepOutages, flight.upChances, share);
      addFailChances(chances, flight, runs, turbulence.share);
      // Either the pass loses nothing, or it is taken to lose the mean of those that lose something.
      const lossChance = 1 - flight.holdChance(0, steps.length - 1);
      const lostBits = lossChance > 0 ? clamp((fullBits - flight.meanBits()) / lossChance, 0, fullBits) : 0;
      losslessShare += share * (1 - lossChance);
      if (lossChance > 0) deliveries.push({ bits: fullBits - lostBits, share: share * lossChance });
    }
    return chances;
  });
  deliveries.push({ bits: fullBits, share: losslessShare });
  return { deliveries, stepOutages, failChances };
}

function addFailChances(
  chances: Float64Array,
  flight: FlightThroughRipple,
  runs: readonly StepRun[],
  share: number,
): void {
  for (let run = 0; run < runs.length; run++)
    chances[run] += share * (1 - flight.holdChance(runs[run][0], runs[run][1] - 1));
}

function addOutages(outages: Float64Array, upChances: Float64Array, share: number): void {
  for (let i = 0; i < outages.length; i++) outages[i] += share * (1 - upChances[i]);
}

/** How long a segment stays about as weak as it is at its weakest. */
function exposedS(steps: readonly FlownStep[], stepOutages: Float64Array, [from, to]: StepRun): number {
  const worst = greatest(stepOutages.subarray(from, to));
  let sum = 0;
  for (let i = from; i < to; i++) sum += stepOutages[i] * steps[i].draws;
  return worst > 0 ? Math.max(0, sum / worst - 1) : 0;
}

function sureVolumeBits(deliveries: readonly Delivery[]): number {
  let share = 0;
  for (const delivery of deliveries.toSorted((a, b) => a.bits - b.bits)) {
    share += delivery.share;
    if (share > UNSURE_SHARE) return delivery.bits;
  }
  return 0;
}

/**
 * The odds of a plan in the weather that `drawWeather` simulates, worked out without drawing any.
 * The volumes take one draw of rain to last the whole pass. A segment's chance also allows for rain that worsens during it.
 */
export function passRisk(
  weather: PassWeather,
  segments: readonly Segment<Signal>[],
  acquisitionMs: number,
): PassRisk {
  const steps = flownSteps(weather, segments, acquisitionMs);
  const slices = steps.length > 0 ? sliceWeather(weather, steps) : [];
  const runs = findRuns(steps.length, (i) => steps[i].segment);
  const tally = flySlices(slices, steps, runs, acquisitionMs);

  // A segment that lies wholly outside today's pass has no steps, and cannot hold.
  const holdPercents = segments.map(({ mode }): number | null => (mode ? 0 : null));
  for (const [run, stepRun] of runs.entries()) {
    const durationS = weather.basis === 'climate' ? exposedS(steps, tally.stepOutages, stepRun) : 0;
    let reachedShare = 0;
    let failChance = 0;
    for (const [i, { toShare }] of slices.entries()) {
      const share = Math.max(reachedShare, rainReachedChance(toShare, durationS));
      failChance += (share - reachedShare) * tally.failChances[i][run];
      reachedShare = share;
    }
    holdPercents[steps[stepRun[0]].segment] = clamp(100 * (1 - failChance), 0, MOST_HOLD_PERCENT);
  }

  return {
    basis: weather.basis,
    holdPercents,
    expectedBits: tally.deliveries.reduce((sum, { bits, share }) => sum + bits * share, 0),
    sureBits: sureVolumeBits(tally.deliveries),
  };
}
