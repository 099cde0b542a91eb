import type { Episode } from './episode';
import { type Entrant, fly, type Score } from './policy';

/** An estimate with its 95 % interval, which is null with fewer than two episodes. */
export interface Interval {
  readonly value: number;
  readonly low: number | null;
  readonly high: number | null;
}

export interface Standing {
  readonly name: string;
  readonly deliveredMbps: number;
  readonly outagePercent: number;
  readonly switchesPerMinute: number;
  readonly rewardPerS: number;
  readonly oraclePercent: number | null;
  /** The share of the way from the baseline's rate to the oracle's. */
  readonly gapClosedPercent: number | null;
  /** The gain and the extra outage are differences from the baseline, on the same episodes. */
  readonly gainMbps: Interval;
  readonly extraOutagePercent: Interval;
}

export const BASELINE = 'reactive-tuned';

/** Student's t at 97.5 %, for 1 to 4 degrees of freedom. */
const EXACT_T_QUANTILES = [12.706, 4.303, 3.182, 2.776];

/** Student's t at 97.5 %. Beyond the table it comes from the Cornish-Fisher series. */
const tQuantile = (freedom: number): number =>
  EXACT_T_QUANTILES[freedom - 1] ?? 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Σ amounts / Σ seconds, with the interval of a ratio estimator. Episodes are taken as independent. */
export function ratioInterval(amounts: readonly number[], seconds: readonly number[]): Interval {
  const count = amounts.length;
  const value = total(amounts) / total(seconds);
  if (count < 2) return { value, low: null, high: null };
  const squares = total(amounts.map((amount, i) => (amount - value * seconds[i]) ** 2));
  const half = (tQuantile(count - 1) * Math.sqrt((squares * count) / (count - 1))) / total(seconds);
  return { value, low: value - half, high: value + half };
}

export type Scores = ReadonlyMap<string, Score>;

export function scoreEntrants(
  entrants: ReadonlyMap<string, Entrant>,
  episode: Episode,
  seed: number,
  episodeNumber: number,
): Scores {
  return new Map(
    [...entrants].map(([name, entrant]) => [name, fly(entrant, episode, [seed, episodeNumber])]),
  );
}

/** Sums up each entrant's scores over the episodes. The list is empty if there are no episodes. */
export function computeStandings(all: readonly Scores[]): Standing[] {
  const column = (name: string, key: keyof Score): number[] =>
    all.map((scores) => scores.get(name)?.[key] ?? 0);
  const seconds = column(BASELINE, 'seconds');
  const rate = (name: string, key: keyof Score): number => total(column(name, key)) / total(seconds);
  const paired = (name: string, key: keyof Score, scale: number): Interval => {
    const baseline = column(BASELINE, key);
    return ratioInterval(
      column(name, key).map((value, i) => scale * (value - baseline[i])),
      seconds,
    );
  };
  const baselineBps = rate(BASELINE, 'deliveredBits');
  const oracleBps = rate('oracle', 'deliveredBits');
  return [...(all[0]?.keys() ?? [])].map((name) => ({
    name,
    deliveredMbps: rate(name, 'deliveredBits') / 1e6,
    outagePercent: 100 * rate(name, 'outageS'),
    switchesPerMinute: 60 * rate(name, 'switches'),
    rewardPerS: rate(name, 'reward'),
    oraclePercent: oracleBps > 0 ? (100 * rate(name, 'deliveredBits')) / oracleBps : null,
    gapClosedPercent:
      oracleBps > baselineBps
        ? (100 * (rate(name, 'deliveredBits') - baselineBps)) / (oracleBps - baselineBps)
        : null,
    gainMbps: paired(name, 'deliveredBits', 1e-6),
    extraOutagePercent: paired(name, 'outageS', 100),
  }));
}
