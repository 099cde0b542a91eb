import { type DOMAttributes, type RefObject, useEffect, useMemo, useRef } from 'react';
import { PAN_ZOOM_KEYS, panAndZoom, type Range } from '../common/chart/pan-zoom';
import { selection } from '../common/navigation';
import { MS_PER_HOUR, useRange } from '../common/schedule';
import { Store, useStore } from '../common/store';

const LEAST_WIDTH_MS = 10 * 60_000;
/** A press that moves less than this is a click on a pass, and not a drag. */
const DRAG_FROM_PX = 4;

/** Undefined while the whole range is in view. */
const zoomed = new Store<Range | undefined>(undefined);

// A zoomed timeline moves to a pass that is picked outside its view.
selection.subscribe(() => {
  const picked = selection.get();
  const view = zoomed.get();
  if (!picked || !view) return;
  const [fromMs, toMs] = view;
  if (picked.losMs > fromMs && picked.aosMs < toMs) return;
  const halfWidthMs = (toMs - fromMs) / 2;
  zoomed.set([picked.aosMs - halfWidthMs, picked.aosMs + halfWidthMs]);
});

export interface TimelineView {
  readonly view: Range;
  readonly isZoomed: boolean;
  /** Pans by a share of the width in view, and multiplies that width about a point of it. */
  readonly move: (panShare: number, factor: number, aboutShare?: number) => void;
  readonly showAll: () => void;
}

/** The part of the range that the timeline shows. */
export function useTimelineView(): TimelineView {
  const { fromMs, hours } = useRange();
  const chosen = useStore(zoomed);
  return useMemo(() => {
    const limits: Range = [fromMs, fromMs + hours * MS_PER_HOUR];
    // The range may have changed since the view was chosen, so it is brought inside the limits again.
    const within = (range: Range | undefined): Range =>
      range ? panAndZoom({ range, limits }, 0, 1) : limits;
    const widthMs = ([startMs, endMs]: Range): number => endMs - startMs;
    const view = within(chosen);
    return {
      view,
      isZoomed: widthMs(view) < widthMs(limits),
      move: (panShare, factor, aboutShare) => {
        const range = within(zoomed.get());
        const moved = panAndZoom(
          { range, limits },
          panShare,
          Math.max(factor, LEAST_WIDTH_MS / widthMs(range)),
          aboutShare,
        );
        zoomed.set(widthMs(moved) < widthMs(limits) ? moved : undefined);
      },
      showAll: () => zoomed.set(undefined),
    };
  }, [fromMs, hours, chosen]);
}

/** The wheel, dragging and the keys. `track` is the part of `frame` that time runs across. */
export function useTimelineGestures(
  frame: RefObject<HTMLElement | null>,
  track: RefObject<HTMLElement | null>,
): DOMAttributes<HTMLElement> {
  const { move, showAll } = useTimelineView();
  const grip = useRef<{ xPx: number; isDragging: boolean }>(undefined);

  // React's own wheel listener is passive, so it could not keep the lanes from scrolling too.
  useEffect(() => {
    const element = frame.current;
    const onWheel = (event: WheelEvent): void => {
      const box = track.current?.getBoundingClientRect();
      // Over the names of the lanes, the wheel scrolls them.
      if (!box || event.clientX < box.left) return;
      event.preventDefault();
      move(event.deltaX / box.width, Math.exp(event.deltaY / 400), (event.clientX - box.left) / box.width);
    };
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, [frame, track, move]);

  return {
    onPointerDown: ({ clientX }) => {
      grip.current = { xPx: clientX, isDragging: false };
    },
    onPointerMove: ({ clientX, buttons, currentTarget, pointerId }) => {
      if (buttons !== 1) grip.current = undefined;
      if (!grip.current || !track.current) return;
      const movedPx = clientX - grip.current.xPx;
      if (!grip.current.isDragging && Math.abs(movedPx) < DRAG_FROM_PX) return;
      currentTarget.setPointerCapture(pointerId);
      grip.current = { xPx: clientX, isDragging: true };
      move(-movedPx / track.current.clientWidth, 1);
    },
    onKeyDown: ({ key, ctrlKey, metaKey }) => {
      if (ctrlKey || metaKey) return;
      if (key === '0') showAll();
      else if (Object.hasOwn(PAN_ZOOM_KEYS, key))
        move(PAN_ZOOM_KEYS[key].panShare, PAN_ZOOM_KEYS[key].factor);
    },
  };
}
