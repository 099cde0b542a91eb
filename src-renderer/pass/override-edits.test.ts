import { expect, it } from 'vitest';
import { timeFormat, UTC } from '../common/format';
import { movedBoundary, timeNear } from './override-edits';

it('reads a time of day across midnight and in the display zone', () => {
  const nearMs = Date.UTC(2026, 7, 16, 23, 58, 0, 400);
  expect(timeNear('00:01:30', nearMs, UTC)).toBe(Date.UTC(2026, 7, 17, 0, 1, 30));
  expect(timeNear('05:30', nearMs, timeFormat('Asia/Kolkata'))).toBe(Date.UTC(2026, 7, 17));
  expect([timeNear('23:58:00', nearMs, UTC), timeNear('25:00', nearMs, UTC)]).toEqual([nearMs, undefined]);
});

it('shows the hour that repeats when summer time ends, and none in Arizona', () => {
  const around = [Date.UTC(2026, 10, 1, 7, 30), Date.UTC(2026, 10, 1, 8, 30)];
  expect(around.map(timeFormat('America/Denver').time)).toEqual(['01:30:00', '01:30:00']);
  expect(around.map(timeFormat('America/Phoenix').time)).toEqual(['00:30:00', '01:30:00']);
});

it('moves a boundary by holding the side that grows', () => {
  const at = (seconds) => new Date(seconds * 1000).toISOString();
  const qpsk = { modcod: 'QPSK 1/2', frame: 'normal', symbolRateMbaud: 25 };
  const segments = [
    { start: at(0), end: at(40), modcod: null },
    { start: at(40), end: at(100), ...qpsk },
  ];
  const view = {
    originMs: 50_000,
    modes: [{ key: 'QPSK 1/2', ...qpsk }],
    plan: { aos: at(0), los: at(100), segments },
  };
  expect(movedBoundary(view, 1, 30_000)).toEqual({ kind: 'force', modcod: 'QPSK 1/2', fromS: -20 });
  expect(movedBoundary(view, 1, 45_000)).toEqual({ kind: 'mute', toS: -5 });
});

it('keeps a typed time inside a pass that lasts days, and takes a date with it', () => {
  const days = [Date.UTC(2026, 7, 17), Date.UTC(2026, 7, 20)];
  expect(timeNear('13:00', days[0], UTC, days)).toBe(Date.UTC(2026, 7, 17, 13));
  expect(timeNear('08-19 11:00:00', days[0], UTC, days)).toBe(Date.UTC(2026, 7, 19, 11));
});
