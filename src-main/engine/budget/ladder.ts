import { groupBy } from '../base/arrays';
import { allowedWaveforms, type Link, widestSignalMhz } from '../scenario/link';
import type { ByWidth, Mode, Signal } from '../waveforms/signal';
import { Budget, given, type Rule } from './graph';
import { fixedWaveformRules, waveformRules } from './modem-rules';
import type { Pins } from './terms';

/** In place of a rung: the link sends nothing. */
export const DOWN = -1;

/** Settles the tie between modes of one information rate, in favour of the most efficient. */
const WORTH_PER_BIT_PER_SYMBOL = 1e-5;

/** A pin on one of these says nothing of what a signal needs. */
const RESULT_IDS: readonly string[] = [
  'cn0DbHz',
  'degradationDb',
  'esn0Db',
  'ebn0Db',
  'cToNPlusIDb',
  'marginDb',
];

/** The modem's terms at a usable level of 0 dB-Hz, where the margin is minus the level that is needed. */
function modemBudget(rules: readonly Rule[], pins: Pins): Budget {
  const modemPins = Object.entries(pins).filter(([id]) => !RESULT_IDS.includes(id));
  return new Budget([given('cn0DbHz', 0), given('degradationDb', 0), ...rules]).pinned(
    Object.fromEntries(modemPins),
  );
}

/** Each mode's needs are read from the budget's own modem terms. A link without MODCODs has no modes. */
export function linkModes(link: Link, pins: Pins = {}): Mode[] {
  const waveforms = allowedWaveforms(link);
  if (waveforms.length === 0) return [];
  const modem = modemBudget(waveformRules(link, waveforms), pins);
  return waveforms.map(({ modcod }, i) => {
    const rateMbps = modem.at('rateMbps', i);
    const bonus =
      link.informationRateMbps === undefined ? 0 : WORTH_PER_BIT_PER_SYMBOL * modem.at('bitsPerSymbol', i);
    return {
      modcod,
      symbolRateMbaud: modem.at('symbolRateMbaud', i),
      rateMbps,
      neededCn0DbHz: -modem.at('marginDb', i),
      worthMbps: rateMbps * (1 + bonus),
    };
  });
}

/** What a link without MODCODs sends. With no threshold it always closes, and with no bit rate it carries nothing. */
export function fixedSignal(link: Link, pins: Pins = {}): Signal {
  const modem = modemBudget(fixedWaveformRules(link), pins);
  return {
    symbolRateMbaud: widestSignalMhz(link),
    rateMbps: modem.has('rateMbps') ? modem.at('rateMbps') : 0,
    neededCn0DbHz: modem.has('marginDb') ? -modem.at('marginDb') : Number.NEGATIVE_INFINITY,
    // It has no rival, so any positive worth will do.
    worthMbps: 1,
  };
}

/** All that a link can send. There is always at least one. */
export const linkSignals = (link: Link, pins?: Pins): Signal[] =>
  link.modcods ? linkModes(link, pins) : [fixedSignal(link, pins)];

export const mostRobust = <Item extends Signal>(signals: readonly Item[]): Item => buildLadder(signals)[0];

/** The signals worth using, each needing more and worth more than the one before. */
export function buildLadder<Item extends Signal>(signals: readonly Item[]): Item[] {
  const ladder: Item[] = [];
  for (const signal of signals.toSorted(
    (a, b) => a.neededCn0DbHz - b.neededCn0DbHz || b.worthMbps - a.worthMbps,
  )) {
    if (signal.worthMbps > (ladder.at(-1)?.worthMbps ?? 0)) ladder.push(signal);
  }
  return ladder;
}

/** Interference treats each width of signal differently, so each then has a ladder of its own. */
export function buildLadders<Item extends Signal>(
  signals: readonly Item[],
  levels: ByWidth<unknown>,
): Item[][] {
  return [...groupBy(signals, levels).values()].map(buildLadder);
}

/** The highest rung that keeps the margin at each level, or DOWN. */
export function topRungs(ladder: readonly Signal[], cn0DbHz: Float64Array, marginDb: number): Int16Array {
  const tops = new Int16Array(cn0DbHz.length);
  let top = DOWN;
  for (let i = 0; i < tops.length; i++) {
    while (top + 1 < ladder.length && cn0DbHz[i] - ladder[top + 1].neededCn0DbHz >= marginDb) top++;
    while (top > DOWN && !(cn0DbHz[i] - ladder[top].neededCn0DbHz >= marginDb)) top--;
    tops[i] = top;
  }
  return tops;
}

/** The signal worth most of those that keep the margin at one instant. */
export function bestSignal<Item extends Signal>(
  signals: readonly Item[],
  levelDbHz: (signal: Item) => number,
  marginDb: number,
): Item | undefined {
  return buildLadder(signals.filter((signal) => levelDbHz(signal) - signal.neededCn0DbHz >= marginDb)).at(-1);
}
