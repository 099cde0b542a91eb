import { expect, it } from 'vitest';
import { hasReferenceData, NO_REFERENCE_DATA } from './reference-data';

let worstRelative = 0;

/** With SHOW_ERRORS=1 it prints the worst relative error that it met, which is where docs/models.md gets its figures. */
export function itWithReferenceData(name: string, body: () => unknown) {
  it(name, async ({ skip }) => {
    skip(!hasReferenceData, NO_REFERENCE_DATA);
    worstRelative = 0;
    await body();
    if (process.env.SHOW_ERRORS && worstRelative > 0)
      process.stdout.write(`error ${worstRelative.toExponential(1)}  ${name}\n`);
  });
}

export function expectWithin(actual: number, expected: number, tolerance: number, label = '') {
  expect(Math.abs(actual - expected), `${label} got ${actual}, expected ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

/** `floor` is an absolute tolerance that holds where it is the larger. */
export function expectRelative(actual: number, expected: number, relative: number, floor = 0) {
  if (expected !== 0) worstRelative = Math.max(worstRelative, Math.abs(actual / expected - 1));
  expectWithin(
    actual,
    expected,
    expected === 0 ? floor || 1e-9 : Math.max(Math.abs(expected) * relative, floor),
  );
}
