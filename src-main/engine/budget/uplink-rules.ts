import { InputError } from '../base/input-error';
import { clamp, toDb } from '../base/units';
import type { Link } from '../scenario/link';
import type { Station } from '../scenario/station';
import type { Uplink } from '../scenario/uplink';
import { derived, given, type Rule } from './graph';
import { buildLadder, linkModes } from './ladder';
import { TERMS, type TermId } from './terms';

/** Keeps rounding from costing the top MODCOD. */
const SPARE_DB = 0.01;

/** The C/N0 at which the margin is zero: for the top MODCOD, or for the fixed waveform. */
export function neededCn0DbHz(link: Link): number {
  const { requiredEbN0Db = 0, implementationLossDb = 0, bitRateMbps = 1 } = link;
  return (
    buildLadder(linkModes(link)).at(-1)?.neededCn0DbHz ??
    requiredEbN0Db + implementationLossDb + toDb(1e6 * bitRateMbps)
  );
}

/** The station's antenna as it transmits. A stated gain, beamwidth or pattern holds only at the downlink's frequency. */
export function transmittingAntenna(
  { name, antenna }: Station,
  { antennaGainDbi }: Uplink,
): Station['antenna'] {
  if ((antennaGainDbi ?? antenna.diameterM) === undefined)
    throw new InputError(
      `${name} has no dish diameter, so its gain at the uplink's frequency is not known. Give the uplink's antenna gain (antennaGainDbi), or the diameter.`,
    );
  return {
    ...antenna,
    gainDbi: antennaGainDbi,
    beamwidthDeg: undefined,
    pattern: undefined,
    polarization: undefined,
  };
}

/** The satellite looks at the warm Earth, so a fade adds no noise. `boltzmannDb` is −10 log k. */
export function uplinkRules(
  uplink: Uplink,
  link: Link,
  lossIds: readonly TermId[],
  boltzmannDb: number,
): Rule[] {
  const { maxPowerDbw, minPowerDbw } = uplink;
  const power =
    minPowerDbw === undefined
      ? [given('powerDbw', maxPowerDbw)]
      : [
          given('maxPowerDbw', maxPowerDbw),
          given('minPowerDbw', minPowerDbw),
          given(
            'targetCn0DbHz',
            neededCn0DbHz(link) + link.marginDb + SPARE_DB,
            'the top rate with its margin',
          ),
          derived(
            'powerDbw',
            'C/N0t − C/N0(1 W), from Pmin to Pmax',
            ['targetCn0DbHz', 'cn0PerWattDbHz', 'minPowerDbw', 'maxPowerDbw'],
            (target, perWatt, low, high) => clamp(target - perWatt, low, high),
          ),
        ];
  return [
    given('lineLossDb', uplink.lineLossDb),
    given('gOverTDbPerK', uplink.gOverTDbPerK, "the satellite's"),
    derived(
      'cn0PerWattDbHz',
      `G − Lt${lossIds.map((id) => ` − ${TERMS[id].symbol}`).join('')} + G/T + 228.6`,
      ['gainDbi', 'gOverTDbPerK', 'lineLossDb', ...lossIds],
      (gainDbi, gOverT, ...lossesDb) =>
        lossesDb.reduce((level, lossDb) => level - lossDb, gainDbi + gOverT + boltzmannDb),
    ),
    ...power,
    derived(
      'eirpDbw',
      'P − Lt + G',
      ['powerDbw', 'lineLossDb', 'gainDbi'],
      (powerDbw, lossDb, gainDbi) => powerDbw - lossDb + gainDbi,
    ),
    derived(
      'cn0DbHz',
      'P + C/N0(1 W)',
      ['powerDbw', 'cn0PerWattDbHz'],
      (powerDbw, perWatt) => powerDbw + perWatt,
    ),
  ];
}
