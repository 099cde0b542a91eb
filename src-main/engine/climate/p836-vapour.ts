// ITU-R P.836-6.
import type { Place } from '../orbit/earth';
import {
  betweenLevels,
  bicubic,
  bilinear,
  type Cells,
  type Grid,
  type Maps,
  spotOfCell,
} from './p1144-interpolation';

const VAPOUR_GRID: Grid = { rows: 161, columns: 321, firstLatDeg: 90, latStepDeg: -1.125, firstLonDeg: 0 };
const GROUND_GRID: Grid = { rows: 363, columns: 723, firstLatDeg: 90.5, latStepDeg: -0.5, firstLonDeg: -0.5 };

/** Our choice: the maps have a gap along 88.875° N, which takes the mean of the rows beside it. */
function withGapsFilled(cells: Cells): Cells {
  return (row, column) => {
    const value = cells(row, column);
    return Number.isNaN(value) ? (cells(row - 1, column) + cells(row + 1, column)) / 2 : value;
  };
}

/** Surface density ("rho", g/m³) or the whole column ("v", kg/m²), moved to the station's height. */
export function vapour(maps: Maps, quantity: 'rho' | 'v', place: Place, percent: number): number {
  const ground = maps('836/v6_topo_0dot5');
  return betweenLevels(percent, (level) => {
    const values = withGapsFilled(maps(`836/v6_${quantity}_${level}`));
    const scalesKm = withGapsFilled(maps(`836/v6_vsch_${level}`));
    const atStation: Cells = (row, column) => {
      const groundKm = bicubic(GROUND_GRID, ground, spotOfCell(VAPOUR_GRID, row, column));
      return values(row, column) * Math.exp((groundKm - place.altitudeM / 1000) / scalesKm(row, column));
    };
    return bilinear(VAPOUR_GRID, atStation, place);
  });
}
