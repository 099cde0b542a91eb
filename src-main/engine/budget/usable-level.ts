import type { Link } from '../scenario/link';
import type { ByWidth, HasWidth, Signal } from '../waveforms/signal';
import { type Budget, given, PINNED, type Value } from './graph';
import { hasInterference } from './interference-rules';
import type { TermId } from './terms';

// The usable level is what the modem has to work with: C/N0, or C/(N0+I0) where there is interference.

export const usableId = (budget: Budget): TermId => (budget.has('cni0DbHz') ? 'cni0DbHz' : 'cn0DbHz');

/** For the width of signal that the budget holds. That is the link's widest until a mode is chosen. */
export const usableDbHz = (budget: Budget, length: number): Float64Array =>
  budget.series(usableId(budget), length);

/** The budget for a signal of one width, or of a width for each sample. Only interference depends on it. */
export function atSignalWidth(budget: Budget, widthMhz: Value): Budget {
  if (!budget.has('noiseBandwidthMhz') || budget.rule('noiseBandwidthMhz').formula === PINNED) return budget;
  // Evaluated here, so that every width shares the work.
  budget.value('cn0DbHz');
  return budget.with([given('noiseBandwidthMhz', widthMhz, 'the symbol rate in use')]);
}

/** Kept apart from `forEachWidth`, so that the function which it returns does not keep a budget alive. */
function lookUpByWidth<Item>(narrowestFirst: ReadonlyMap<number, Item>): ByWidth<Item> {
  const items = [...narrowestFirst.values()];
  const widest = items[items.length - 1];
  if (items.length === 1) return () => widest;
  // An approved plan may hold a rate that the link no longer has.
  return ({ symbolRateMbaud }) => narrowestFirst.get(symbolRateMbaud) ?? widest;
}

/** Works something out once for each width that the signals have, or just once if the link has no interference. */
export function forEachWidth<Item>(
  link: Link,
  signals: readonly HasWidth[],
  compute: (widthMhz: number) => Item,
): ByWidth<Item> {
  const widthsMhz = (hasInterference(link) ? signals : signals.slice(0, 1)).map(
    (signal) => signal.symbolRateMbaud,
  );
  const distinct = [...new Set(widthsMhz)].sort((a, b) => a - b);
  return lookUpByWidth(new Map(distinct.map((widthMhz) => [widthMhz, compute(widthMhz)])));
}

/** The usable level that each signal has, at each of a budget's samples. */
export function signalLevels(
  budget: Budget,
  link: Link,
  signals: readonly Signal[],
  length: number,
): ByWidth<Float64Array> {
  if (link.modcods || !budget.has('marginDb'))
    return forEachWidth(link, signals, (widthMhz) => usableDbHz(atSignalWidth(budget, widthMhz), length));
  // Taken from the margin, so that a pin on a fixed waveform's Eb/N0 or margin reaches its plan.
  const { neededCn0DbHz } = signals[0];
  const levelsDbHz = budget.series('marginDb', length).map((marginDb) => marginDb + neededCn0DbHz);
  return forEachWidth(link, signals, () => levelsDbHz);
}

/** A budget for the same signals as another, such as the same plan in other weather. */
export const withSameWidths = (budget: Budget, other: Budget): Budget =>
  other.has('noiseBandwidthMhz') ? atSignalWidth(budget, other.value('noiseBandwidthMhz')) : budget;
