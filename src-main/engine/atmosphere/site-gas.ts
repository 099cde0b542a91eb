import { LRUCache } from 'lru-cache';
import { clamp } from '../base/units';
import { vapourPressureHpa } from './p453-refractivity';
import { buildLayers, escapeElevationDeg, type MoistAir, slabsAbove, slantGasDb } from './p676-gas';
import { STANDARD_VAPOUR_SCALE_KM, standardAir } from './p835-reference-atmosphere';

export interface SurfaceAir {
  readonly heightKm: number;
  readonly temperatureK: number;
  readonly pressureHpa: number;
  readonly vapourDensityGPerM3: number;
  readonly integratedVapourKgPerM2: number;
}

export interface SiteGas {
  /** A ray below `escapeElevationDeg` is given the loss of the lowest one that escapes. */
  readonly lossDb: (apparentElevationDeg: number) => number;
  readonly escapeElevationDeg: number;
}

const TROPOPAUSE_KM = 11;

/** Our choice, not ITU's: the P.835 profile, bent to meet the site's surface values and column of vapour. */
export function siteProfile(surface: SurfaceAir): (heightKm: number) => MoistAir {
  const standard = standardAir(surface.heightKm);
  const scaleKm =
    surface.vapourDensityGPerM3 > 0 && surface.integratedVapourKgPerM2 > 0
      ? surface.integratedVapourKgPerM2 / surface.vapourDensityGPerM3
      : STANDARD_VAPOUR_SCALE_KM;
  return (heightKm) => {
    const air = standardAir(heightKm);
    const share = Math.max(0, (TROPOPAUSE_KM - heightKm) / (TROPOPAUSE_KM - surface.heightKm));
    const temperatureK = air.temperatureK + (surface.temperatureK - standard.temperatureK) * share;
    const pressureHpa = (air.pressureHpa * surface.pressureHpa) / standard.pressureHpa;
    const density = surface.vapourDensityGPerM3 * Math.exp((surface.heightKm - heightKm) / scaleKm);
    const vapourHpa = Math.min(
      pressureHpa,
      Math.max(vapourPressureHpa(density, temperatureK), 2e-6 * pressureHpa),
    );
    return { temperatureK, dryHpa: pressureHpa - vapourHpa, vapourHpa };
  };
}

const NODES = 1024;
const cache = new LRUCache<string, SiteGas>({ max: 256 });

/**
 * The gas loss at a site, against elevation. The spectral lines are summed once for each site and frequency. Rays are
 * traced when first needed, on a grid of elevations that is finest at the horizon, and the loss is interpolated.
 */
export function siteGas(surface: SurfaceAir, frequencyGhz: number): SiteGas {
  const key = JSON.stringify([surface, frequencyGhz]);
  const gas = cache.get(key) ?? tabulate(surface, frequencyGhz);
  cache.set(key, gas);
  return gas;
}

function tabulate(surface: SurfaceAir, frequencyGhz: number): SiteGas {
  const layers = buildLayers(slabsAbove(surface.heightKm), frequencyGhz, siteProfile(surface));
  const lowestDeg = escapeElevationDeg(layers);
  const spanDeg = 90 - lowestDeg;
  // The reciprocal of the loss varies nearly as sin θ, so it is smooth enough for a cubic through four nodes.
  const reciprocals = new Float64Array(NODES + 1);
  const nodeAt = (node: number): number => {
    reciprocals[node] ||= 1 / slantGasDb(layers, lowestDeg + spanDeg * (node / NODES) ** 2);
    return reciprocals[node];
  };
  return {
    escapeElevationDeg: lowestDeg,
    lossDb: (elevationDeg) => {
      const position = NODES * Math.sqrt(Math.max(0, elevationDeg - lowestDeg) / spanDeg);
      const node = clamp(Math.floor(position), 1, NODES - 2);
      const t = position - node;
      const outer = (t * (t - 1) * ((t + 1) * nodeAt(node + 2) - (t - 2) * nodeAt(node - 1))) / 6;
      const inner = ((t + 1) * (t - 2) * ((t - 1) * nodeAt(node) - t * nodeAt(node + 1))) / 2;
      return 1 / (outer + inner);
    },
  };
}
