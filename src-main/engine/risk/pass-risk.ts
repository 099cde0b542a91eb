import type { Segment } from '../acm/plan';
import { RAIN_MAX_PERCENT } from '../atmosphere/p618-rain';
import { findRuns } from '../base/arrays';
import { clamp } from '../base/units';
import type { Signal } from '../waveforms/signal';
import { RAREST_PERCENT } from './fade-table';
import { type FlownStep, flownSteps } from './flown-steps';
import { bearableDepth, type PassWeather, type WeatherState } from './pass-weather';
import { rainReachedChance } from './rain-onset';
import { depthEntry, rippleOdds } from './ripple-odds';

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

/** What all the slices add up to. */
interface Tally {
  readonly deliveries: Delivery[];
  /** The chance that each step is below its threshold at one instant. */
  readonly stepOutages: Float64Array;
}

function bearableDepths(state: WeatherState, steps: readonly FlownStep[]): Float64Array {
  const depths = new Float64Array(steps.length);
  for (const [from, to] of findRuns(steps.length, (i) => steps[i].segment)) {
    const depthAt = bearableDepth(state, steps[from].signal);
    for (let i = from; i < to; i++) depths[i] = depthAt(steps[i].point);
  }
  return depths;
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
      const weight = (slice + 0.5) / SLICES_PER_STATE;
      slices.push({
        fromShare: shareAt(slice / SLICES_PER_STATE),
        toShare: shareAt((slice + 1) / SLICES_PER_STATE),
        depths: worse.map((depth, i) => depth + weight * (better[i] - depth)),
      });
    }
  }
  return slices;
}

/** Flies the plan in one slice of weather, at each strength of turbulence. It returns each segment's chance of failing. */
function flySlice(
  { fromShare, toShare, depths }: WeatherSlice,
  steps: readonly FlownStep[],
  segmentCount: number,
  { deliveries, stepOutages }: Tally,
): Float64Array {
  const { turbulences, deeperChance, hazard } = rippleOdds();
  const failChances = new Float64Array(segmentCount);
  const upChances = new Float64Array(steps.length);
  // The hazard of all the steps before each one.
  const hazardBefore = new Float64Array(steps.length + 1);
  const staysUp = (first: number, skippedShare: number, last: number): number => {
    const skipped = skippedShare * (hazardBefore[first + 1] - hazardBefore[first]);
    const exposure = hazardBefore[last + 1] - hazardBefore[first] - skipped;
    return exposure > 1e-12 ? upChances[first] * Math.exp(-exposure) : upChances[first];
  };
  // Counted from either end the chance is the same, but a rising margin biases one count and a falling one the other.
  const holds = (first: number, last: number): number => {
    const forwards = staysUp(first, 1 / steps[first].draws, last);
    const lastDraw = (hazardBefore[last + 1] - hazardBefore[last]) / steps[last].draws;
    const backwards = upChances[last] * Math.exp(hazardBefore[first] + lastDraw - hazardBefore[last + 1]);
    return Math.sqrt(forwards * backwards);
  };

  for (const { strength, share: strengthShare } of turbulences) {
    const share = (toShare - fromShare) * strengthShare;
    let fullBits = 0;
    let meanBits = 0;
    let segmentStart = 0;
    for (let i = 0; i < steps.length; i++) {
      const { segment, draws, bits, lockStep, lockShare } = steps[i];
      const entry = depthEntry(depths[i] / strength);
      upChances[i] = 1 - deeperChance[entry];
      stepOutages[i] += share * deeperChance[entry];
      hazardBefore[i + 1] = hazardBefore[i] + draws * hazard[entry];
      fullBits += bits;
      meanBits += bits * staysUp(lockStep, lockShare, i);
      if (i + 1 < steps.length && steps[i + 1].segment === segment) continue;
      failChances[segment] += strengthShare * (1 - holds(segmentStart, i));
      segmentStart = i + 1;
    }
    // Either the pass loses nothing, or it is taken to lose the mean of those that lose something.
    const lossChance = 1 - holds(0, steps.length - 1);
    const lostBits = lossChance > 0 ? Math.min(fullBits, (fullBits - meanBits) / lossChance) : 0;
    deliveries.push(
      { bits: fullBits, share: share * (1 - lossChance) },
      { bits: fullBits - lostBits, share: share * lossChance },
    );
  }
  return failChances;
}

/** How long a segment stays about as weak as it is at its weakest. */
function exposedS(steps: readonly FlownStep[], stepOutages: Float64Array, segment: number): number {
  let worst = 0;
  let sum = 0;
  for (const [i, step] of steps.entries()) {
    if (step.segment !== segment) continue;
    worst = Math.max(worst, stepOutages[i]);
    sum += stepOutages[i] * step.draws;
  }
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
  const tally: Tally = { deliveries: [], stepOutages: new Float64Array(steps.length) };
  const failChances = slices.map((slice) => flySlice(slice, steps, segments.length, tally));

  const holdPercents = segments.map(({ mode }, segment) => {
    if (!mode) return null;
    const durationS = weather.basis === 'climate' ? exposedS(steps, tally.stepOutages, segment) : 0;
    let reachedShare = 0;
    let failChance = 0;
    for (const [i, { toShare }] of slices.entries()) {
      const share = Math.max(reachedShare, rainReachedChance(toShare, durationS));
      failChance += (share - reachedShare) * failChances[i][segment];
      reachedShare = share;
    }
    return clamp(100 * (1 - failChance), 0, MOST_HOLD_PERCENT);
  });

  return {
    basis: weather.basis,
    holdPercents,
    expectedBits: tally.deliveries.reduce((sum, { bits, share }) => sum + bits * share, 0),
    sureBits: sureVolumeBits(tally.deliveries),
  };
}
