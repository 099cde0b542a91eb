// ITU-R P.840-9.
import { sinDeg } from '../base/units';

/** K_L, in dB for each kg/m² of liquid water overhead. */
export function cloudAbsorption(f: number): number {
  const excess = 300 / 273.75 - 1;
  const staticPermittivity = 77.66 + 103.3 * excess;
  const middlePermittivity = 0.0671 * staticPermittivity;
  const highPermittivity = 3.52;
  const principalGhz = 20.2 - 146 * excess + 316 * excess ** 2;
  const secondaryGhz = 39.8 * principalGhz;
  const x1 = f / principalGhz;
  const x2 = f / secondaryGhz;
  const principal = (staticPermittivity - middlePermittivity) / (1 + x1 ** 2);
  const secondary = (middlePermittivity - highPermittivity) / (1 + x2 ** 2);
  const real = principal + secondary + highPermittivity;
  const imaginary = x1 * principal + x2 * secondary;
  const rayleigh = (0.819 * f) / (imaginary * (1 + ((2 + real) / imaginary) ** 2));
  const correction =
    0.1522 * Math.exp(-((f + 23.9589) ** 2) / 3299.1) +
    11.51 * Math.exp(-((f - 219.2096) ** 2) / 2.7595e6) -
    10.4912;
  return rayleigh * correction;
}

const curvedSine = (elevationDeg: number): number =>
  Math.sqrt(sinDeg(elevationDeg) ** 2 + 6 / 8500) + sinDeg(elevationDeg);

/**
 * The slant path through the cloud divided by the vertical one. Our choice: below 5° the cloud is a curved
 * slab 3 km deep.
 */
export function cloudPathRatio(elevationDeg: number): number {
  return elevationDeg >= 5 ? 1 / sinDeg(elevationDeg) : curvedSine(5) / curvedSine(elevationDeg) / sinDeg(5);
}
