import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  type RefObject,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { type Sort, type SortValue, sortRows } from './sort-rows';

export interface Column<Row> {
  /** Names the column in a sort. Its title does, if this is left out. */
  readonly id?: string;
  readonly title: string;
  /** One sentence, shown as the heading's tooltip. */
  readonly hint?: string;
  readonly cell: (row: Row) => ReactNode;
  /** A CSS width; columns without one share what is left. */
  readonly width?: string;
  readonly isNumber?: boolean;
  readonly sortBy?: (row: Row) => SortValue;
  /** Left out where the table is narrow. */
  readonly isExtra?: boolean;
}

/** The keys that were held while a row was picked. */
export interface PickKeys {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

interface Props<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  readonly selected?: Row;
  readonly onSelect?: (row: Row, keys: PickKeys) => void;
  /** The rows of a selection of many. */
  readonly marked?: ReadonlySet<Row>;
  /** Enter or a double click. */
  readonly onOpen?: (row: Row) => void;
  readonly rowClass?: (row: Row) => string;
  /** Given by an owner that keeps the sort, and so gives the rows in that order. */
  readonly sorting?: { readonly sort: Sort | undefined; readonly onSort: (sort: Sort) => void };
  /** Given by an owner that keeps the scroll position. The table then does not scroll to the selected row. */
  readonly scrollerRef?: RefObject<HTMLDivElement | null>;
  /** In less room than this, the table scrolls sideways. */
  readonly minWidthPx?: number;
}

export const ROW_PX = 26;
const ROWS_MOVED_BY_KEY: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Number.POSITIVE_INFINITY,
  Home: Number.NEGATIVE_INFINITY,
};

const idOf = <Row,>({ id, title }: Column<Row>): string => id ?? title;

/** Draws only the rows in view. Arrow keys move the selection. */
export function DataTable<Row>({
  label,
  rows,
  columns,
  selected,
  onSelect,
  onOpen,
  rowClass,
  marked,
  sorting,
  scrollerRef,
  minWidthPx,
}: Props<Row>): ReactElement {
  const [ownSort, setOwnSort] = useState<Sort>();
  const sort = sorting ? sorting.sort : ownSort;
  const setSort = sorting?.onSort ?? setOwnSort;
  const sortBy = columns.find((column) => idOf(column) === ownSort?.columnId)?.sortBy;
  const sorted = useMemo(
    () => (sortBy && ownSort ? sortRows(rows, sortBy, ownSort.isDescending) : rows),
    [rows, ownSort, sortBy],
  );
  const ownScroller = useRef<HTMLDivElement>(null);
  const scroller = scrollerRef ?? ownScroller;
  const virtual = useVirtualizer({
    count: sorted.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 15,
    scrollPaddingEnd: ROW_PX,
  });
  const selectedIndex = selected === undefined ? -1 : sorted.indexOf(selected);
  useEffect(() => {
    if (selectedIndex >= 0 && !scrollerRef) virtual.scrollToIndex(selectedIndex);
  }, [selectedIndex, virtual, scrollerRef]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || sorted.length === 0 || !onSelect) return;
    if (event.key === 'Enter' && selected) onOpen?.(selected);
    else if (event.key in ROWS_MOVED_BY_KEY)
      onSelect(
        sorted[Math.min(sorted.length - 1, Math.max(0, selectedIndex + ROWS_MOVED_BY_KEY[event.key]))],
        { shiftKey: event.shiftKey, ctrlKey: false, metaKey: false },
      );
    else return;
    event.preventDefault();
  };
  const items = virtual.getVirtualItems();
  const cellClass = ({ isNumber, isExtra }: Column<Row>): string =>
    `${isNumber ? 'number' : ''} ${isExtra ? 'extra' : ''}`;
  const direction = sort?.isDescending ? 'descending' : 'ascending';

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
        style={{ minWidth: minWidthPx, marginBottom: virtual.getTotalSize() - (items.at(-1)?.end ?? 0) }}
      >
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.title}
                className={cellClass(column)}
                style={{ width: column.width }}
                title={column.hint}
                aria-sort={sort?.columnId === idOf(column) ? direction : undefined}
              >
                {column.sortBy ? (
                  <button
                    type="button"
                    onClick={() =>
                      setSort({
                        columnId: idOf(column),
                        isDescending: sort?.columnId === idOf(column) && !sort.isDescending,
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
              aria-selected={marked?.has(sorted[index])}
              onClick={(event) => onSelect?.(sorted[index], event)}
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
