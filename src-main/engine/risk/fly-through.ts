import type { FlownStep } from './flown-steps';
import { depthEntry, rippleOdds } from './ripple-odds';

/** A plan flown through one weather, at one strength of turbulence. It is used again for each, to spare the allocations. */
export class FlightThroughRipple {
  /** The chance that each step is above its threshold at one instant. */
  readonly upChances: Float64Array;
  /** The hazard of all the steps before each one. */
  readonly #hazardBefore: Float64Array;
  readonly #draws: Float64Array;
  readonly #bits: Float64Array;
  /** False where a failure costs only its own cell. */
  readonly #needsLock: boolean;

  constructor(
    private readonly steps: readonly FlownStep[],
    acquisitionMs: number,
  ) {
    this.upChances = new Float64Array(steps.length);
    this.#hazardBefore = new Float64Array(steps.length + 1);
    this.#draws = Float64Array.from(steps, ({ draws }) => draws);
    this.#bits = Float64Array.from(steps, ({ bits }) => bits);
    this.#needsLock = acquisitionMs > 0;
  }

  /** `depths` holds the bearable depth of scintillation in each step. */
  fly(depths: Float64Array, strength: number): void {
    const { deeperChance, hazard } = rippleOdds();
    const { upChances } = this;
    const hazardBefore = this.#hazardBefore;
    const draws = this.#draws;
    const scale = 1 / strength;
    for (let i = 0; i < depths.length; i++) {
      const entry = depthEntry(depths[i] * scale);
      upChances[i] = 1 - deeperChance[entry];
      hazardBefore[i + 1] = hazardBefore[i] + draws[i] * hazard[entry];
    }
  }

  /** The chance of no failure from the first step to the last. */
  holdChance(first: number, last: number): number {
    const hazardBefore = this.#hazardBefore;
    const firstDraw = (hazardBefore[first + 1] - hazardBefore[first]) / this.#draws[first];
    const lastDraw = (hazardBefore[last + 1] - hazardBefore[last]) / this.#draws[last];
    // The count can start at either end. A rising margin biases one and a falling margin the other, so both are averaged.
    const exposure = hazardBefore[last + 1] - hazardBefore[first] - (firstDraw + lastDraw) / 2;
    return Math.sqrt(this.upChances[first] * this.upChances[last]) * Math.exp(-exposure);
  }

  meanBits(): number {
    const { upChances, steps } = this;
    const hazardBefore = this.#hazardBefore;
    const bits = this.#bits;
    let sum = 0;
    if (!this.#needsLock) {
      for (let i = 0; i < bits.length; i++) sum += bits[i] * upChances[i];
      return sum;
    }
    for (let i = 0; i < bits.length; i++) {
      const { lockStep, lockShare, lateShare } = steps[i];
      if (upChances[lockStep] === 0) continue;
      const skipped = lockShare * (hazardBefore[lockStep + 1] - hazardBefore[lockStep]);
      const late = lateShare * (hazardBefore[i + 1] - hazardBefore[i]);
      const exposure = hazardBefore[i + 1] - hazardBefore[lockStep] - skipped - late;
      // Most exposures are so small that the exponential is a straight line, which is much quicker.
      sum += bits[i] * upChances[lockStep] * (exposure < 1e-3 ? 1 - exposure : Math.exp(-exposure));
    }
    return sum;
  }
}
