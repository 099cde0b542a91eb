import { type PointerEvent, type ReactElement, useState } from 'react';
import type { PassView } from '../../src-main/api/types';
import { useDecide } from '../common/decide';
import { attempt } from '../common/notices';
import type { PickedInterval } from './override-dialog';
import { movedBoundary } from './override-edits';

/** The MODCOD strip at the foot of the chart, with a little to spare. */
const STRIP_PX = 20;
const LEAST_DRAG_PX = 3;

interface Drag {
  readonly startMs: number;
  readonly nowMs: number;
  readonly startPx: number;
  /** Set when a boundary is being moved: the segment that begins there. */
  readonly segmentIndex?: number;
}

/** Dragging across the chart picks an interval; dragging on the MODCOD strip moves the nearest boundary. */
export function DragLayer({
  view,
  onPick,
}: {
  view: PassView;
  onPick: (picked: PickedInterval) => void;
}): ReactElement {
  const decide = useDecide(view.plan);
  const [drag, setDrag] = useState<Drag>();
  const firstMs = view.timesMs[0];
  const lastMs = view.timesMs[view.timesMs.length - 1];
  const timeAt = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const pointedMs = firstMs + ((clientX - left) / width) * (lastMs - firstMs);
    const wholeSecondMs = 1000 * Math.round(pointedMs / 1000);
    return Math.min(lastMs, Math.max(firstMs, wholeSecondMs));
  };
  const begin = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const timeMs = timeAt(event);
    const starts = view.plan.segments
      .map(({ start }, index) => ({ index, startMs: Date.parse(start) }))
      .slice(1);
    const [nearest] = starts.sort((a, b) => Math.abs(a.startMs - timeMs) - Math.abs(b.startMs - timeMs));
    const boundary =
      event.currentTarget.getBoundingClientRect().bottom - event.clientY < STRIP_PX ? nearest : undefined;
    setDrag({
      startMs: boundary?.startMs ?? timeMs,
      nowMs: timeMs,
      startPx: event.clientX,
      segmentIndex: boundary?.index,
    });
  };
  const finish = (event: PointerEvent): void => {
    setDrag(undefined);
    const endMs = timeAt(event);
    if (!drag || Math.abs(event.clientX - drag.startPx) < LEAST_DRAG_PX || endMs === drag.startMs) return;
    const { segmentIndex } = drag;
    if (segmentIndex === undefined)
      onPick({ fromMs: Math.min(drag.startMs, endMs), toMs: Math.max(drag.startMs, endMs) });
    else attempt(() => decide({ type: 'add', override: movedBoundary(view, segmentIndex, endMs) }));
  };
  const percent = (timeMs: number): number => (100 * (timeMs - firstMs)) / (lastMs - firstMs);
  return (
    <div
      className="drag-layer"
      onPointerDown={begin}
      onPointerMove={(event) => drag && setDrag({ ...drag, nowMs: timeAt(event) })}
      onPointerUp={finish}
      onPointerCancel={() => setDrag(undefined)}
    >
      <div className="strip-handle" style={{ height: STRIP_PX }} title="Drag to move a boundary" />
      {drag && (
        <div
          className="dragged"
          style={{
            left: `${percent(Math.min(drag.startMs, drag.nowMs))}%`,
            right: `${100 - percent(Math.max(drag.startMs, drag.nowMs))}%`,
          }}
        />
      )}
    </div>
  );
}
