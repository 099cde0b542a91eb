import { describe, expect, it } from 'vitest';
import { addDays, dayIn, startOfDayMs } from './zoned-time';

describe('a day in a zone', () => {
  it.each([
    ['2026-08-17', 'UTC', '2026-08-17T00:00Z'],
    ['2026-08-17', 'Asia/Kolkata', '2026-08-16T18:30Z'],
    ['2026-10-25', 'Europe/Berlin', '2026-10-24T22:00Z'],
    ['2026-10-26', 'Europe/Berlin', '2026-10-25T23:00Z'],
    // Chile's clocks go from 24:00 to 01:00, so this day has no midnight.
    ['2026-09-06', 'America/Santiago', '2026-09-06T04:00Z'],
  ])('%s in %s starts at %s', (day, zone, start) => {
    const startMs = Date.parse(start);
    expect(startOfDayMs(day, zone)).toBe(startMs);
    expect(dayIn(startMs, zone)).toBe(day);
    expect(dayIn(startMs - 1, zone)).toBe(addDays(day, -1));
  });
});
