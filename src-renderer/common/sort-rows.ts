export interface Sort {
  readonly columnId: string;
  readonly isDescending: boolean;
}

/** Null stands for a row that has no such figure. */
export type SortValue = string | number | null;

/** Rows with equal values keep their order, and rows without a value come last in either direction. */
export function sortRows<Row>(
  rows: readonly Row[],
  sortBy: (row: Row) => SortValue,
  isDescending: boolean,
): Row[] {
  const sign = isDescending ? -1 : 1;
  return rows.toSorted((rowA, rowB) => {
    const a = sortBy(rowA);
    const b = sortBy(rowB);
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (Number(a > b) - Number(a < b));
  });
}
