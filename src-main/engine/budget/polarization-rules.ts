import { cosDeg, fromDb, toDb } from '../base/units';
import type { Polarization } from '../scenario/fields';
import { type Link, polarizationTiltDeg } from '../scenario/link';
import type { Antenna } from '../scenario/receiver';
import { DEEPEST_LOSS_DB } from './antenna-rules';
import { derived, given, type Rule } from './graph';
import type { LinkSetup } from './link-setup';
import type { TermId } from './terms';

/** One end of a link. */
export type Polarized = Pick<Link, 'polarization' | 'tiltDeg' | 'axialRatioDb'>;

/** What the worksheet shows as the axial ratio of a linear polarisation, whose true one is infinite. */
const LINEAR_AXIAL_RATIO_DB = 60;

function handedness(polarization: Polarization): number {
  if (polarization === 'rhcp') return 1;
  return polarization === 'lhcp' ? -1 : 0;
}

/** Between two ellipses. Each is given as minor over major axis, signed by its handedness; 0 is linear. */
function mismatchLossDb(wave: number, antenna: number, misalignmentDeg: number): number {
  const overlap = 4 * wave * antenna + (1 - wave ** 2) * (1 - antenna ** 2) * cosDeg(2 * misalignmentDeg);
  const share = 0.5 + overlap / (2 * (1 + wave ** 2) * (1 + antenna ** 2));
  return share >= 1 ? 0 : -toDb(Math.max(share, fromDb(-DEEPEST_LOSS_DB)));
}

/** A station's antenna that states no polarisation matches the satellite's. */
export function stationPolarization(antenna: Antenna, satellite: Polarized): Polarized {
  const { polarization, tiltDeg } = antenna.polarization
    ? { polarization: antenna.polarization, tiltDeg: antenna.tiltDeg }
    : satellite;
  return { polarization, tiltDeg, axialRatioDb: antenna.axialRatioDb };
}

const angleBetweenLinesDeg = (aDeg: number, bDeg: number): number =>
  90 - Math.abs(90 - Math.abs(aDeg - bDeg));

function linearRules(receiving: Polarized, hasFaraday: boolean): Rule[] {
  return [
    given('antennaTiltDeg', polarizationTiltDeg(receiving)),
    hasFaraday
      ? derived(
          'misalignmentDeg',
          '|τ − τr| + Ω, at most 90°',
          ['tiltDeg', 'antennaTiltDeg', 'faradayDeg'],
          (waveDeg, antennaDeg, turnDeg) => Math.min(90, angleBetweenLinesDeg(waveDeg, antennaDeg) + turnDeg),
        )
      : derived('misalignmentDeg', '|τ − τr|', ['tiltDeg', 'antennaTiltDeg'], angleBetweenLinesDeg),
    derived('polarizationDb', '−20 log cos Δτ', ['misalignmentDeg'], (angleDeg) =>
      mismatchLossDb(0, 0, angleDeg),
    ),
  ];
}

function ellipseRules(wave: Polarized, receiving: Polarized): Rule[] {
  const axialRatio = (id: TermId, end: Polarized): Rule =>
    handedness(end.polarization) === 0
      ? given(id, LINEAR_AXIAL_RATIO_DB, 'linear')
      : given(id, end.axialRatioDb ?? 0);
  const ellipse = (end: Polarized, axialRatioDb: number): number =>
    handedness(end.polarization) * fromDb(-axialRatioDb / 2);
  return [
    axialRatio('axialRatioDb', wave),
    axialRatio('antennaAxialRatioDb', receiving),
    given('misalignmentDeg', 90, 'worst case'),
    derived(
      'polarizationDb',
      `${wave.polarization} into ${receiving.polarization}, by the two ellipses`,
      ['axialRatioDb', 'antennaAxialRatioDb', 'misalignmentDeg'],
      (waveDb, antennaDb, angleDeg) =>
        mismatchLossDb(ellipse(wave, waveDb), ellipse(receiving, antennaDb), angleDeg),
    ),
  ];
}

/** The tilt of the wave, and its loss into the receiving antenna. On an uplink the wave is the station's. */
export function polarizationRules({ station, link, transmits }: LinkSetup): Rule[] {
  const { antenna, ionosphere } = station;
  const atStation = stationPolarization(antenna, link);
  const wave = transmits ? atStation : link;
  const receiving = transmits ? link : atStation;
  const tilt = given('tiltDeg', polarizationTiltDeg(wave));
  const hasFaraday = ionosphere?.verticalTecu !== undefined;
  const isStated = (antenna.polarization ?? antenna.axialRatioDb ?? link.axialRatioDb) !== undefined;
  const areBothLinear = handedness(wave.polarization) === 0 && handedness(receiving.polarization) === 0;
  if (areBothLinear && (isStated || hasFaraday)) return [tilt, ...linearRules(receiving, hasFaraday)];
  return isStated ? [tilt, ...ellipseRules(wave, receiving)] : [tilt];
}
