import type { Link } from '../scenario/link';
import { toDb } from '../units';
import { bitsPerSymbol, type Modcod, selectModcods } from './modcods';
import { DOWN } from './optimiser';

/** One way for a link to transmit. */
export interface Mode {
  readonly modcod: Modcod;
  readonly symbolRateMbaud: number;
  readonly bitsPerSymbol: number;
  readonly rateMbps: number;
  readonly thresholdDb: number;
  /** The C/N0 at which the margin is zero. */
  readonly neededCn0DbHz: number;
}

export function modesOf(link: Link): Mode[] {
  const { modcods, symbolRateMbaud } = link;
  if (!modcods || symbolRateMbaud === undefined) return [];
  return selectModcods(modcods).map((modcod) => {
    const efficiency = bitsPerSymbol(modcod, link.pilots);
    return {
      modcod,
      symbolRateMbaud,
      bitsPerSymbol: efficiency,
      rateMbps: efficiency * symbolRateMbaud,
      thresholdDb: modcod.thresholdDb,
      neededCn0DbHz: modcod.thresholdDb + toDb(symbolRateMbaud * 1e6),
    };
  });
}

/** The modes worth using, each needing more and carrying more than the one before. */
export function ladderOf(modes: readonly Mode[]): Mode[] {
  const ladder: Mode[] = [];
  for (const mode of modes.toSorted((a, b) => a.neededCn0DbHz - b.neededCn0DbHz || b.rateMbps - a.rateMbps)) {
    if (mode.rateMbps > (ladder.at(-1)?.rateMbps ?? 0)) ladder.push(mode);
  }
  return ladder;
}

/** The highest rung that keeps the margin at each level, or DOWN. */
export function topRungs(ladder: readonly Mode[], cn0DbHz: Float64Array, marginDb: number): Int16Array {
  const tops = new Int16Array(cn0DbHz.length);
  let top = DOWN;
  for (let i = 0; i < tops.length; i++) {
    while (top + 1 < ladder.length && cn0DbHz[i] - ladder[top + 1].neededCn0DbHz >= marginDb) top++;
    while (top > DOWN && !(cn0DbHz[i] - ladder[top].neededCn0DbHz >= marginDb)) top--;
    tops[i] = top;
  }
  return tops;
}
