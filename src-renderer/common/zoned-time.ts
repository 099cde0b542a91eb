import { tzOffset } from '@date-fns/tz';

export const MS_PER_DAY = 86_400_000;

const offsetMs = (timeMs: number, zone: string): number => 60_000 * tzOffset(zone, new Date(timeMs));

/** What the zone's clocks read at an instant, counted as if that reading were UTC. */
export const toWallMs = (timeMs: number, zone: string): number => timeMs + offsetMs(timeMs, zone);

/** The instant at which the zone's clocks read `wallMs`. A reading that summer time skips gives an instant after the change. */
export function fromWallMs(wallMs: number, zone: string): number {
  const byEarlierOffsetMs = wallMs - offsetMs(wallMs - MS_PER_DAY, zone);
  const byLaterOffsetMs = wallMs - offsetMs(wallMs + MS_PER_DAY, zone);
  return (
    [byEarlierOffsetMs, byLaterOffsetMs].find((timeMs) => toWallMs(timeMs, zone) === wallMs) ??
    byEarlierOffsetMs
  );
}

/** The date in the zone, such as 2026-08-17. */
export const dayIn = (timeMs: number, zone: string): string =>
  new Date(toWallMs(timeMs, zone)).toISOString().slice(0, 10);

export const startOfDayMs = (day: string, zone: string): number => fromWallMs(Date.parse(day), zone);

export const addDays = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * MS_PER_DAY).toISOString().slice(0, 10);
