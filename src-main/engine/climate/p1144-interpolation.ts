// ITU-R P.1144.

/** Row i and column j lie at latitude `firstLatDeg + i · latStepDeg` and longitude `firstLonDeg + j · |latStepDeg|`. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly firstLatDeg: number;
  readonly latStepDeg: number;
  readonly firstLonDeg: number;
}

export interface Spot {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

export type Cells = (row: number, column: number) => number;

/** The cells of a map, by its file's path without the extension. */
export type Maps = (name: string) => Cells;

export function spotOfCell(grid: Grid, row: number, column: number): Spot {
  return {
    latitudeDeg: grid.firstLatDeg + row * grid.latStepDeg,
    longitudeDeg: grid.firstLonDeg + column * Math.abs(grid.latStepDeg),
  };
}

function position(
  grid: Grid,
  { latitudeDeg, longitudeDeg }: Spot,
): { r: number; c: number; row: number; column: number } {
  const westDeg = grid.firstLonDeg < -90 ? -180 : 0;
  const wrappedDeg =
    longitudeDeg < westDeg
      ? longitudeDeg + 360
      : longitudeDeg > westDeg + 360
        ? longitudeDeg - 360
        : longitudeDeg;
  const r = (latitudeDeg - grid.firstLatDeg) / grid.latStepDeg;
  const c = (wrappedDeg - grid.firstLonDeg) / Math.abs(grid.latStepDeg);
  return {
    r,
    c,
    row: Math.min(Math.floor(r), grid.rows - 2),
    column: Math.min(Math.floor(c), grid.columns - 2),
  };
}

/** A cell with no weight is not read, so a gap there does no harm. */
function weighted(
  grid: Grid,
  cells: Cells,
  spot: Spot,
  reach: number,
  kernel: (distance: number) => number,
): number {
  const { r, c, row, column } = position(grid, spot);
  let sum = 0;
  for (let i = Math.max(0, row + 1 - reach); i <= Math.min(grid.rows - 1, row + reach); i++) {
    for (let j = Math.max(0, column + 1 - reach); j <= Math.min(grid.columns - 1, column + reach); j++) {
      const weight = kernel(Math.abs(r - i)) * kernel(Math.abs(c - j));
      if (weight !== 0) sum += weight * cells(i, j);
    }
  }
  return sum;
}

export const bilinear = (grid: Grid, cells: Cells, spot: Spot): number =>
  weighted(grid, cells, spot, 1, (d) => 1 - d);

export const bicubic = (grid: Grid, cells: Cells, spot: Spot): number =>
  weighted(grid, cells, spot, 2, (d) =>
    d <= 1 ? 1 + d * d * (1.5 * d - 2.5) : 2 + d * (-4 + d * (2.5 - 0.5 * d)),
  );

const LEVELS_PERCENT = [
  0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 20, 30, 50, 60, 70, 80, 90, 95, 99, 100,
];

/** Linear in ln p between the two standard levels around it. File names spell 0.1 % as "01". */
export function betweenLevels(percent: number, valueAt: (levelName: string) => number): number {
  const upper = LEVELS_PERCENT.findIndex((level) => level >= percent);
  const [low, high] = [LEVELS_PERCENT[upper - 1], LEVELS_PERCENT[upper]];
  const at = (level: number): number => valueAt(String(level).replace('.', ''));
  return high === percent
    ? at(high)
    : at(low) + ((at(high) - at(low)) * Math.log(percent / low)) / Math.log(high / low);
}
