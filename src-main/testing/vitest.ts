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

export const FUZZ_SCALE = Number(process.env.SKYMARGIN_FUZZ ?? 1);

/** Every number within it. */
export function expectFinite(value, path = 'result') {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${path} is ${value}`);
  if (typeof value === 'string' && /\bNaN\b/.test(value) && /(text|reason|formula)$/.test(path))
    throw new Error(`${path} says ${value}`);
  if (typeof value === 'object' && value !== null)
    for (const [key, item] of Object.entries(value)) expectFinite(item, `${path}.${key}`);
}
