import type { Override, PassView, SegmentReport } from '../../src-main/api/types';
import type { TimeFormat } from '../common/format';

type Offered = Pick<SegmentReport, 'modcod' | 'frame' | 'symbolRateMbaud'>;

/** Seconds from closest approach. An end at or beyond the pass's own is left open, so that it follows AOS or LOS. */
export function intervalOf(
  { plan, originMs }: PassView,
  fromMs: number,
  toMs: number,
): Pick<Override, 'fromS' | 'toS'> {
  const offsetS = (timeMs: number): number => Math.round((timeMs - originMs) / 1000);
  return {
    fromS: fromMs <= Date.parse(plan.aos) ? undefined : offsetS(fromMs),
    toS: toMs >= Date.parse(plan.los) ? undefined : offsetS(toMs),
  };
}

export const modeIndex = ({ modes }: PassView, used: Offered): number =>
  modes.findIndex(
    ({ modcod, frame, symbolRateMbaud }) =>
      modcod === used.modcod && frame === used.frame && symbolRateMbaud === used.symbolRateMbaud,
  );

/** The rate is named only where the MODCOD comes at several. */
export function forcing({ modes }: PassView, index: number): Pick<Override, 'modcod' | 'symbolRateMbaud'> {
  const { key, symbolRateMbaud } = modes[index];
  return {
    modcod: key,
    symbolRateMbaud:
      modes.filter((mode) => mode.key === key).length > 1 ? (symbolRateMbaud ?? undefined) : undefined,
  };
}

/** Moving the start of a segment makes one of its two sides longer; that side is then held, whole, at its MODCOD. */
export function movedBoundary(view: PassView, segmentIndex: number, toMs: number): Override {
  const [before, after] = [view.plan.segments[segmentIndex - 1], view.plan.segments[segmentIndex]];
  const isEarlier = toMs < Date.parse(after.start);
  const grown = isEarlier ? after : before;
  const interval = isEarlier
    ? intervalOf(view, toMs, Date.parse(after.end))
    : intervalOf(view, Date.parse(before.start), toMs);
  return grown.modcod === null
    ? { kind: 'mute', ...interval }
    : { kind: 'force', ...forcing(view, modeIndex(view, grown)), ...interval };
}

const secondsOfDay = (text: string): number | undefined => {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim());
  return match ? 3600 * Number(match[1]) + 60 * Number(match[2]) + Number(match[3] ?? 0) : undefined;
};

/** The instant nearest `nearMs` that shows as this time of day. Left as it was shown, it is `nearMs` itself. */
export function timeNear(text: string, nearMs: number, { time }: TimeFormat): number | undefined {
  const [typedS, shownS = 0] = [secondsOfDay(text), secondsOfDay(time(nearMs))];
  if (typedS === undefined) return undefined;
  const shiftS = ((typedS - shownS + 129_600) % 86_400) - 43_200;
  return shiftS === 0 ? nearMs : 1000 * (Math.floor(nearMs / 1000) + shiftS);
}
