const density = (x: number): number => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

/** Q(x), the chance that a unit normal exceeds x. Its relative error stays below 10⁻¹² in the tail too. */
export function normalTail(x: number): number {
  if (x < 0) return 1 - normalTail(-x);
  if (x < 3) {
    // Abramowitz and Stegun 26.2.11.
    let sum = 0;
    let term = x;
    for (let odd = 3; term > 1e-17 * sum; odd += 2) {
      sum += term;
      term *= (x * x) / odd;
    }
    return 0.5 - density(x) * sum;
  }
  // Abramowitz and Stegun 26.2.14.
  let fraction = x;
  for (let k = 60; k > 0; k--) fraction = x + k / fraction;
  return density(x) / fraction;
}

/** The inverse of Q, for a chance strictly between 0 and 1. It uses Newton's method on ln Q, which is concave. */
export function inverseNormalTail(chance: number): number {
  if (chance > 0.5) return -inverseNormalTail(1 - chance);
  let x = Math.sqrt(-2 * Math.log(2 * chance));
  for (let round = 0; round < 7; round++) {
    const tail = normalTail(x);
    x += (Math.log(tail / chance) * tail) / density(x);
  }
  return x;
}
