import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isoTime } from './units';

it('writes times as Date does', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e12, max: 8e12 }), fc.constantFrom(0, 0.25, 0.999), (wholeMs, partMs) => {
      expect(isoTime(wholeMs + partMs)).toBe(new Date(wholeMs + partMs).toISOString());
    }),
    { seed: 1, numRuns: 2000 },
  );
});
