// ITU-R P.840-9, the maps of cloud liquid.
import { inverseNormalTail } from '../base/normal';
import { betweenLevels, bilinear, type Grid, type LatLon, type Maps } from './p1144-interpolation';

const CLOUD_GRID: Grid = { rows: 721, columns: 1441, firstLatDeg: 90, latStepDeg: -0.25, firstLonDeg: 0 };

export function cloudLiquidKgPerM2(maps: Maps, spot: LatLon, percent: number): number {
  return betweenLevels(percent, (level) => bilinear(CLOUD_GRID, maps(`840/v9_l_${level}`), spot));
}

/** The log-normal approximation. It needs three maps that the budget does not use and that are not installed. */
export function logNormalCloudLiquidKgPerM2(maps: Maps, spot: LatLon, percent: number): number {
  const [mean, spread, cloudyPercent] = ['ml', 'sl', 'pl'].map((name) =>
    bilinear(CLOUD_GRID, maps(`840/v9_${name}`), spot),
  );
  const isCloudy = percent < cloudyPercent && cloudyPercent > 0.02 && !Number.isNaN(mean);
  return isCloudy ? Math.exp(mean + spread * inverseNormalTail(percent / cloudyPercent)) : 0;
}
