import { expect, it } from 'vitest';
import { bandsCovering, clockForFirstPlan } from './first-plan';

const UHF = [{ fromGhz: 0.4, toGhz: 0.47 }];

it('keeps the typical band if it covers the frequency, and else makes one around it', () => {
  expect(bandsCovering(0.4375, UHF)).toEqual(UHF);
  expect(bandsCovering(0.14588, UHF)).toEqual([{ fromGhz: 0.139, toGhz: 0.153 }]);
});

const epochMs = Date.UTC(2026, 7, 16);
const nextDayMs = Date.UTC(2026, 7, 17);
const winterMs = Date.UTC(2026, 11, 24);

it.each([
  [nextDayMs, null, null, ''],
  [nextDayMs, winterMs, null, 'The clock is now live.'],
  [winterMs, nextDayMs, nextDayMs, 'The elements are not current. The clock stays on 2026-08-17.'],
  [winterMs, null, epochMs, 'The elements are not current, so the clock is set to their date, 2026-08-16.'],
])('says what became of the clock, case %#', (realMs, clockMs, toMs, text) => {
  expect(clockForFirstPlan({ epochMs, realMs, clockMs })).toEqual({ toMs, text });
});
