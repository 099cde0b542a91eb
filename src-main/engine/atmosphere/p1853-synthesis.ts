// ITU-R P.1853-2: time series of rain and scintillation, one value a second.

import FFT from 'fft.js';
import { inverseNormalTail, normalTail } from '../base/normal';
import type { Random } from '../base/random';
import { RAIN_MAX_PERCENT, scaleRainDb } from './p618-rain';
import { fadeFactor } from './p618-scintillation';

// Rain is the weighted sum of two low-pass filters, a fast one and a slow one, which are fed by the same noise.
const FAST_DECAY_PER_S = 9.0186e-4;
const SLOW_DECAY_PER_S = 5.099e-5;
const FAST_WEIGHT = 0.3746;
const SLOW_WEIGHT = 0.7738;
/** The share of its state that each filter keeps from one second to the next. */
const FAST_MEMORY = Math.exp(-FAST_DECAY_PER_S);
const SLOW_MEMORY = Math.exp(-SLOW_DECAY_PER_S);
/** These gains on the noise keep each state's variance at 1. */
const FAST_GAIN = Math.sqrt(1 - FAST_MEMORY ** 2);
const SLOW_GAIN = Math.sqrt(1 - SLOW_MEMORY ** 2);
/** The two states are correlated because one noise feeds both filters. */
const CORRELATION = (FAST_GAIN * SLOW_GAIN) / (1 - FAST_MEMORY * SLOW_MEMORY);
const CORNER_HZ = 0.1;

/**
 * The unit normal process G that drives the rain. It starts in its steady state, which saves the standard
 * five million steps of run-in. If `startPercent` is given, it starts at the level exceeded for that share of the time.
 */
export function rainProcess(random: Random, seconds: number, startPercent?: number): Float64Array {
  let fast = random.normal();
  let slow = CORRELATION * fast + Math.sqrt(1 - CORRELATION ** 2) * random.normal();
  if (startPercent !== undefined) {
    const shift = inverseNormalTail(startPercent / 100) - (FAST_WEIGHT * fast + SLOW_WEIGHT * slow);
    fast += (FAST_WEIGHT + CORRELATION * SLOW_WEIGHT) * shift;
    slow += (SLOW_WEIGHT + CORRELATION * FAST_WEIGHT) * shift;
  }
  return new Float64Array(seconds).map(() => {
    const level = FAST_WEIGHT * fast + SLOW_WEIGHT * slow;
    const noise = random.normal();
    fast = FAST_MEMORY * fast + FAST_GAIN * noise;
    slow = SLOW_MEMORY * slow + SLOW_GAIN * noise;
    return level;
  });
}

/**
 * Our choice: the loss is read off the P.618 curve itself, where the Recommendation uses a log-normal fit that
 * strays from it by a third. Past 5 % it tapers to zero at the path's probability of rain.
 */
export function synthesizedRainDb(
  referenceDb: number,
  drawnPercent: number,
  wetPercent: number,
  latitudeDeg: number,
  elevationDeg: number,
): number {
  if (drawnPercent >= wetPercent) return 0;
  const at = (percent: number): number => scaleRainDb(referenceDb, percent, latitudeDeg, elevationDeg);
  if (drawnPercent <= RAIN_MAX_PERCENT) return at(Math.max(0.001, drawnPercent));
  return (at(RAIN_MAX_PERCENT) * (wetPercent - drawnPercent)) / (wetPercent - RAIN_MAX_PERCENT);
}

/** Unit normal noise whose power is flat to 0.1 Hz and falls as f^(−8/3) above. */
export function scintillationProcess(random: Random, seconds: number): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(seconds + 64));
  const fft = new FFT(size);
  // Both arrays hold complex numbers, as real and imaginary parts in turn.
  const spectrum = new Float64Array(2 * size);
  const series = new Float64Array(2 * size);
  fft.realTransform(spectrum, new Float64Array(size).map(random.normal));
  fft.completeSpectrum(spectrum);
  let power = 0;
  for (let bin = 0; bin < size; bin++) {
    const gain = Math.min(1, (Math.min(bin, size - bin) / size / CORNER_HZ) ** (-4 / 3));
    spectrum[2 * bin] *= gain;
    spectrum[2 * bin + 1] *= gain;
    power += gain ** 2 / size;
  }
  fft.inverseTransform(series, spectrum);
  return new Float64Array(seconds).map((_, i) => series[2 * i] / Math.sqrt(power));
}

/** Multiplies a unit normal value y by the correction C, which makes fades (y > 0) run deeper than enhancements. */
export function withDeeperFades(y: number): number {
  const percent = Math.max(0.001, 100 * normalTail(y));
  if (percent > 45) return y;
  const log = Math.log10(percent);
  const enhancement = 2.672 + log * (-1.258 + log * (-0.0835 - 0.0597 * log));
  return y * Math.max(1, fadeFactor(percent) / enhancement);
}

/** How alike two values of `scintillationProcess` are, one second apart. It follows from the spectrum. */
export function scintillationCorrelation(): number {
  const bins = 1000;
  let power = 0;
  let covariance = 0;
  for (let bin = 0; bin < bins; bin++) {
    const frequencyHz = (bin + 0.5) / (2 * bins);
    const density = Math.min(1, (frequencyHz / CORNER_HZ) ** (-8 / 3));
    power += density;
    covariance += density * Math.cos(2 * Math.PI * frequencyHz);
  }
  return covariance / power;
}

/** The variance of the step that `rainProcess` takes in one second. */
export const RAIN_STEP_VARIANCE = (FAST_WEIGHT * FAST_GAIN + SLOW_WEIGHT * SLOW_GAIN) ** 2;
