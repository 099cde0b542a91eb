import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => ReactNode;
  /** A CSS width; columns without one share what is left. */
  readonly width?: string;
  readonly isNumber?: boolean;
  readonly sortBy?: (row: Row) => string | number;
  /** Left out where the table is narrow. */
  readonly isExtra?: boolean;
}

interface Props<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  readonly selected?: Row;
  readonly onSelect?: (row: Row) => void;
  /** Enter or a double click. */
  readonly onOpen?: (row: Row) => void;
  readonly rowClass?: (row: Row) => string;
}

const ROW_PX = 26;
const ROWS_MOVED_BY_KEY: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Number.POSITIVE_INFINITY,
  Home: Number.NEGATIVE_INFINITY,
};

/** Draws only the rows in view. Arrow keys move the selection. */
export function DataTable<Row>({
  label,
  rows,
  columns,
  selected,
  onSelect,
  onOpen,
  rowClass,
}: Props<Row>): ReactElement {
  const [sort, setSort] = useState<{ title: string; sign: 1 | -1 }>();
  const sortBy = columns.find(({ title }) => title === sort?.title)?.sortBy;
  const sorted = useMemo(() => {
    if (!sortBy || !sort) return rows;
    return rows.toSorted(
      (a, b) => sort.sign * (Number(sortBy(a) > sortBy(b)) - Number(sortBy(a) < sortBy(b))),
    );
  }, [rows, sort, sortBy]);
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: sorted.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 15,
    scrollPaddingEnd: ROW_PX,
  });
  const selectedIndex = selected === undefined ? -1 : sorted.indexOf(selected);
  useEffect(() => {
    if (selectedIndex >= 0) virtual.scrollToIndex(selectedIndex);
  }, [selectedIndex, virtual]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || sorted.length === 0 || !onSelect) return;
    if (event.key === 'Enter' && selected) onOpen?.(selected);
    else if (event.key in ROWS_MOVED_BY_KEY)
      onSelect(
        sorted[Math.min(sorted.length - 1, Math.max(0, selectedIndex + ROWS_MOVED_BY_KEY[event.key]))],
      );
    else return;
    event.preventDefault();
  };
  const items = virtual.getVirtualItems();
  const cellClass = ({ isNumber, isExtra }: Column<Row>): string =>
    `${isNumber ? 'number' : ''} ${isExtra ? 'extra' : ''}`;
  const direction = sort?.sign === 1 ? 'ascending' : 'descending';

  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset would be wrong for a table
    <div
      className="data-table"
      ref={scroller}
      role="group"
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and takes the arrow keys
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <table
        aria-label={label}
        aria-rowcount={sorted.length + 1}
        style={{ marginBottom: virtual.getTotalSize() - (items.at(-1)?.end ?? 0) }}
      >
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.title}
                className={cellClass(column)}
                style={{ width: column.width }}
                aria-sort={sort?.title === column.title ? direction : undefined}
              >
                {column.sortBy ? (
                  <button
                    type="button"
                    onClick={() =>
                      setSort({
                        title: column.title,
                        sign: sort?.title === column.title && sort.sign === 1 ? -1 : 1,
                      })
                    }
                  >
                    {column.title}
                  </button>
                ) : (
                  column.title
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody style={{ '--skipped': `${items[0]?.start ?? 0}px` } as object}>
          {items.map(({ index }) => (
            <tr
              key={index}
              aria-rowindex={index + 2}
              aria-current={index === selectedIndex}
              className={rowClass?.(sorted[index])}
              onClick={() => onSelect?.(sorted[index])}
              onDoubleClick={() => onOpen?.(sorted[index])}
            >
              {columns.map((column) => (
                <td key={column.title} className={cellClass(column)}>
                  {column.cell(sorted[index])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
