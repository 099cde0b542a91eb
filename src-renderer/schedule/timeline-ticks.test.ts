import { expect, it } from 'vitest';
import { rulerTicks } from './timeline-ticks';

const ticks = (from, to, zone) => rulerTicks(Date.parse(from), Date.parse(to), zone);

it('puts ticks on the local hour of a zone with a half-hour offset', () => {
  const [midnight, one] = ticks('2026-08-16T18:00Z', '2026-08-17T06:00Z', 'Asia/Kolkata');
  expect(midnight).toEqual({ timeMs: Date.parse('2026-08-16T18:30Z'), label: '08-17', isDate: true });
  expect(one.label).toBe('01:00');
});

it('has no tick for the hour that summer time skips', () => {
  const labels = ticks('2026-03-28T23:00Z', '2026-03-29T09:00Z', 'Europe/Berlin').map(({ label }) => label);
  expect(labels.slice(0, 4)).toEqual(['03-29', '01:00', '03:00', '04:00']);
});
