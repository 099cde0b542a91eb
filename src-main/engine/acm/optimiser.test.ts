import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DOWN } from '../budget/ladder';
import { bestSingleRung, optimiseRungs } from './optimiser';

const RUNGS = 3;

const anyCase = fc.record({
  cells: fc.array(
    fc.record({
      durationMs: fc.constantFrom(1000, 1000, 1000, 300),
      top: fc.constantFrom(-1, 0, 0, 1, 1, 2, 2),
      isOtherUp: fc.boolean(),
      odds: fc.array(fc.constantFrom(1, 1, 1, 0.9, 0.4), { minLength: RUNGS, maxLength: RUNGS }),
    }),
    { minLength: 1, maxLength: 9, size: 'max' },
  ),
  rates: fc.constantFrom([1, 2, 3], [1, 1.1, 5], [4, 4.5, 4.6]),
  minDwellMs: fc.constantFrom(0, 1000, 2000, 2500, 4000),
  acquisitionMs: fc.constantFrom(0, 0, 1000, 2500, 5000),
});

function problemOf({ cells, rates, minDwellMs, acquisitionMs }) {
  const timesMs = [0];
  for (const cell of cells) timesMs.push(timesMs.at(-1) + cell.durationMs);
  const earned = (rung, boundary) =>
    cells.slice(0, boundary).reduce((sum, cell) => sum + rates[rung] * cell.odds[rung] * cell.durationMs, 0);
  return {
    timesMs,
    ladders: [{ topRungs: cells.map((cell) => cell.top), rungCount: RUNGS }],
    earned,
    minDwellMs,
    acquisitionMs,
  };
}

const isUpToTop = (rung, cell) => rung <= cell.top;

/** What a choice earns, straight from the rules, or -1 if it breaks one. */
function score({ cells, rates, minDwellMs, acquisitionMs, isUsable = isUpToTop }, rungs) {
  let total = 0;
  let segmentMs = 0;
  let upMs = 0;
  for (const [i, rung] of [...rungs].entries()) {
    if (!isUsable(rung, cells[i])) return -1;
    segmentMs = (rung === rungs[i - 1] ? segmentMs : 0) + cells[i].durationMs;
    if (rung !== DOWN && rung !== rungs[i + 1] && segmentMs < minDwellMs) return -1;
    if (rung !== DOWN && upMs >= acquisitionMs)
      total += rates[rung] * cells[i].odds[rung] * cells[i].durationMs;
    upMs = rung === DOWN ? 0 : upMs + cells[i].durationMs;
  }
  return total;
}

function bruteForce(sample, allowed, chosen = []) {
  if (chosen.length === sample.cells.length) return score(sample, chosen);
  const { isUsable = isUpToTop } = sample;
  const options = allowed.filter((rung) => isUsable(rung, sample.cells[chosen.length]));
  return Math.max(...options.map((rung) => bruteForce(sample, allowed, [...chosen, rung])));
}

it('earns as much as the best of all possible plans', () => {
  fc.assert(
    fc.property(anyCase, (sample) => {
      expect(score(sample, optimiseRungs(problemOf(sample)))).toBeCloseTo(
        bruteForce(sample, [DOWN, 0, 1, 2]),
        6,
      );
    }),
    { numRuns: 2500 },
  );
});

it('earns as much as the best of all possible plans on two ladders that close at different times', () => {
  // Rungs 0 and 1 are one ladder, and rung 2 is another.
  const isUsable = (rung, cell) => (rung === 2 ? cell.isOtherUp : rung <= cell.top);
  fc.assert(
    fc.property(anyCase, fc.constantFrom([1, 3, 2], [2, 3, 1], [1, 2, 3]), (drawn, rates) => {
      const sample = { ...drawn, rates, isUsable };
      const ladders = [
        { rungCount: 2, topRungs: sample.cells.map((cell) => Math.min(1, cell.top)) },
        { rungCount: 1, topRungs: sample.cells.map((cell) => (cell.isOtherUp ? 0 : DOWN)) },
      ];
      const earned = score(sample, optimiseRungs({ ...problemOf(sample), ladders }));
      expect(earned).toBeGreaterThanOrEqual(0);
      // The optimiser leaves out plans that change rung twice during one acquisition.
      if (sample.acquisitionMs <= sample.minDwellMs)
        expect(earned).toBeCloseTo(bruteForce(sample, [DOWN, 0, 1, 2]), 6);
    }),
    { numRuns: 1000 },
  );
});

it('finds the best single rung as brute force does', () => {
  fc.assert(
    fc.property(anyCase, (sample) => {
      const expected = Math.max(...[0, 1, 2].map((rung) => bruteForce(sample, [DOWN, rung])));
      expect(bestSingleRung(problemOf(sample))?.earned ?? 0).toBeCloseTo(expected, 6);
    }),
    { numRuns: 300 },
  );
});

it('takes the top rung at each instant when there is no dwell', () => {
  const tops = [-1, 0, 2, 1, 2, -1, 1];
  const cells = tops.map((top) => ({ top, durationMs: 1000, odds: [1, 1, 1] }));
  expect([...optimiseRungs(problemOf({ cells, rates: [1, 2, 3], minDwellMs: 0, acquisitionMs: 0 }))]).toEqual(
    tops,
  );
});
