import { DOWN } from '../budget/ladder';

/**
 * A pass cut into cells, with a ladder of choices. Cell i runs from `timesMs[i]` to `timesMs[i + 1]`, and may use
 * rungs 0 to `topRungs[i]`, or none if that is DOWN.
 */
export interface PlanProblem {
  readonly timesMs: ArrayLike<number>;
  readonly topRungs: ArrayLike<number>;
  readonly rungCount: number;
  /** What a rung would have earned by a cell boundary, had it run from the start. */
  readonly earned: (rung: number, boundary: number) => number;
  readonly minDwellMs: number;
  /** Nothing is earned for this long after the link comes up, rounded up to a boundary. */
  readonly acquisitionMs: number;
}

/** For each boundary, the first one at least `delayMs` and `leastCells` later; past the end if there is none. */
function boundariesAfter(timesMs: ArrayLike<number>, delayMs: number, leastCells: number): Int32Array {
  const after = new Int32Array(timesMs.length + 1).fill(timesMs.length);
  for (let from = 0, to = 0; from < timesMs.length; from++) {
    to = Math.max(to, from + leastCells);
    while (to < timesMs.length && timesMs[to] - timesMs[from] < delayMs) to++;
    after[from] = to;
  }
  return after;
}

/** The best way into one rung, over the stretch in which it has been usable without a break. */
class Entry {
  usableFrom = 0;
  /** The next boundaries to consider: for a switch, for coming up on this rung, and for coming up below it. */
  nextSwitch = 0;
  nextStart = 0;
  nextLeadIn = 0;
  /** Earnings up to the entry, less what this rung would have earned by then. */
  value = 0;
  from = 0;
  /** Where the link came up, or DOWN if this entry is a switch under lock. */
  upAt = DOWN;

  restart(cell: number, firstLeadIn: number): void {
    this.usableFrom = cell;
    this.nextSwitch = cell;
    this.nextStart = cell;
    this.nextLeadIn = firstLeadIn;
    this.value = Number.NEGATIVE_INFINITY;
  }

  offer(value: number, tie: number, from: number, upAt: number): void {
    if (value <= this.value + tie) return;
    this.value = value;
    this.from = from;
    this.upAt = upAt;
  }
}

/**
 * The rung for each cell that earns most, with no segment shorter than the dwell. Exact, by dynamic programming,
 * in time proportional to cells × rungs. Segments that end before lock earn nothing, so one lead-in on rung 0,
 * which is usable wherever any rung is, stands for all of them.
 */
export function optimiseRungs(problem: PlanProblem): Int16Array {
  const { timesMs, topRungs, rungCount, earned } = problem;
  const cells = topRungs.length;
  const dwellEnd = boundariesAfter(timesMs, problem.minDwellMs, 1);
  const lockAt = boundariesAfter(timesMs, problem.acquisitionMs, 0);
  const tie = 1e-13 * earned(rungCount - 1, cells);
  // The most earned by a boundary if the cell before it is down, and if a segment ends there under lock.
  const idle = new Float64Array(cells + 1);
  const locked = new Float64Array(cells + 1).fill(Number.NEGATIVE_INFINITY);
  const last = {
    rung: new Int16Array(cells + 1),
    from: new Int32Array(cells + 1),
    upAt: new Int32Array(cells + 1),
  };
  const entries = Array.from({ length: rungCount }, () => new Entry());

  for (let end = 1; end <= cells; end++) {
    const cell = end - 1;
    idle[end] = Math.max(idle[cell], locked[cell]);
    const wasTop = cell === 0 ? DOWN : topRungs[cell - 1];
    for (let rung = 0; rung <= topRungs[cell]; rung++) {
      const entry = entries[rung];
      if (rung > wasTop) {
        let firstLeadIn = cell;
        while (rung > 0 && firstLeadIn > entries[0].usableFrom && lockAt[firstLeadIn - 1] >= cell)
          firstLeadIn--;
        entry.restart(cell, firstLeadIn);
      }
      for (let at = entry.nextSwitch; dwellEnd[at] <= end; at = ++entry.nextSwitch) {
        entry.offer(locked[at] - earned(rung, at), tie, at, DOWN);
      }
      for (let at = entry.nextStart; dwellEnd[at] <= end && lockAt[at] <= end; at = ++entry.nextStart) {
        entry.offer(idle[at] - earned(rung, lockAt[at]), tie, at, at);
      }
      for (let at = entry.nextLeadIn; at < entry.usableFrom; at = ++entry.nextLeadIn) {
        const from = Math.max(entry.usableFrom, dwellEnd[at]);
        if (from > lockAt[at]) continue;
        if (dwellEnd[from] > end || lockAt[at] > end) break;
        entry.offer(idle[at] - earned(rung, lockAt[at]), tie, from, at);
      }
      const value = entry.value + earned(rung, end);
      if (value > locked[end] + tie) {
        locked[end] = value;
        last.rung[end] = rung;
        last.from[end] = entry.from;
        last.upAt[end] = entry.upAt;
      }
    }
  }

  const rungs = new Int16Array(cells).fill(DOWN);
  let isLocked = locked[cells] > idle[cells];
  for (let end = cells; end > 0; ) {
    if (isLocked) {
      const [from, upAt] = [last.from[end], last.upAt[end]];
      rungs.fill(last.rung[end], from, end);
      isLocked = upAt === DOWN;
      if (!isLocked) rungs.fill(0, upAt, from);
      end = isLocked ? from : upAt;
    } else {
      end--;
      isLocked = locked[end] > idle[end];
    }
  }
  return rungs;
}

/** The one rung that earns most alone, transmitting wherever it is usable for at least the dwell. */
export function bestSingleRung(problem: PlanProblem): { rung: number; earned: number } | undefined {
  const { timesMs, topRungs } = problem;
  const lockAt = boundariesAfter(timesMs, problem.acquisitionMs, 0);
  const totals = new Float64Array(problem.rungCount);
  const starts = new Int32Array(problem.rungCount);
  for (let at = 0, wasTop = DOWN; at <= topRungs.length; at++) {
    const top = at < topRungs.length ? topRungs[at] : DOWN;
    starts.fill(at, wasTop + 1, top + 1);
    for (let rung = top + 1; rung <= wasTop; rung++) {
      const start = starts[rung];
      if (timesMs[at] - timesMs[start] >= problem.minDwellMs && lockAt[start] < at) {
        totals[rung] += problem.earned(rung, at) - problem.earned(rung, lockAt[start]);
      }
    }
    wasTop = top;
  }
  const earned = Math.max(...totals);
  return earned > 0 ? { rung: totals.indexOf(earned), earned } : undefined;
}
