// ITU-R P.1144.

/** Row i and column j lie at latitude `firstLatDeg + i · latStepDeg` and longitude `firstLonDeg + j · |latStepDeg|`. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly firstLatDeg: number;
  readonly latStepDeg: number;
  readonly firstLonDeg: number;
}

export interface LatLon {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

export type Cells = (row: number, column: number) => number;

/** The cells of a map, by its file's path without the extension. */
export type Maps = (name: string) => Cells;

export function spotOfCell(grid: Grid, row: number, column: number): LatLon {
  return {
    latitudeDeg: grid.firstLatDeg + row * grid.latStepDeg,
    longitudeDeg: grid.firstLonDeg + column * Math.abs(grid.latStepDeg),
  };
}

/** Brings a longitude into the grid's own range, which is either −180° to 180° or 0° to 360°. */
function wrapLongitudeDeg(grid: Grid, longitudeDeg: number): number {
  const westDeg = grid.firstLonDeg < -90 ? -180 : 0;
  if (longitudeDeg < westDeg) return longitudeDeg + 360;
  if (longitudeDeg > westDeg + 360) return longitudeDeg - 360;
  return longitudeDeg;
}

/** Gives a place's fractional indices, and the whole indices of the first corner of the square that it lies in. */
function locateInGrid(
  grid: Grid,
  { latitudeDeg, longitudeDeg }: LatLon,
): { exactRow: number; exactColumn: number; row: number; column: number } {
  const exactRow = (latitudeDeg - grid.firstLatDeg) / grid.latStepDeg;
  const exactColumn = (wrapLongitudeDeg(grid, longitudeDeg) - grid.firstLonDeg) / Math.abs(grid.latStepDeg);
  return {
    exactRow,
    exactColumn,
    row: Math.min(Math.floor(exactRow), grid.rows - 2),
    column: Math.min(Math.floor(exactColumn), grid.columns - 2),
  };
}

/** A cell with no weight is not read, so a gap there does no harm. */
function weightedSum(
  grid: Grid,
  cells: Cells,
  spot: LatLon,
  reach: number,
  kernel: (distance: number) => number,
): number {
  const { exactRow, exactColumn, row, column } = locateInGrid(grid, spot);
  let sum = 0;
  for (let i = Math.max(0, row + 1 - reach); i <= Math.min(grid.rows - 1, row + reach); i++) {
    for (let j = Math.max(0, column + 1 - reach); j <= Math.min(grid.columns - 1, column + reach); j++) {
      const weight = kernel(Math.abs(exactRow - i)) * kernel(Math.abs(exactColumn - j));
      if (weight !== 0) sum += weight * cells(i, j);
    }
  }
  return sum;
}

export const bilinear = (grid: Grid, cells: Cells, spot: LatLon): number =>
  weightedSum(grid, cells, spot, 1, (d) => 1 - d);

export const bicubic = (grid: Grid, cells: Cells, spot: LatLon): number =>
  weightedSum(grid, cells, spot, 2, (d) =>
    d <= 1 ? 1 + d * d * (1.5 * d - 2.5) : 2 + d * (-4 + d * (2.5 - 0.5 * d)),
  );

const LEVELS_PERCENT = [
  0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 20, 30, 50, 60, 70, 80, 90, 95, 99, 100,
];

/**
 * Interpolates linearly in ln p between the two standard levels around a percentage. File names spell 0.1 %
 * as "01".
 */
export function betweenLevels(percent: number, valueAt: (levelName: string) => number): number {
  const upper = LEVELS_PERCENT.findIndex((level) => level >= percent);
  const low = LEVELS_PERCENT[upper - 1];
  const high = LEVELS_PERCENT[upper];
  const at = (level: number): number => valueAt(String(level).replace('.', ''));
  return high === percent
    ? at(high)
    : at(low) + ((at(high) - at(low)) * Math.log(percent / low)) / Math.log(high / low);
}
