// ITU-R P.838-3: rain attenuates by k·R^α dB/km.
import { cosDeg } from '../base/units';

interface Fit {
  readonly a: readonly number[];
  readonly b: readonly number[];
  readonly c: readonly number[];
  readonly slope: number;
  readonly offset: number;
}

const LOG_K_HORIZONTAL: Fit = {
  a: [-5.3398, -0.35351, -0.23789, -0.94158],
  b: [-0.10008, 1.2697, 0.86036, 0.64552],
  c: [1.13098, 0.454, 0.15354, 0.16817],
  slope: -0.18961,
  offset: 0.71147,
};
const LOG_K_VERTICAL: Fit = {
  a: [-3.80595, -3.44965, -0.39902, 0.50167],
  b: [0.56934, -0.22911, 0.73042, 1.07319],
  c: [0.81061, 0.51059, 0.11899, 0.27195],
  slope: -0.16398,
  offset: 0.63297,
};
const ALPHA_HORIZONTAL: Fit = {
  a: [-0.14318, 0.29591, 0.32177, -5.3761, 16.1721],
  b: [1.82442, 0.77564, 0.63773, -0.9623, -3.2998],
  c: [-0.55187, 0.19822, 0.13164, 1.47828, 3.4399],
  slope: 0.67849,
  offset: -1.95537,
};
const ALPHA_VERTICAL: Fit = {
  a: [-0.07771, 0.56727, -0.20238, -48.2991, 48.5833],
  b: [2.3384, 0.95545, 1.1452, 0.791669, 0.791459],
  c: [-0.76284, 0.54039, 0.26809, 0.116226, 0.116479],
  slope: -0.053739,
  offset: 0.83433,
};

function evaluate({ a, b, c, slope, offset }: Fit, x: number): number {
  return a.reduce(
    (sum, height, j) => sum + height * Math.exp(-(((x - b[j]) / c[j]) ** 2)),
    slope * x + offset,
  );
}

export interface RainCoefficients {
  readonly k: number;
  readonly alpha: number;
}

/** `tiltDeg` is the polarisation's: 0 horizontal, 90 vertical, 45 circular. */
export function rainCoefficients(
  frequencyGhz: number,
  tiltDeg: number,
): (elevationDeg: number) => RainCoefficients {
  // Below 1 GHz the fits turn upwards, which is unphysical. Our choice: k falls as f², like Rayleigh absorption.
  const x = Math.log10(Math.max(1, frequencyGhz));
  const scale = Math.min(1, frequencyGhz) ** 2;
  const kH = 10 ** evaluate(LOG_K_HORIZONTAL, x);
  const kV = 10 ** evaluate(LOG_K_VERTICAL, x);
  const productH = kH * evaluate(ALPHA_HORIZONTAL, x);
  const productV = kV * evaluate(ALPHA_VERTICAL, x);
  const tilt = cosDeg(2 * tiltDeg);
  return (elevationDeg) => {
    const weight = cosDeg(elevationDeg) ** 2 * tilt;
    const k = (kH + kV + (kH - kV) * weight) / 2;
    return { k: k * scale, alpha: (productH + productV + (productH - productV) * weight) / (2 * k) };
  };
}
