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
    topRungs: cells.map((cell) => cell.top),
    rungCount: RUNGS,
    earned,
    minDwellMs,
    acquisitionMs,
  };
}

/** What a choice earns, straight from the rules, or -1 if it breaks one. */
function score({ cells, rates, minDwellMs, acquisitionMs }, rungs) {
  let [total, segmentMs, upMs] = [0, 0, 0];
  for (const [i, rung] of [...rungs].entries()) {
    if (rung > cells[i].top) return -1;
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
  const options = allowed.filter((rung) => rung <= sample.cells[chosen.length].top);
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
