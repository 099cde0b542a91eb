import { interpolate } from '../base/interpolation';

/** The percentages of the year at which the lists below are given. */
export const LEVELS_PERCENT = [5, 10, 20, 30, 50] as const;

export interface ClimateFigures {
  /** R₀.₀₁, with one minute's integration. */
  readonly rainRateMmPerH: number;
  readonly rainProbabilityPercent: number;
  readonly rainHeightKm: number;
  readonly wetRefractivity: number;
  readonly temperatureK: number;
  readonly vapourDensityGPerM3: readonly number[];
  readonly integratedVapourKgPerM2: readonly number[];
  readonly cloudLiquidKgPerM2: readonly number[];
}

const LOG_LEVELS = LEVELS_PERCENT.map(Math.log);

/** Interpolates one of the lists above linearly in the logarithm of the percentage, as in ITU-R P.1144. */
export function atPercent(levels: readonly number[], percent: number): number {
  return interpolate(LOG_LEVELS, levels, Math.log(percent));
}
