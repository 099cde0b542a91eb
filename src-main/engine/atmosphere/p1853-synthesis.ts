// ITU-R P.1853-2: time series of rain and scintillation, one value a second.
import FFT from 'fft.js';
import { inverseNormalTail, normalTail } from '../base/normal';
import type { Random } from '../base/random';
import { RAIN_MAX_PERCENT, scaleRainDb } from './p618-rain';
import { fadeFactor } from './p618-scintillation';

const MEMORY = [9.0186e-4, 5.099e-5].map((ratePerS) => Math.exp(-ratePerS));
const WEIGHTS = [0.3746, 0.7738];
const GAINS = MEMORY.map((memory) => Math.sqrt(1 - memory ** 2));
/** Between the two filters' states, since one noise feeds both. */
const CORRELATION = (GAINS[0] * GAINS[1]) / (1 - MEMORY[0] * MEMORY[1]);
const CORNER_HZ = 0.1;

/**
 * The unit normal process G that drives the rain. It starts in its steady state, which saves the standard
 * five million steps of run-in; with `startPercent`, at the level exceeded for that share of the time.
 */
export function rainProcess(random: Random, seconds: number, startPercent?: number): Float64Array {
  let fast = random.normal();
  let slow = CORRELATION * fast + Math.sqrt(1 - CORRELATION ** 2) * random.normal();
  if (startPercent !== undefined) {
    const shift = inverseNormalTail(startPercent / 100) - (WEIGHTS[0] * fast + WEIGHTS[1] * slow);
    fast += (WEIGHTS[0] + CORRELATION * WEIGHTS[1]) * shift;
    slow += (WEIGHTS[1] + CORRELATION * WEIGHTS[0]) * shift;
  }
  return new Float64Array(seconds).map(() => {
    const level = WEIGHTS[0] * fast + WEIGHTS[1] * slow;
    const noise = random.normal();
    fast = MEMORY[0] * fast + GAINS[0] * noise;
    slow = MEMORY[1] * slow + GAINS[1] * noise;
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
  const [spectrum, series] = [new Float64Array(2 * size), new Float64Array(2 * size)];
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

/** y·C: fades (y > 0) run deeper than enhancements. */
export function withDeeperFades(y: number): number {
  const percent = Math.max(0.001, 100 * normalTail(y));
  if (percent > 45) return y;
  const log = Math.log10(percent);
  const enhancement = 2.672 + log * (-1.258 + log * (-0.0835 - 0.0597 * log));
  return y * Math.max(1, fadeFactor(percent) / enhancement);
}
