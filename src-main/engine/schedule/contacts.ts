import type { UtcMs } from '../units';

export interface Candidate {
  readonly stationId: string;
  readonly linkId: string;
  readonly startMs: UtcMs;
  readonly endMs: UtcMs;
  readonly value: number;
}

/** Weighted interval scheduling: the most valuable contacts that one antenna can take. Exact. */
export function bestForAntenna<Item extends Candidate>(candidates: readonly Item[], gapMs: number): Item[] {
  const sorted = candidates.filter(({ value }) => value > 0).sort((a, b) => a.endMs - b.endMs);
  const best = [0];
  const earlier: number[] = [];
  for (const [index, candidate] of sorted.entries()) {
    let count = index;
    while (count > 0 && sorted[count - 1].endMs + gapMs > candidate.startMs) count--;
    earlier.push(count);
    best.push(Math.max(best[index], best[count] + candidate.value));
  }
  const chosen: Item[] = [];
  for (let count = sorted.length; count > 0; ) {
    const isTaken = best[count] > best[count - 1];
    if (isTaken) chosen.unshift(sorted[count - 1]);
    count = isTaken ? earlier[count - 1] : count - 1;
  }
  return chosen;
}

/** Stations choose in their order, and a transmitter that one has taken is not offered to the next. */
export function chooseContacts<Item extends Candidate>(
  candidates: readonly Item[],
  stations: readonly { readonly id: string; readonly setupS: number }[],
): Set<Item> {
  const chosen: Item[] = [];
  const isBusy = (a: Item): boolean =>
    chosen.some((b) => b.linkId === a.linkId && a.startMs < b.endMs && b.startMs < a.endMs);
  for (const { id, setupS } of stations) {
    const free = candidates.filter((candidate) => candidate.stationId === id && !isBusy(candidate));
    chosen.push(...bestForAntenna(free, setupS * 1000));
  }
  return new Set(chosen);
}
