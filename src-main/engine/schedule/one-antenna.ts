import { clash, longestTurnaroundMs, type Option, optionWorth } from './options';

/** The most valuable whole passes that one antenna can take. Exact: a longest path through the options by their ends. */
export function bestForOneAntenna(options: readonly Option[]): Option[] {
  const sorted = options.toSorted((a, b) => a.toMs - b.toMs);
  /** The most that a chain ending with each option is worth, and the option before it in that chain. */
  const worths: number[] = [];
  const before: number[] = [];
  /** The end of the best chain among the options up to each one. */
  const bestSoFar: number[] = [];
  const worthAt = (index: number): number => worths[index] ?? 0;
  for (const [index, option] of sorted.entries()) {
    const surelyFreeMs = option.fromMs - longestTurnaroundMs(option.station);
    let [best, earlier] = [-1, index - 1];
    for (; earlier >= 0 && sorted[earlier].toMs > surelyFreeMs; earlier--) {
      if (worthAt(earlier) > worthAt(best) && !clash(sorted[earlier], option)) best = earlier;
    }
    if (earlier >= 0 && worthAt(bestSoFar[earlier]) > worthAt(best)) best = bestSoFar[earlier];
    before.push(best);
    worths.push(worthAt(best) + optionWorth(option));
    bestSoFar.push(
      index > 0 && worthAt(bestSoFar[index - 1]) >= worths[index] ? bestSoFar[index - 1] : index,
    );
  }
  const chosen: Option[] = [];
  for (let index = bestSoFar.at(-1) ?? -1; index >= 0; index = before[index]) chosen.push(sorted[index]);
  return chosen;
}
