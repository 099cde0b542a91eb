import { type DOMAttributes, useRef } from 'react';
import type uPlot from 'uplot';

export type Range = readonly [from: number, to: number];

/** The part of x that is in view, which the user can move within `limits`. */
export interface Viewport {
  readonly range: Range;
  readonly limits: Range;
  readonly onRange: (range: Range) => void;
}

/** The limit of zooming in. Every chart that zooms has time as its x axis. */
const MIN_WIDTH_MS = 5000;

/** How far each key pans, as a share of the width in view, and what it multiplies that width by. */
export const PAN_ZOOM_KEYS: Readonly<Record<string, { readonly panShare: number; readonly factor: number }>> =
  {
    ArrowLeft: { panShare: -0.2, factor: 1 },
    ArrowRight: { panShare: 0.2, factor: 1 },
    '+': { panShare: 0, factor: 0.5 },
    '=': { panShare: 0, factor: 0.5 },
    '-': { panShare: 0, factor: 2 },
  };

export function panAndZoom(
  { range: [from, to], limits: [low, high] }: Omit<Viewport, 'onRange'>,
  panShare: number,
  factor: number,
  aboutShare = 0.5,
): Range {
  const width = Math.min(high - low, Math.max(MIN_WIDTH_MS, (to - from) * factor));
  const start = from + (to - from) * panShare + (to - from - width) * aboutShare;
  const bounded = Math.max(low, Math.min(high - width, start));
  return [bounded, bounded + width];
}

/** Drag to pan and turn the wheel to zoom; or the arrow keys, + and −. */
export function usePanZoom(
  plot: uPlot | undefined,
  viewport: Viewport | undefined,
): DOMAttributes<HTMLElement> {
  const grip = useRef<{ x: number; range: Range }>(undefined);
  if (!plot || !viewport) return {};
  const shareAt = (clientX: number): number =>
    (clientX - plot.over.getBoundingClientRect().left) / plot.over.clientWidth;
  return {
    onWheel: ({ clientX, deltaY }) =>
      viewport.onRange(panAndZoom(viewport, 0, Math.exp(deltaY / 400), shareAt(clientX))),
    onPointerDown: ({ clientX, currentTarget, pointerId }) => {
      grip.current = { x: clientX, range: viewport.range };
      currentTarget.setPointerCapture(pointerId);
    },
    onPointerMove: ({ clientX }) => {
      if (grip.current)
        viewport.onRange(
          panAndZoom(
            { ...viewport, range: grip.current.range },
            shareAt(grip.current.x) - shareAt(clientX),
            1,
          ),
        );
    },
    onLostPointerCapture: () => {
      grip.current = undefined;
    },
    onKeyDown: ({ key }) => {
      if (Object.hasOwn(PAN_ZOOM_KEYS, key))
        viewport.onRange(panAndZoom(viewport, PAN_ZOOM_KEYS[key].panShare, PAN_ZOOM_KEYS[key].factor));
    },
  };
}
