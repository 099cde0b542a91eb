// ITU-R P.1510-1.
import { bilinear, type Grid, type LatLon, type Maps } from './p1144-interpolation';

/** The maps of P.453 use this grid too. */
export const TEMPERATURE_GRID: Grid = {
  rows: 241,
  columns: 481,
  firstLatDeg: -90,
  latStepDeg: 0.75,
  firstLonDeg: -180,
};

export const monthName = (index: number): string => `month${String(index + 1).padStart(2, '0')}`;

/** `period` is "annual" or a month's name. */
export function meanTemperatureK(maps: Maps, spot: LatLon, period = 'annual'): number {
  return bilinear(TEMPERATURE_GRID, maps(`1510/v1_t_${period}`), spot);
}
