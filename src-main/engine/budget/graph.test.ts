import { expect, it, vi } from 'vitest';
import { Budget, derived, given } from './graph';

function counted() {
  const gain = vi.fn((diameterM) => diameterM * 10);
  const loss = vi.fn((rangeKm) => rangeKm / 100);
  const budget = new Budget([
    given('diameterM', 2),
    given('rangeKm', Float64Array.of(100, 300)),
    derived('gainDbi', '', ['diameterM'], gain),
    derived('fsplDb', '', ['rangeKm'], loss),
    derived('carrierDbw', '', ['gainDbi', 'fsplDb'], (gainDbi, fsplDb) => gainDbi - fsplDb),
  ]);
  return { budget, gain, loss };
}

it('works out a constant once and a series for each sample, and keeps both', () => {
  const { budget, gain, loss } = counted();
  expect([...budget.series('carrierDbw', 2)]).toEqual([19, 17]);
  expect(budget.at('carrierDbw', 1)).toBe(17);
  expect([gain.mock.calls.length, loss.mock.calls.length]).toEqual([1, 2]);
});

it('redoes only what a changed input feeds, and leaves the original alone', () => {
  const { budget, gain, loss } = counted();
  budget.value('carrierDbw');
  expect(budget.with([given('diameterM', 3)]).at('carrierDbw', 0)).toBe(29);
  expect(budget.at('carrierDbw', 0)).toBe(19);
  expect([gain.mock.calls.length, loss.mock.calls.length]).toEqual([2, 2]);
});
