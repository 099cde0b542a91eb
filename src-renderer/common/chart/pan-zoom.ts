import { type DOMAttributes, useRef } from 'react';
import type uPlot from 'uplot';

export type Range = readonly [from: number, to: number];

/** The part of x that is in view, which the user can move within `limits`. */
export interface Viewport {
  readonly range: Range;
  readonly limits: Range;
  readonly onRange: (range: Range) => void;
}

const NARROWEST = 5000;
/** How far each key pans, in widths, and what it multiplies the width by. */
const KEYS: Readonly<Record<string, Range>> = {
  ArrowLeft: [-0.2, 1],
  ArrowRight: [0.2, 1],
  '+': [0, 0.5],
  '=': [0, 0.5],
  '-': [0, 2],
};

function moved(
  { range: [from, to], limits: [low, high] }: Viewport,
  panShare: number,
  factor: number,
  aboutShare = 0.5,
): Range {
  const width = Math.min(high - low, Math.max(NARROWEST, (to - from) * factor));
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
      viewport.onRange(moved(viewport, 0, Math.exp(deltaY / 400), shareAt(clientX))),
    onPointerDown: ({ clientX, currentTarget, pointerId }) => {
      grip.current = { x: clientX, range: viewport.range };
      currentTarget.setPointerCapture(pointerId);
    },
    onPointerMove: ({ clientX }) => {
      if (grip.current)
        viewport.onRange(
          moved({ ...viewport, range: grip.current.range }, shareAt(grip.current.x) - shareAt(clientX), 1),
        );
    },
    onLostPointerCapture: () => {
      grip.current = undefined;
    },
    onKeyDown: ({ key }) => {
      if (Object.hasOwn(KEYS, key)) viewport.onRange(moved(viewport, ...KEYS[key]));
    },
  };
}
