import { replaceEqualDeep } from '@tanstack/react-query';
import {
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import uPlot from 'uplot';
import { significant, typesetFixed } from '../../../src-main/common/figures';
import { useAppState } from '../app-state';
import { usePanZoom, type Viewport } from './pan-zoom';
import { type PlotSpec, plotOptions } from './plot-options';
import './chart.css';

interface Props {
  readonly title: string;
  /** Keep it memoised: a new one is compared with the last, value by value. */
  readonly spec: PlotSpec;
  /** An index into x. Without one the chart keeps a cursor of its own. */
  readonly cursor?: number;
  readonly onCursor?: (index: number) => void;
  readonly tools?: ReactNode;
  readonly grow?: number;
  /** Drawn over the plotting area, whose width is the span of x. */
  readonly overlay?: ReactNode;
  /** If this is given, the chart can be panned and zoomed. */
  readonly viewport?: Viewport;
}

/** Returns the previous spec if the new one has equal values, so that the chart is not drawn again. */
function useStableSpec(spec: PlotSpec): PlotSpec {
  const last = useRef(spec);
  return useMemo(() => {
    last.current = replaceEqualDeep(last.current, spec);
    return last.current;
  }, [spec]);
}

export function Chart({
  title,
  spec: givenSpec,
  cursor,
  onCursor,
  tools,
  grow = 1,
  overlay,
  viewport,
}: Props): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const size = useRef<{ width: number; height: number }>(undefined);
  const spec = useStableSpec(givenSpec);
  const [plot, setPlot] = useState<uPlot>();
  const [ownCursor, setOwnCursor] = useState<number>();
  const { theme } = useAppState().preferences;
  const index = cursor ?? (ownCursor === undefined ? undefined : Math.min(ownCursor, spec.x.length - 1));

  // biome-ignore lint/correctness/useExhaustiveDependencies: the colours are read from the theme's CSS
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const data = [spec.x, ...spec.lines.map((line) => line.values)] as uPlot.AlignedData;
    // Asking the element again would force a layout for each chart on the screen.
    size.current ??= { width: element.clientWidth, height: element.clientHeight };
    const made = new uPlot(plotOptions(spec, size.current.width, size.current.height), data, element);
    const observer = new ResizeObserver(() => {
      size.current = { width: element.clientWidth, height: element.clientHeight };
      if (size.current.width !== made.width || size.current.height !== made.height)
        made.setSize(size.current);
    });
    observer.observe(element);
    setPlot(made);
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [spec, theme]);

  const [low, high] = viewport?.range ?? [spec.x[0], spec.x[spec.x.length - 1]];
  const isMovable = viewport !== undefined;
  useLayoutEffect(() => {
    if (isMovable) plot?.setScale('x', { min: low, max: high });
  }, [plot, isMovable, low, high]);
  const panZoom = usePanZoom(plot, viewport);

  const follow = ({ clientX }: PointerEvent): void => {
    if (plot) (onCursor ?? setOwnCursor)(plot.posToIdx(clientX - plot.over.getBoundingClientRect().left));
  };
  const along = (x: number): number => (spec.xAxis.isLog ? Math.log(x) : x);
  const share =
    index === undefined ? undefined : (along(spec.x[index]) - along(low)) / (along(high) - along(low));
  const { label, unit, format = significant } = spec.xAxis;
  const reading = (value: number | null): string =>
    spec.unit.startsWith('dB') || value === null ? typesetFixed(value, 1) : significant(value);

  return (
    <figure className="chart" style={{ flexGrow: grow }} aria-label={title}>
      <figcaption>
        <strong>{title}</strong>
        <span className="muted">{spec.unit}</span>
        {tools}
        <span className="legend push">
          {label && index !== undefined && (
            <span>
              {label}
              <output aria-live="off">
                {format(spec.x[index])}
                {unit}
              </output>
            </span>
          )}
          {spec.lines
            .filter(({ label }) => label !== '')
            .map(({ label, colour, style, values }) => (
              <span key={label}>
                <i className={style} style={{ borderColor: `var(${colour})` }} />
                {label}
                {index !== undefined && <output aria-live="off">{reading(values[index] ?? null)}</output>}
              </span>
            ))}
        </span>
      </figcaption>
      <div
        className={`plot ${isMovable ? 'movable' : ''}`}
        ref={box}
        {...panZoom}
        {...(isMovable && {
          tabIndex: 0,
          role: 'application',
          'aria-label': `${title}: arrow keys pan, + and − zoom`,
        })}
        onPointerMove={(event) => {
          follow(event);
          panZoom.onPointerMove?.(event);
        }}
      />
      {plot &&
        createPortal(
          <div className="plot-overlay" onPointerMove={isMovable ? undefined : follow}>
            {overlay}
            {share !== undefined && !(share < 0 || share > 1) && (
              <div className="plot-cursor" style={{ left: `${100 * (share || 0)}%` }} />
            )}
          </div>,
          plot.over,
        )}
    </figure>
  );
}
