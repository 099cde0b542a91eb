// ITU-R P.676-13 Annex 1: line-by-line absorption, summed along a bent ray through thin layers.
import { cosDeg, RAD_PER_DEG } from '../base/units';
import { refractiveIndex } from './p453-refractivity';
import { OXYGEN_LINES, VAPOUR_LINES } from './p676-lines';

export interface MoistAir {
  readonly temperatureK: number;
  readonly dryHpa: number;
  readonly vapourHpa: number;
}

export interface Slab {
  readonly bottomKm: number;
  readonly thicknessKm: number;
}

export interface Layer extends Slab {
  readonly refractiveIndex: number;
  readonly lossDbPerKm: number;
}

const EARTH_RADIUS_KM = 6371;

// The tables are turned into objects because destructuring arrays in the inner loops would cost more than the physics.
const OXYGEN = OXYGEN_LINES.map(([lineGhz, a1, a2, a3, a4, a5, a6]) => ({ lineGhz, a1, a2, a3, a4, a5, a6 }));
const VAPOUR = VAPOUR_LINES.map(([lineGhz, b1, b2, b3, b4, b5, b6]) => ({ lineGhz, b1, b2, b3, b4, b5, b6 }));

const wing = (offsetGhz: number, width: number, shift: number): number =>
  (width - shift * offsetGhz) / (offsetGhz * offsetGhz + width * width);

const lineShape = (f: number, lineGhz: number, width: number, shift: number): number =>
  (f / lineGhz) * (wing(lineGhz - f, width, shift) + wing(lineGhz + f, width, shift));

export function oxygenDbPerKm(f: number, { temperatureK, dryHpa, vapourHpa }: MoistAir): number {
  const theta = 300 / temperatureK;
  const theta08 = theta ** 0.8;
  const theta3 = theta ** 3;
  const broadening = (dryHpa + vapourHpa) * theta08;
  let sum = 0;
  for (const { lineGhz, a1, a2, a3, a4, a5, a6 } of OXYGEN) {
    const strength = a1 * 1e-7 * dryHpa * theta3 * Math.exp(a2 * (1 - theta));
    const width = a3 * 1e-4 * (dryHpa * (a4 === 0 ? theta08 : theta ** (0.8 - a4)) + 1.1 * vapourHpa * theta);
    const shift = (a5 + a6 * theta) * 1e-4 * broadening;
    sum += strength * lineShape(f, lineGhz, Math.sqrt(width * width + 2.25e-6), shift);
  }
  const debyeWidth = 5.6e-4 * broadening;
  const debye = 6.14e-5 / (debyeWidth * (1 + (f / debyeWidth) ** 2));
  const nitrogen = (1.4e-12 * dryHpa * theta ** 1.5) / (1 + 1.9e-5 * f ** 1.5);
  return 0.182 * f * (sum + f * dryHpa * theta * theta * (debye + nitrogen));
}

export function vapourDbPerKm(f: number, { temperatureK, dryHpa, vapourHpa }: MoistAir): number {
  const theta = 300 / temperatureK;
  const logTheta = Math.log(theta);
  let sum = 0;
  for (const { lineGhz, b1, b2, b3, b4, b5, b6 } of VAPOUR) {
    const strength = b1 * 0.1 * vapourHpa * Math.exp(3.5 * logTheta + b2 * (1 - theta));
    const width = b3 * 1e-4 * (dryHpa * Math.exp(b4 * logTheta) + b5 * vapourHpa * Math.exp(b6 * logTheta));
    const doppler = (2.1316e-12 * lineGhz * lineGhz) / theta;
    sum += strength * lineShape(f, lineGhz, 0.535 * width + Math.sqrt(0.217 * width * width + doppler), 0);
  }
  return 0.182 * f * sum;
}

/** Each layer is thicker than the one below it by this share. */
const GROWTH = Math.expm1(0.01);

function slabs(bottomKm: number, firstThicknessKm: number, count: number): Slab[] {
  return Array.from({ length: count }, (_, i) => ({
    bottomKm: bottomKm + (firstThicknessKm * Math.expm1(i / 100)) / GROWTH,
    thicknessKm: firstThicknessKm * Math.exp(i / 100),
  }));
}

/** The 922 sea-level layers, raised to the ground and cut off at 100 km. */
export function slabsAbove(groundKm: number): Slab[] {
  return slabs(groundKm, 1e-4, 922).filter((slab) => slab.bottomKm + slab.thicknessKm / 2 < 100);
}

export function slabsBetween(lowKm: number, highKm: number): Slab[] {
  const index = (heightKm: number): number => 100 * Math.log(1e4 * heightKm * GROWTH + 1) + 1;
  const count = Math.ceil(index(highKm)) - Math.floor(index(lowKm));
  return slabs(lowKm, ((highKm - lowKm) * GROWTH) / Math.expm1(count / 100), count);
}

export function buildLayers(
  stack: readonly Slab[],
  f: number,
  airAt: (heightKm: number) => MoistAir,
): Layer[] {
  return stack.map(({ bottomKm, thicknessKm }) => {
    const air = airAt(bottomKm + thicknessKm / 2);
    return {
      bottomKm,
      thicknessKm,
      refractiveIndex: refractiveIndex(air.dryHpa, air.vapourHpa, air.temperatureK),
      lossDbPerKm: oxygenDbPerKm(f, air) + vapourDbPerKm(f, air),
    };
  });
}

/** n·r at the layer's bottom. By Snell's law n·r·cos(elevation) is the same all along a ray. */
const opticalRadiusKm = (layer: Layer): number => layer.refractiveIndex * (EARTH_RADIUS_KM + layer.bottomKm);

/** Below this apparent elevation a duct traps the ray. It is 0 in nearly every atmosphere. */
export function escapeElevationDeg(layers: readonly Layer[]): number {
  return Math.acos(Math.min(...layers.map(opticalRadiusKm)) / opticalRadiusKm(layers[0])) / RAD_PER_DEG;
}

export function slantGasDb(layers: readonly Layer[], apparentElevationDeg: number): number {
  const invariantKm = opticalRadiusKm(layers[0]) * cosDeg(apparentElevationDeg);
  let totalDb = 0;
  for (const layer of layers) {
    const radiusKm = EARTH_RADIUS_KM + layer.bottomKm;
    const acrossKm = invariantKm / layer.refractiveIndex;
    const alongSquared = Math.max(0, (radiusKm - acrossKm) * (radiusKm + acrossKm));
    const rise = layer.thicknessKm * (2 * radiusKm + layer.thicknessKm);
    totalDb += (layer.lossDbPerKm * rise) / (Math.sqrt(alongSquared + rise) + Math.sqrt(alongSquared));
  }
  return totalDb;
}
