import type { Override, PassView, SegmentReport } from '../../src-main/api/types';
import type { TimeFormat } from '../common/format';

type Offered = Pick<SegmentReport, 'modcod' | 'frame' | 'symbolRateMbaud'>;

/** Seconds from closest approach. An end at or beyond the pass's own is left open, so that it follows AOS or LOS, unless it is merely the window's. */
export function overrideInterval(
  { plan, originMs }: PassView,
  fromMs: number,
  toMs: number,
): Pick<Override, 'fromS' | 'toS'> {
  const offsetS = (timeMs: number): number => Math.round((timeMs - originMs) / 1000);
  return {
    fromS: fromMs <= Date.parse(plan.aos) && !plan.aosClipped ? undefined : offsetS(fromMs),
    toS: toMs >= Date.parse(plan.los) && !plan.losClipped ? undefined : offsetS(toMs),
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
    ? overrideInterval(view, toMs, Date.parse(after.end))
    : overrideInterval(view, Date.parse(before.start), toMs);
  return grown.modcod === null
    ? { kind: 'mute', ...interval }
    : { kind: 'force', ...forcing(view, modeIndex(view, grown)), ...interval };
}

const secondsOfDay = (text: string): number | undefined => {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim());
  return match ? 3600 * Number(match[1]) + 60 * Number(match[2]) + Number(match[3] ?? 0) : undefined;
};

const DAY_MS = 86_400_000;

/** Beyond half a day, a time of day alone could mean two instants. */
export const isLong = ({ aos, los }: Pick<PassView['plan'], 'aos' | 'los'>): boolean =>
  Date.parse(los) - Date.parse(aos) > DAY_MS / 2;

/**
 * The instant that shows as "10:00:00" or "08-17 10:00:00": the one nearest `nearMs`, and one inside `within` if there is any.
 * Left as it was shown, it is `nearMs` itself.
 */
export function timeNear(
  text: string,
  nearMs: number,
  { time, short }: TimeFormat,
  within = [nearMs, nearMs],
): number | undefined {
  const [, date, clock = ''] = /^(?:(?:\d{4}-)?(\d\d-\d\d)\s+)?(.*)$/.exec(text.trim()) ?? [];
  const typedS = secondsOfDay(clock);
  if (typedS === undefined) return undefined;
  const sameDayAs = (timeMs: number): number => {
    const shiftS = ((typedS - (secondsOfDay(time(timeMs)) ?? 0) + 129_600) % 86_400) - 43_200;
    return shiftS === 0 ? timeMs : 1000 * (Math.floor(timeMs / 1000) + shiftS);
  };
  const days = Math.ceil((within[1] - within[0]) / DAY_MS) + 1;
  const candidates = Array.from({ length: 2 * days + 1 }, (_, i) => sameDayAs(nearMs + (i - days) * DAY_MS))
    .filter((timeMs) => !date || short(timeMs).startsWith(date))
    .sort((a, b) => Math.abs(a - nearMs) - Math.abs(b - nearMs));
  return candidates.find((timeMs) => timeMs >= within[0] && timeMs <= within[1]) ?? candidates[0];
}
