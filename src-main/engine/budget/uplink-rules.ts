import { InputError } from '../base/input-error';
import { clamp, fromDb, toDb } from '../base/units';
import type { Link } from '../scenario/link';
import type { Antenna } from '../scenario/receiver';
import type { Station } from '../scenario/station';
import type { Uplink } from '../scenario/uplink';
import { apertureRules } from './antenna-rules';
import { Budget, derived, given, type Rule } from './graph';
import { buildLadder, linkSignals } from './ladder';
import { BOLTZMANN_DB } from './signal-rules';
import { TERMS, type TermId } from './terms';

/** Keeps rounding from costing the top MODCOD. */
const SPARE_DB = 0.01;

/** An uplink this close to the downlink's frequency sees the same measured pattern. */
const SAME_BAND_SHARE = 0.05;

function receivingGainDbi({ antenna, receiver }: Station, downlinkGhz: number): number {
  const { gOverTDbPerK, systemNoiseK } = receiver;
  if (gOverTDbPerK !== undefined && systemNoiseK !== undefined) return gOverTDbPerK + toDb(systemNoiseK);
  return new Budget([given('frequencyGhz', downlinkGhz), ...apertureRules(antenna)]).at('gainDbi');
}

/**
 * A stated beamwidth, carried over to the uplink. A beam narrows with the square root of its gain, and for one dish
 * that is in proportion to the frequency.
 */
function scaledBeamwidthDeg(station: Station, uplink: Uplink, downlinkGhz: number): number | undefined {
  const { beamwidthDeg } = station.antenna;
  if (beamwidthDeg === undefined) return undefined;
  const widening =
    uplink.antennaGainDbi === undefined
      ? downlinkGhz / uplink.frequencyGhz
      : Math.sqrt(fromDb(receivingGainDbi(station, downlinkGhz) - uplink.antennaGainDbi));
  return Math.min(360, beamwidthDeg * widening);
}

/** The station's antenna as it transmits. Its stated gain, beamwidth and pattern are those at the downlink's frequency. */
export function transmittingAntenna(
  station: Station,
  uplink: Uplink,
  downlinkGhz = uplink.frequencyGhz,
): Antenna {
  const { name, antenna } = station;
  if ((uplink.antennaGainDbi ?? antenna.diameterM) === undefined)
    throw new InputError(
      `${name} has no dish diameter, so its gain at the uplink's frequency is not known. Give the uplink's antenna gain (antennaGainDbi), or the diameter.`,
    );
  const isSameBand = Math.abs(uplink.frequencyGhz / downlinkGhz - 1) <= SAME_BAND_SHARE;
  return {
    ...antenna,
    gainDbi: uplink.antennaGainDbi,
    beamwidthDeg: uplink.beamwidthDeg ?? scaledBeamwidthDeg(station, uplink, downlinkGhz),
    pattern: isSameBand && uplink.beamwidthDeg === undefined ? antenna.pattern : undefined,
  };
}

/** The C/N0 at which the margin is zero: for the top MODCOD, or for the fixed waveform. */
function topRateCn0DbHz(link: Link): number {
  const ladder = buildLadder(linkSignals(link));
  return ladder[ladder.length - 1].neededCn0DbHz;
}

/** The satellite looks at the warm Earth, so a fade adds no noise. */
export function uplinkRules(uplink: Uplink, link: Link, has: (id: TermId) => boolean): Rule[] {
  const lossIds = (['fsplDb', 'atmosphereDb', 'otherLossDb'] as const).filter(has);
  const { maxPowerDbw, minPowerDbw } = uplink;
  const power =
    minPowerDbw === undefined
      ? [given('powerDbw', maxPowerDbw)]
      : [
          given('maxPowerDbw', maxPowerDbw),
          given('minPowerDbw', minPowerDbw),
          given(
            'targetCn0DbHz',
            topRateCn0DbHz(link) + link.marginDb + SPARE_DB,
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
        lossesDb.reduce((level, lossDb) => level - lossDb, gainDbi + gOverT + BOLTZMANN_DB),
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
