import type { Mode } from '../acm/ladder';
import type { Link } from '../scenario/link';
import { toDb } from '../units';
import { derived, given, type Rule, type Value } from './graph';

const perMegahertzDb = (cn0DbHz: number, rateMhz: number): number => cn0DbHz - toDb(rateMhz * 1e6);

const EBN0 = derived('ebn0Db', 'C/N0 − 10 log Rb', ['cn0DbHz', 'rateMbps'], perMegahertzDb);

function symbolRules(link: Link, symbolRateMbaud: Value): Rule[] {
  return [
    given('symbolRateMbaud', symbolRateMbaud),
    given('rollOff', link.rollOff),
    derived(
      'bandwidthMhz',
      'Rs (1 + α)',
      ['symbolRateMbaud', 'rollOff'],
      (rate, rollOff) => rate * (1 + rollOff),
    ),
    derived('esn0Db', 'C/N0 − 10 log Rs', ['cn0DbHz', 'symbolRateMbaud'], perMegahertzDb),
  ];
}

/** A beacon or a fixed waveform has only the ratios that its stated rates allow. */
export function fixedWaveformRules(link: Link): Rule[] {
  return [
    ...(link.symbolRateMbaud === undefined ? [] : symbolRules(link, link.symbolRateMbaud)),
    ...(link.bitRateMbps === undefined ? [] : [given('rateMbps', link.bitRateMbps), EBN0]),
  ];
}

/** The terms that follow from the mode in force at each sample. */
export function modeRules(link: Link, modes: readonly Mode[]): Rule[] {
  const column = (pick: (mode: Mode) => number): Value =>
    modes.length > 0 && modes.every((mode) => pick(mode) === pick(modes[0]))
      ? pick(modes[0])
      : Float64Array.from(modes, pick);
  return [
    ...symbolRules(
      link,
      column((mode) => mode.symbolRateMbaud),
    ),
    given(
      'bitsPerSymbol',
      column((mode) => mode.bitsPerSymbol),
      `EN 302 307, pilots ${link.pilots ? 'on' : 'off'}`,
    ),
    derived('rateMbps', 'ε·Rs', ['bitsPerSymbol', 'symbolRateMbaud'], (bits, rate) => bits * rate),
    EBN0,
    given(
      'thresholdDb',
      column((mode) => mode.thresholdDb),
      'EN 302 307, ideal',
    ),
    derived(
      'marginDb',
      'Es/N0 − Thr',
      ['esn0Db', 'thresholdDb'],
      (esn0Db, thresholdDb) => esn0Db - thresholdDb,
    ),
  ];
}
