import { toDb } from '../base/units';
import type { Link } from '../scenario/link';
import { bitsPerSymbol, findModcod } from '../waveforms/modcods';
import type { Waveform } from '../waveforms/waveform';
import { fluxOfModeRules } from './flux-rules';
import { derived, given, type Rule, type Value } from './graph';
import { hasInterference } from './interference-rules';

function bandwidthRules(link: Link): Rule[] {
  return [
    given('rollOff', link.rollOff),
    derived(
      'bandwidthMhz',
      'Rs (1 + α)',
      ['symbolRateMbaud', 'rollOff'],
      (rate, rollOff) => rate * (1 + rollOff),
    ),
  ];
}

function ratioRule(id: 'esn0Db' | 'ebn0Db', hasBackoff: boolean): Rule {
  const rateId = id === 'esn0Db' ? 'symbolRateMbaud' : 'rateMbps';
  const symbol = id === 'esn0Db' ? 'Rs' : 'Rb';
  const ratioDb = (cn0DbHz: number, rateMhz: number, backoffDb = 0): number =>
    cn0DbHz - backoffDb - toDb(rateMhz * 1e6);
  return hasBackoff
    ? derived(id, `C/N0 − OBO − 10 log ${symbol}`, ['cn0DbHz', rateId, 'backoffDb'], ratioDb)
    : derived(id, `C/N0 − 10 log ${symbol}`, ['cn0DbHz', rateId], ratioDb);
}

/** Es/N0 stays thermal; where there is interference, the margin is that of C/(N+I). */
function marginRules(link: Link, ratioId: 'esn0Db' | 'ebn0Db'): Rule[] {
  const less = (a: number, b: number): number => a - b;
  const symbol = ratioId === 'esn0Db' ? 'Es/N0' : 'Eb/N0';
  if (!hasInterference(link)) return [derived('marginDb', `${symbol} − Thr`, [ratioId, 'thresholdDb'], less)];
  if (ratioId === 'ebn0Db')
    return [
      derived(
        'marginDb',
        'Eb/N0 − Di − Thr',
        [ratioId, 'degradationDb', 'thresholdDb'],
        (ratioDb, lossDb, neededDb) => ratioDb - lossDb - neededDb,
      ),
    ];
  return [
    derived('cToNPlusIDb', 'Es/N0 − Di', [ratioId, 'degradationDb'], less),
    derived('marginDb', 'C/(N+I) − Thr', ['cToNPlusIDb', 'thresholdDb'], less),
  ];
}

/** A beacon or a fixed waveform has only the ratios that its stated rates allow. */
export function fixedWaveformRules(link: Link): Rule[] {
  const { symbolRateMbaud, bitRateMbps, requiredEbN0Db, implementationLossDb = 0 } = link;
  return [
    ...(requiredEbN0Db === undefined || link.modcods
      ? []
      : [
          given('thresholdDb', requiredEbN0Db + implementationLossDb, 'the required Eb/N0'),
          ...marginRules(link, 'ebn0Db'),
        ]),
    ...(hasInterference(link) && !link.modcods
      ? [
          derived(
            'cToNPlusIDb',
            'C/(N0+I0) − 10 log Bn',
            ['cni0DbHz', 'noiseBandwidthMhz'],
            (ratioDbHz, widthMhz) => ratioDbHz - toDb(1e6 * widthMhz),
          ),
        ]
      : []),
    ...(symbolRateMbaud === undefined
      ? []
      : [given('symbolRateMbaud', symbolRateMbaud), ...bandwidthRules(link), ratioRule('esn0Db', false)]),
    ...(bitRateMbps === undefined ? [] : [given('rateMbps', bitRateMbps), ratioRule('ebn0Db', false)]),
  ];
}

type Column = (pick: (waveform: Waveform) => number) => Value;

/** The modem's measured threshold for a MODCOD stands in place of the ideal one plus the implementation loss. */
function thresholdRules({ implementationLossDb, thresholdsDb = {} }: Link, column: Column): Rule[] {
  const ideal = column(({ modcod }) => modcod.thresholdDb);
  const measured = new Map(
    Object.entries(thresholdsDb).map(([name, thresholdDb]) => [findModcod(name), thresholdDb]),
  );
  if (implementationLossDb === undefined && measured.size === 0)
    return [given('thresholdDb', ideal, 'EN 302 307, ideal')];
  const lossDb = ({ modcod }: Waveform): number =>
    (measured.get(modcod) ?? modcod.thresholdDb + (implementationLossDb ?? 0)) - modcod.thresholdDb;
  return [
    given('idealThresholdDb', ideal, 'EN 302 307'),
    given(
      'implementationLossDb',
      measured.size > 0 ? column(lossDb) : (implementationLossDb ?? 0),
      measured.size > 0 ? "from the modem's measured thresholds" : 'given',
    ),
    derived(
      'thresholdDb',
      'Thr0 + Li',
      ['idealThresholdDb', 'implementationLossDb'],
      (idealDb, extraDb) => idealDb + extraDb,
    ),
  ];
}

/** The modem's terms, given the waveform at each sample. */
export function waveformRules(link: Link, waveforms: readonly Waveform[]): Rule[] {
  const column: Column = (pick) => {
    const values = new Float64Array(waveforms.length);
    for (const [i, waveform] of waveforms.entries())
      values[i] = waveform === waveforms[i - 1] ? values[i - 1] : pick(waveform);
    return values.length > 0 && values.every((value) => value === values[0]) ? values[0] : values;
  };
  const { informationRateMbps, backoffDb } = link;
  const rates =
    informationRateMbps === undefined
      ? [
          given(
            'symbolRateMbaud',
            column((waveform) => waveform.symbolRateMbaud),
            link.symbolRatesMbaud ? 'chosen with the MODCOD' : 'given',
          ),
          derived('rateMbps', 'ε·Rs', ['bitsPerSymbol', 'symbolRateMbaud'], (bits, rate) => bits * rate),
        ]
      : [
          given('informationRateMbps', informationRateMbps),
          derived(
            'symbolRateMbaud',
            'Ri / ε',
            ['informationRateMbps', 'bitsPerSymbol'],
            (rate, bits) => rate / bits,
          ),
          derived('rateMbps', 'Ri', ['informationRateMbps'], (rate) => rate),
        ];
  return [
    given(
      'bitsPerSymbol',
      column(({ modcod }) => bitsPerSymbol(modcod, link.pilots)),
      `EN 302 307, pilots ${link.pilots ? 'on' : 'off'}`,
    ),
    ...rates,
    ...bandwidthRules(link),
    ...(backoffDb
      ? [
          given(
            'backoffDb',
            column(({ modcod }) => backoffDb[modcod.modulation] ?? 0),
            'for this modulation',
          ),
        ]
      : []),
    ratioRule('esn0Db', !!backoffDb),
    ratioRule('ebn0Db', !!backoffDb),
    ...thresholdRules(link, column),
    ...(hasInterference(link)
      ? [
          derived(
            'noiseBandwidthMhz',
            'Rs, the symbol rate in use',
            ['symbolRateMbaud'],
            (rateMbaud) => rateMbaud,
          ),
        ]
      : []),
    ...marginRules(link, 'esn0Db'),
    ...fluxOfModeRules(link),
  ];
}
