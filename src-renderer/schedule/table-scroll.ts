import { type RefObject, useLayoutEffect, useRef } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { ROW_PX } from '../common/data-table';
import { selection } from '../common/navigation';
import { useSelected } from '../common/schedule';
import { useScheduleLayout } from '../common/schedule-layout';
import { useStore } from '../common/store';

/** The pick that the table last scrolled to. It outlives the table, so that a visit to that pass moves nothing. */
let revealed: unknown = null;

function reveal(scroller: HTMLElement, index: number): void {
  const topPx = index * ROW_PX;
  // The heading takes the room of one row.
  const leastScrollPx = topPx + 2 * ROW_PX - scroller.clientHeight;
  scroller.scrollTop = Math.min(topPx, Math.max(leastScrollPx, scroller.scrollTop));
}

/** Keeps the table where the operator left it, and scrolls only to a pass that is newly picked. */
export function useTableScroll(rows: readonly ScheduledPass[]): RefObject<HTMLDivElement | null> {
  const scrollerRef = useRef<HTMLDivElement>(null);
  const { readScrollPx, keepScrollPx } = useScheduleLayout();
  const { pass } = useSelected();
  const picked = useStore(selection);

  useLayoutEffect(() => {
    const scroller = scrollerRef.current;
    if (!scroller) return;
    scroller.scrollTop = readScrollPx();
    const onScroll = (): void => keepScrollPx(Math.max(0, Math.round(scroller.scrollTop)));
    scroller.addEventListener('scroll', onScroll);
    return () => scroller.removeEventListener('scroll', onScroll);
  }, [readScrollPx, keepScrollPx]);

  useLayoutEffect(() => {
    if (picked === revealed) return;
    revealed = picked;
    const index = pass ? rows.indexOf(pass) : -1;
    if (scrollerRef.current && index >= 0) reveal(scrollerRef.current, index);
  }, [picked, pass, rows]);

  return scrollerRef;
}
