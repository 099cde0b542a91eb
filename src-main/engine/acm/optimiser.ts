import { DOWN } from '../budget/ladder';

/** Choices of which each is usable wherever the next is. A cell may use the rungs up to its top, or none if that is DOWN. */
export interface Ladder {
  readonly rungCount: number;
  readonly topRungs: ArrayLike<number>;
}

/** A pass cut into cells. Cell i runs from `timesMs[i]` to `timesMs[i + 1]`. Rungs are numbered through all the ladders. */
export interface PlanProblem {
  readonly timesMs: ArrayLike<number>;
  readonly ladders: readonly Ladder[];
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

/** Each ladder with the number of its lowest rung. */
function numbered(ladders: readonly Ladder[]): (Ladder & { readonly firstRung: number })[] {
  let rungsBefore = 0;
  return ladders.map(({ rungCount, topRungs }) => {
    const firstRung = rungsBefore;
    rungsBefore += rungCount;
    return { rungCount, topRungs, firstRung };
  });
}

/** For each boundary, the rung that stays usable longest from there, and the boundary at which it stops being so. */
function longestRuns({ timesMs, ladders }: PlanProblem): { rung: Int16Array; end: Int32Array } {
  const rung = new Int16Array(timesMs.length);
  const end = new Int32Array(timesMs.length);
  for (const { topRungs, firstRung } of numbered(ladders)) {
    let runEnd = topRungs.length;
    for (let cell = topRungs.length - 1; cell >= 0; cell--) {
      if (topRungs[cell] === DOWN) runEnd = cell;
      if (runEnd <= end[cell]) continue;
      end[cell] = runEnd;
      rung[cell] = firstRung;
    }
  }
  return { rung, end };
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

/** Earnings closer than this share of the most possible count as equal, so that rounding never adds a segment. */
const TIE_SHARE = 1e-13;

/** For each boundary, the best plan up to it. */
interface BestSoFar {
  /** What it earns if the cell before the boundary is down. */
  readonly idle: Float64Array;
  /** What it earns if a segment ends at the boundary under lock. The other three describe that segment, as in `Entry`. */
  readonly locked: Float64Array;
  readonly rung: Int16Array;
  readonly from: Int32Array;
  readonly upAt: Int32Array;
}

/** Walks back from LOS through the best plan's segments. */
function traceBack(best: BestSoFar, leadInRungs: Int16Array): Int16Array {
  const cells = best.idle.length - 1;
  const rungs = new Int16Array(cells).fill(DOWN);
  let isLocked = best.locked[cells] > best.idle[cells];
  for (let end = cells; end > 0; ) {
    if (isLocked) {
      const from = best.from[end];
      const upAt = best.upAt[end];
      rungs.fill(best.rung[end], from, end);
      isLocked = upAt === DOWN;
      if (!isLocked) rungs.fill(leadInRungs[upAt], upAt, from);
      end = isLocked ? from : upAt;
    } else {
      end--;
      isLocked = best.locked[end] > best.idle[end];
    }
  }
  return rungs;
}

/**
 * The rung for each cell that earns most, with no segment shorter than the dwell. It is found by dynamic programming,
 * in time proportional to cells × rungs.
 *
 * Segments that end before lock earn nothing, so one lead-in on the longest-lasting rung stands for all of them. With
 * one ladder that is exact. With several, it leaves out plans that would change rung twice during one acquisition.
 */
export function optimiseRungs(problem: PlanProblem): Int16Array {
  const { timesMs, earned } = problem;
  const ladders = numbered(problem.ladders);
  const cells = timesMs.length - 1;
  const dwellEnd = boundariesAfter(timesMs, problem.minDwellMs, 1);
  const lockAt = boundariesAfter(timesMs, problem.acquisitionMs, 0);
  const leadIns = longestRuns(problem);
  const tie =
    TIE_SHARE *
    Math.max(...ladders.map(({ firstRung, rungCount }) => earned(firstRung + rungCount - 1, cells)));
  const best: BestSoFar = {
    idle: new Float64Array(cells + 1),
    locked: new Float64Array(cells + 1).fill(Number.NEGATIVE_INFINITY),
    rung: new Int16Array(cells + 1),
    from: new Int32Array(cells + 1),
    upAt: new Int32Array(cells + 1),
  };
  const { idle, locked } = best;
  const entries = ladders.flatMap(({ rungCount }) => Array.from({ length: rungCount }, () => new Entry()));

  /** The earliest boundary from which a lead-in reaches this cell before lock. */
  const firstLeadInTo = (cell: number): number => {
    let first = cell;
    while (first > 0 && leadIns.end[first - 1] >= cell && lockAt[first - 1] >= cell) first--;
    return first;
  };

  for (let end = 1; end <= cells; end++) {
    const cell = end - 1;
    idle[end] = Math.max(idle[cell], locked[cell]);
    for (let ladder = 0; ladder < ladders.length; ladder++) {
      const { topRungs, firstRung } = ladders[ladder];
      const wasTop = firstRung + (cell === 0 ? DOWN : topRungs[cell - 1]);
      const top = firstRung + topRungs[cell];
      for (let rung = firstRung; rung <= top; rung++) {
        const entry = entries[rung];
        if (rung > wasTop) entry.restart(cell, firstLeadInTo(cell));
        // A switch from another rung, under lock.
        for (let at = entry.nextSwitch; dwellEnd[at] <= end; at = ++entry.nextSwitch) {
          entry.offer(locked[at] - earned(rung, at), tie, at, DOWN);
        }
        // The link comes up on this rung.
        for (let at = entry.nextStart; dwellEnd[at] <= end && lockAt[at] <= end; at = ++entry.nextStart) {
          entry.offer(idle[at] - earned(rung, lockAt[at]), tie, at, at);
        }
        // The link comes up on a lead-in, and switches to this rung before lock.
        for (let at = entry.nextLeadIn; at < entry.usableFrom; at = ++entry.nextLeadIn) {
          const from = Math.max(entry.usableFrom, dwellEnd[at]);
          if (from > lockAt[at] || from > leadIns.end[at]) continue;
          if (dwellEnd[from] > end || lockAt[at] > end) break;
          entry.offer(idle[at] - earned(rung, lockAt[at]), tie, from, at);
        }
        const value = entry.value + earned(rung, end);
        if (value > locked[end] + tie) {
          locked[end] = value;
          best.rung[end] = rung;
          best.from[end] = entry.from;
          best.upAt[end] = entry.upAt;
        }
      }
    }
  }
  return traceBack(best, leadIns.rung);
}

/** The one rung that earns most alone, transmitting wherever it is usable for at least the dwell. */
export function bestSingleRung(problem: PlanProblem): { rung: number; earned: number } | undefined {
  const { timesMs } = problem;
  const lockAt = boundariesAfter(timesMs, problem.acquisitionMs, 0);
  const totals = numbered(problem.ladders).flatMap(({ topRungs, rungCount, firstRung }) => {
    const sums = new Array<number>(rungCount).fill(0);
    const starts = new Int32Array(rungCount);
    for (let at = 0, wasTop = DOWN; at <= topRungs.length; at++) {
      const top = at < topRungs.length ? topRungs[at] : DOWN;
      starts.fill(at, wasTop + 1, top + 1);
      for (let rung = top + 1; rung <= wasTop; rung++) {
        const start = starts[rung];
        if (timesMs[at] - timesMs[start] >= problem.minDwellMs && lockAt[start] < at)
          sums[rung] +=
            problem.earned(firstRung + rung, at) - problem.earned(firstRung + rung, lockAt[start]);
      }
      wasTop = top;
    }
    return sums;
  });
  const earned = Math.max(...totals);
  return earned > 0 ? { rung: totals.indexOf(earned), earned } : undefined;
}
