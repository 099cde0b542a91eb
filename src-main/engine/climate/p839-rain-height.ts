// ITU-R P.839-4.
import { bilinear, type Grid, type LatLon, type Maps } from './p1144-interpolation';

const ISOTHERM_GRID: Grid = { rows: 121, columns: 241, firstLatDeg: 90, latStepDeg: -1.5, firstLonDeg: 0 };

/** The rain height above sea level, which is 0.36 km above the 0 °C isotherm. */
export function rainHeightKm(maps: Maps, spot: LatLon): number {
  return bilinear(ISOTHERM_GRID, maps('839/v4_esa0height'), spot) + 0.36;
}
