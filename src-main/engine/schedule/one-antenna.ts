import { type ContactOption, clash, longestTurnaroundMs, optionWorth } from './options';

/** The index that stands for no option. A chain that ends there is empty, and is worth nothing. */
const NONE = -1;

/**
 * The most valuable set of whole passes that one antenna can take. The answer is exact: dynamic programming finds the
 * best chain of options that do not clash, taking them in order of their ends.
 */
export function bestForOneAntenna(options: readonly ContactOption[]): ContactOption[] {
  const sorted = options.toSorted((a, b) => a.toMs - b.toMs);
  /** The most that a chain ending with each option is worth, and the option before it in that chain. */
  const worths: number[] = [];
  const before: number[] = [];
  /** The end of the best chain among the options up to each one. */
  const bestSoFar: number[] = [];
  const worthAt = (index: number): number => worths[index] ?? 0;
  for (const [index, option] of sorted.entries()) {
    const surelyFreeMs = option.fromMs - longestTurnaroundMs(option.station);
    let best = NONE;
    let earlier = index - 1;
    // Options that end close to this one's start are checked one by one. None before those can clash with it.
    for (; earlier >= 0 && sorted[earlier].toMs > surelyFreeMs; earlier--) {
      if (worthAt(earlier) > worthAt(best) && !clash(sorted[earlier], option)) best = earlier;
    }
    if (earlier >= 0 && worthAt(bestSoFar[earlier]) > worthAt(best)) best = bestSoFar[earlier];
    before.push(best);
    worths.push(worthAt(best) + optionWorth(option));
    const isEarlierChainAsGood = index > 0 && worthAt(bestSoFar[index - 1]) >= worths[index];
    bestSoFar.push(isEarlierChainAsGood ? bestSoFar[index - 1] : index);
  }
  const chosen: ContactOption[] = [];
  for (let index = bestSoFar.at(-1) ?? NONE; index !== NONE; index = before[index])
    chosen.push(sorted[index]);
  return chosen;
}
