import { scaleLinear, scaleUtc } from 'd3-scale';
import { html } from 'hono/html';
import { isoTime, type UtcMs } from '../engine/base/units';

export type Markup = ReturnType<typeof html>;

export interface PrintedLine {
  readonly label: string;
  readonly values: readonly (number | null)[];
  readonly colour: string;
  /** An SVG dash pattern, so that the lines differ in black and white too. */
  readonly dashes?: string;
}

const WIDTH_PX = 720;
const HEIGHT_PX = 190;
/** Leaves room for the labels of the value axis. */
const LEFT_MARGIN_PX = 44;
/** Leaves room for the labels of the time axis. */
const BOTTOM_MARGIN_PX = 20;

/** A chart against UTC for print, with no script. Values below `floor` are cut off. */
export function printedChart(
  title: string,
  timesMs: readonly UtcMs[],
  lines: readonly PrintedLine[],
  floor = Number.NEGATIVE_INFINITY,
): Markup {
  const all = lines.flatMap(({ values }) => values.filter((value) => value !== null));
  const x = scaleUtc([timesMs[0], timesMs[timesMs.length - 1]], [LEFT_MARGIN_PX, WIDTH_PX - 24]);
  const y = scaleLinear(
    [Math.max(floor, Math.min(...all)), Math.max(...all) + 0.01],
    [HEIGHT_PX - BOTTOM_MARGIN_PX, 8],
  )
    .nice(5)
    .clamp(true);
  const tracePath = (values: PrintedLine['values']): string =>
    values
      .map((value, i) => {
        if (value === null) return '';
        const followsGap = (values[i - 1] ?? null) === null;
        return `${followsGap ? 'M' : 'L'}${x(timesMs[i]).toFixed(1)},${y(value).toFixed(1)}`;
      })
      .join('');
  const clock = (tick: Date): string => {
    const isWholeMinute = tick.getTime() % 60_000 === 0;
    return isoTime(tick.getTime()).slice(11, isWholeMinute ? 16 : 19);
  };
  return html`<figure>
<figcaption><b>${title}</b>${lines.map(({ label, colour, dashes }) => html` <svg width="24" height="8"><path d="M2,4h20" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes ?? 'none'}"/></svg>${label}`)}</figcaption>
<svg viewBox="0 0 ${WIDTH_PX} ${HEIGHT_PX}" role="img" aria-label="${title}" font-size="11">
${y.ticks(5).map((tick) => html`<path d="M${LEFT_MARGIN_PX},${y(tick)}H${WIDTH_PX - 24}" stroke="#ddd"/><text x="${LEFT_MARGIN_PX - 6}" y="${y(tick) + 4}" text-anchor="end">${tick}</text>`)}
${x.ticks(8).map((tick) => html`<path d="M${x(tick)},8V${HEIGHT_PX - BOTTOM_MARGIN_PX}" stroke="#ddd"/><text x="${x(tick)}" y="${HEIGHT_PX - 5}" text-anchor="middle">${clock(tick)}</text>`)}
${lines.map(({ values, colour, dashes }) => html`<path d="${tracePath(values)}" fill="none" stroke="${colour}" stroke-width="1.5" stroke-dasharray="${dashes ?? 'none'}"/>`)}
</svg></figure>`;
}
