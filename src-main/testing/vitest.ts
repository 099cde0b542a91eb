import { expect, it } from 'vitest';
import { hasReferenceData, NO_REFERENCE_DATA } from './reference-data';

export function itWithReferenceData(name: string, body: () => unknown) {
  it(name, async ({ skip }) => {
    skip(!hasReferenceData, NO_REFERENCE_DATA);
    await body();
  });
}

export function expectWithin(actual: number, expected: number, tolerance: number, label = '') {
  expect(Math.abs(actual - expected), `${label} got ${actual}, expected ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

export function expectRelative(actual: number, expected: number, relative: number, floor = 0) {
  expectWithin(
    actual,
    expected,
    expected === 0 ? floor || 1e-9 : Math.max(Math.abs(expected) * relative, floor),
  );
}
