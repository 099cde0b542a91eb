import type { Override, PassView, SegmentReport } from '../../src-main/api/types';
import type { TimeFormat } from '../common/format';

type ModeIdentity = Pick<SegmentReport, 'modcod' | 'frame' | 'symbolRateMbaud'>;

/**
 * An override's interval, in seconds from closest approach. An end at or beyond AOS or LOS is left open, so that it
 * moves with the pass. It is not left open if the pass is only cut there by the planning window.
 */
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

export const modeIndex = ({ modes }: PassView, used: ModeIdentity): number =>
  modes.findIndex(
    ({ modcod, frame, symbolRateMbaud }) =>
      modcod === used.modcod && frame === used.frame && symbolRateMbaud === used.symbolRateMbaud,
  );

/** The fields that force one mode. The symbol rate is given only if the link has that MODCOD at several rates. */
export function forcedMode({ modes }: PassView, index: number): Pick<Override, 'modcod' | 'symbolRateMbaud'> {
  const { key, symbolRateMbaud } = modes[index];
  return {
    modcod: key,
    symbolRateMbaud:
      modes.filter((mode) => mode.key === key).length > 1 ? (symbolRateMbaud ?? undefined) : undefined,
  };
}

/** Moving a boundary lengthens one of its two segments. The override forces that segment's MODCOD over its new length. */
export function movedBoundary(view: PassView, segmentIndex: number, toMs: number): Override {
  const before = view.plan.segments[segmentIndex - 1];
  const after = view.plan.segments[segmentIndex];
  const isEarlier = toMs < Date.parse(after.start);
  const grown = isEarlier ? after : before;
  const interval = isEarlier
    ? overrideInterval(view, toMs, Date.parse(after.end))
    : overrideInterval(view, Date.parse(before.start), toMs);
  return grown.modcod === null
    ? { kind: 'mute', ...interval }
    : { kind: 'force', ...forcedMode(view, modeIndex(view, grown)), ...interval };
}

const secondsOfDay = (text: string): number | undefined => {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim());
  return match ? 3600 * Number(match[1]) + 60 * Number(match[2]) + Number(match[3] ?? 0) : undefined;
};

const DAY_S = 86_400;
const DAY_MS = 1000 * DAY_S;

/** Beyond half a day, a time of day alone could mean two instants. */
export const isLong = ({ aos, los }: Pick<PassView['plan'], 'aos' | 'los'>): boolean =>
  Date.parse(los) - Date.parse(aos) > DAY_MS / 2;

/**
 * Reads a typed time, "10:00:00" or "08-17 10:00:00", in the display zone. Of the instants that match, it prefers
 * those inside `within`, and then the one nearest `nearMs`. Text that shows `nearMs` gives `nearMs` exactly.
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
    const aheadS = typedS - (secondsOfDay(time(timeMs)) ?? 0);
    // Wrapped to within half a day either way.
    const shiftS = ((aheadS + 1.5 * DAY_S) % DAY_S) - DAY_S / 2;
    return shiftS === 0 ? timeMs : 1000 * (Math.floor(timeMs / 1000) + shiftS);
  };
  const days = Math.ceil((within[1] - within[0]) / DAY_MS) + 1;
  const candidates = Array.from({ length: 2 * days + 1 }, (_, i) => sameDayAs(nearMs + (i - days) * DAY_MS))
    .filter((timeMs) => !date || short(timeMs).startsWith(date))
    .sort((a, b) => Math.abs(a - nearMs) - Math.abs(b - nearMs));
  return candidates.find((timeMs) => timeMs >= within[0] && timeMs <= within[1]) ?? candidates[0];
}
