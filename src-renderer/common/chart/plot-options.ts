import uPlot from 'uplot';
import { significant } from '../../../src-main/common/figures';

export interface Line {
  readonly label: string;
  readonly values: readonly (number | null)[];
  /** A CSS variable. */
  readonly colour: string;
  readonly style?: 'thin' | 'dashed' | 'bold' | 'filled' | 'points' | 'markers';
  /** Holds each value until the next. */
  readonly isStepped?: boolean;
  /** Shades the space between this line and the next one in the list. */
  readonly shadesToNext?: boolean;
}

/** A stretch of the x axis, marked along the foot of the chart. */
export interface Region {
  readonly from: number;
  readonly to: number;
  readonly colour: string;
  readonly label?: string;
  /** Tints the full height too. */
  readonly isTinted?: boolean;
}

export interface PlotSpec {
  readonly x: readonly number[];
  readonly lines: readonly Line[];
  readonly unit: string;
  /** With a zone, x is UTC milliseconds. */
  readonly xAxis: {
    readonly zone?: string;
    readonly unit?: string;
    readonly isHidden?: boolean;
    readonly isLog?: boolean;
    /** Ticks on whole numbers only. */
    readonly isWhole?: boolean;
    /** Shows the cursor's x in the legend under this name. */
    readonly label?: string;
    readonly format?: (x: number) => string;
  };
  readonly regions?: readonly Region[];
  /** The y axis always includes this value, and never goes below `floor`. */
  readonly includes?: number;
  readonly floor?: number;
}

const FONT = '11px "Inter Variable", sans-serif';
const STRIP_PX = 15;

const colours = new Map<string, string>();

/** Cached, because reading a CSS variable makes the browser recalculate the page's styles. */
function cssColour(variable: string): string {
  const key = `${document.documentElement.dataset.theme}${variable}`;
  const colour =
    colours.get(key) ?? getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
  colours.set(key, colour);
  return colour;
}

function styleSeries(line: Line): uPlot.Series {
  const colour = cssColour(line.colour);
  if (line.style === 'points' || line.style === 'markers') {
    const isFew = line.style === 'markers';
    return {
      paths: () => null,
      points: {
        show: true,
        size: isFew ? 6 : 2.5,
        width: 0,
        space: 0,
        fill: `${colour}${isFew ? 'ff' : '99'}`,
      },
    };
  }
  return {
    stroke: colour,
    width: { bold: 2, thin: 0.75, dashed: 1.25, filled: 1.25, plain: 1.4 }[line.style ?? 'plain'],
    dash: line.style === 'dashed' ? [5, 4] : undefined,
    fill: line.style === 'filled' ? `${colour}2e` : undefined,
    paths: line.isStepped ? uPlot.paths.stepped?.({ align: 1, alignGaps: 1 }) : undefined,
    points: { show: false },
    pxAlign: line.isStepped ? 1 : 0,
  };
}

function drawRegions(plot: uPlot, regions: readonly Region[]): void {
  const { ctx, bbox } = plot;
  const scale = uPlot.pxRatio;
  const stripTop = bbox.top + bbox.height - STRIP_PX * scale;
  ctx.save();
  ctx.font = `600 ${10 * scale}px "Inter Variable", sans-serif`;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
  for (const { from, to, colour, label, isTinted } of regions) {
    const left = Math.round(plot.valToPos(from, 'x', true));
    const right = Math.round(plot.valToPos(to, 'x', true));
    ctx.fillStyle = `${cssColour(colour)}26`;
    if (isTinted) ctx.fillRect(left, bbox.top, Math.max(3 * scale, right - left), bbox.height);
    if (label === undefined) continue;
    ctx.fillStyle = cssColour(colour);
    ctx.fillRect(left, stripTop, Math.max(1, right - left - 1), STRIP_PX * scale);
    ctx.fillStyle = cssColour('--on-modcod');
    const text = [label, label.split(' ')[1] ?? label].find(
      (option) => ctx.measureText(option).width < right - left - 3,
    );
    if (text) ctx.fillText(text, (left + right) / 2, stripTop + (STRIP_PX * scale) / 2 + 1);
  }
  ctx.restore();
}

function yRange({ includes, floor, regions }: PlotSpec): uPlot.Range.Function {
  return (plot, dataMin, dataMax) => {
    const high = Math.max(dataMax ?? 1, includes ?? Number.NEGATIVE_INFINITY);
    const low = Math.max(
      Math.min(dataMin ?? 0, includes ?? Number.POSITIVE_INFINITY),
      floor ?? Number.NEGATIVE_INFINITY,
    );
    const span = high - low || Math.abs(high) || 1;
    const hasStrip = regions?.some(({ label }) => label !== undefined);
    const foot = hasStrip ? (STRIP_PX + 8) / Math.max(60, plot.height - 50) : 0.04;
    return [low === 0 && !hasStrip ? 0 : low - span * foot, Math.max(high, low + span * 0.5) + span * 0.07];
  };
}

const tickText = (value: number): string =>
  significant(value, 6)
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '');

export function plotOptions(spec: PlotSpec, width: number, height: number): uPlot.Options {
  const { zone, unit = '', isHidden, isLog, isWhole, format = tickText } = spec.xAxis;
  const axis: uPlot.Axis = {
    stroke: cssColour('--muted'),
    font: FONT,
    grid: { stroke: cssColour('--grid'), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  // Each row is a tick spacing in ms and its label's format. The nulls turn off uPlot's second line of labels.
  const times = [
    [86_400_000, '{MM}-{DD}'],
    [4 * 3_600_000, '{MM}-{DD} {HH}h'],
    [60_000, '{HH}:{mm}'],
    [1, '{HH}:{mm}:{ss}'],
  ].map((row) => [...row, null, null, null, null, null, null, 1]);
  const numbers: uPlot.Axis.Values = (_, ticks) =>
    ticks.map((tick) => (tick === null ? '' : `${format(tick)}${unit}`));
  return {
    width,
    height,
    ms: 1,
    tzDate: zone ? (timeMs) => uPlot.tzDate(new Date(timeMs), zone === 'UTC' ? 'Etc/UTC' : zone) : undefined,
    padding: [6, 18, isHidden ? 4 : 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: zone !== undefined, distr: isLog ? 3 : 1, range: (_, low, high) => [low, high] },
      y: { range: yRange(spec) },
    },
    axes: [
      {
        ...axis,
        size: isHidden ? 0 : 20,
        space: 64,
        incrs: isWhole ? [1] : undefined,
        values: isHidden ? () => [] : zone ? times : numbers,
      },
      { ...axis, size: 46, space: 22, values: (_, ticks) => ticks.map(tickText) },
    ],
    series: [{}, ...spec.lines.map(styleSeries)],
    bands: spec.lines.flatMap((line, i): uPlot.Band[] =>
      line.shadesToNext ? [{ series: [i + 1, i + 2], fill: `${cssColour(spec.lines[i + 1].colour)}22` }] : [],
    ),
    hooks: {
      drawAxes: [(plot) => drawRegions(plot, spec.regions?.filter(({ label }) => label === undefined) ?? [])],
      draw: [(plot) => drawRegions(plot, spec.regions?.filter(({ label }) => label !== undefined) ?? [])],
    },
  };
}
