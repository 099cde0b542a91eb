import { allowedWaveforms, type Link } from '../scenario/link';
import type { Waveform } from '../waveforms/waveform';
import { Budget, given } from './graph';
import { waveformRules } from './modem-rules';
import type { Pins } from './terms';

/** One way for a link to transmit. */
export interface Mode extends Waveform {
  readonly rateMbps: number;
  /** The C/N0 at which the margin is zero. */
  readonly neededCn0DbHz: number;
  /** What the planner maximises: the rate, and at a fixed information rate a hair more for a narrower signal. */
  readonly worthMbps: number;
}

/** Each mode's needs are read from the budget's own modem terms. A pinned Es/N0 or margin says nothing of them. */
export function linkModes(
  link: Link,
  {
    esn0Db: _esn0,
    marginDb: _margin,
    cn0DbHz: _cn0,
    cToNPlusIDb: _both,
    degradationDb: _loss,
    ...pins
  }: Pins = {},
): Mode[] {
  const waveforms = allowedWaveforms(link);
  if (waveforms.length === 0) return [];
  const modem = new Budget([
    given('cn0DbHz', 0),
    given('degradationDb', 0),
    ...waveformRules(link, waveforms),
  ]).pinned(pins);
  return waveforms.map(({ modcod }, i) => ({
    modcod,
    symbolRateMbaud: modem.at('symbolRateMbaud', i),
    rateMbps: modem.at('rateMbps', i),
    neededCn0DbHz: -modem.at('marginDb', i),
    worthMbps:
      modem.at('rateMbps', i) *
      (link.informationRateMbps === undefined ? 1 : 1 + 1e-5 * modem.at('bitsPerSymbol', i)),
  }));
}

/** The modes worth using, each needing more and worth more than the one before. */
export function buildLadder(modes: readonly Mode[]): Mode[] {
  const ladder: Mode[] = [];
  for (const mode of modes.toSorted(
    (a, b) => a.neededCn0DbHz - b.neededCn0DbHz || b.worthMbps - a.worthMbps,
  )) {
    if (mode.worthMbps > (ladder.at(-1)?.worthMbps ?? 0)) ladder.push(mode);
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

export const DOWN = -1;
