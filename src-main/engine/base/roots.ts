export interface Point {
  readonly x: number;
  readonly y: number;
}

/** If false position has not converged after this many rounds, the search falls back to bisection. */
const FALSE_POSITION_ROUNDS = 20;

/**
 * Finds where f changes sign between the points `a` and `b`, whose x are whole numbers and whose y have opposite signs.
 * Returns the whole number next to the change on the "inside", which is the side where f ≥ 0.
 * The answer is the same whichever bracket it starts from. The method is false position, by Anderson and Björck (1973).
 */
export function findIntegerRoot(f: (x: number) => number, a: Point, b: Point): number {
  let { x: insideX, y: insideY } = a.y >= 0 ? a : b;
  let { x: outsideX, y: outsideY } = a.y >= 0 ? b : a;
  let lastSide = b.y >= 0 ? 1 : -1;
  const damping = (y: number, before: number): number => (y / before < 1 ? 1 - y / before : 0.5);
  for (let round = 0; Math.abs(insideX - outsideX) > 1; round++) {
    const share = round < FALSE_POSITION_ROUNDS ? insideY / (insideY - outsideY) : 0.5;
    const guess = Math.round(insideX + (outsideX - insideX) * share);
    // The next point lies strictly between the ends, so the bracket always shrinks.
    const lowestX = Math.min(insideX, outsideX) + 1;
    const highestX = Math.max(insideX, outsideX) - 1;
    const x = Math.min(Math.max(guess, lowestX), highestX);
    const y = f(x);
    if (y >= 0) {
      if (lastSide > 0) outsideY *= damping(y, insideY);
      insideX = x;
      insideY = y;
      lastSide = 1;
    } else {
      if (lastSide < 0) insideY *= damping(y, outsideY);
      outsideX = x;
      outsideY = y;
      lastSide = -1;
    }
  }
  return insideX;
}

/** The last point, going from `holds` towards `fails`, at which the test is still true. */
export function bisect(test: (x: number) => boolean, holds: number, fails: number, steps = 60): number {
  let good = holds;
  let bad = fails;
  for (let step = 0; step < steps; step++) {
    const middle = (good + bad) / 2;
    if (test(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
