import { cosDeg, fromDb, SPEED_OF_LIGHT_M_PER_S, toDb } from '../base/units';
import type { Polarization } from '../scenario/fields';
import { type Link, polarizationTiltDeg } from '../scenario/link';
import { type Antenna, DEFAULT_EFFICIENCY } from '../scenario/receiver';
import { derived, given, type Rule, type Value } from './graph';

/** Our choice: real side lobes and real cross-polar leakage leave about this much, where the formulas leave nothing. */
const DEEPEST_LOSS_DB = 30;

const wavelengthM = (frequencyGhz: number): number => SPEED_OF_LIGHT_M_PER_S / (frequencyGhz * 1e9);

/** A later rule for a term replaces an earlier one: a dish gives the diameter, and a stated gain the gain. */
export function apertureRules({ diameterM, efficiency, gainDbi }: Antenna): Rule[] {
  const dish =
    diameterM === undefined
      ? []
      : [
          given('diameterM', diameterM),
          given('efficiency', efficiency ?? DEFAULT_EFFICIENCY),
          derived(
            'effectiveDiameterM',
            '√η·D',
            ['efficiency', 'diameterM'],
            (eta, sizeM) => Math.sqrt(eta) * sizeM,
          ),
          derived(
            'gainDbi',
            '10 log(η (π D f / c)²)',
            ['efficiency', 'diameterM', 'frequencyGhz'],
            (eta, sizeM, frequencyGhz) => toDb(eta * ((Math.PI * sizeM) / wavelengthM(frequencyGhz)) ** 2),
          ),
        ];
  return [
    derived(
      'effectiveDiameterM',
      '√G·c / (π f)',
      ['gainDbi', 'frequencyGhz'],
      (gain, frequencyGhz) => (Math.sqrt(fromDb(gain)) * wavelengthM(frequencyGhz)) / Math.PI,
    ),
    ...dish,
    ...(gainDbi === undefined ? [] : [given('gainDbi', gainDbi)]),
  ];
}

/** The parabolic main lobe: 3 dB down at half the beamwidth. */
function pointingLossDb(errorDeg: number, beamwidthDeg: number): number {
  return Math.min(DEEPEST_LOSS_DB, 12 * (errorDeg / beamwidthDeg) ** 2);
}

export function beamwidthRule({ beamwidthDeg, diameterM }: Antenna): Rule {
  if (beamwidthDeg !== undefined) return given('beamwidthDeg', beamwidthDeg);
  return diameterM === undefined
    ? derived(
        'beamwidthDeg',
        '70° √0.65 c / (f De)',
        ['frequencyGhz', 'effectiveDiameterM'],
        (f, sizeM) => (70 * Math.sqrt(DEFAULT_EFFICIENCY) * wavelengthM(f)) / sizeM,
      )
    : derived(
        'beamwidthDeg',
        '70° c / (f D)',
        ['frequencyGhz', 'diameterM'],
        (f, sizeM) => (70 * wavelengthM(f)) / sizeM,
      );
}

export function pointingRules(antenna: Antenna, lagDeg?: Value): Rule[] {
  const { pointingErrorDeg } = antenna;
  if (pointingErrorDeg === undefined && lagDeg === undefined) return [];
  return [
    given('pointingErrorDeg', pointingErrorDeg ?? 0),
    beamwidthRule(antenna),
    ...(lagDeg === undefined
      ? [derived('pointingDb', '12 (e / θ3)²', ['pointingErrorDeg', 'beamwidthDeg'], pointingLossDb)]
      : [
          given('lagDeg', lagDeg, 'along the planned path'),
          derived(
            'pointingDb',
            '12 ((e + el) / θ3)²',
            ['pointingErrorDeg', 'lagDeg', 'beamwidthDeg'],
            (errorDeg, behindDeg, widthDeg) => pointingLossDb(errorDeg + behindDeg, widthDeg),
          ),
        ]),
  ];
}

const handedness = (polarization: Polarization): number =>
  polarization === 'rhcp' ? 1 : polarization === 'lhcp' ? -1 : 0;

/** Between two ellipses. Each is given as minor over major axis, signed by its handedness; 0 is linear. */
function mismatchLossDb(wave: number, antenna: number, misalignmentDeg: number): number {
  const overlap = 4 * wave * antenna + (1 - wave ** 2) * (1 - antenna ** 2) * cosDeg(2 * misalignmentDeg);
  const share = 0.5 + overlap / (2 * (1 + wave ** 2) * (1 + antenna ** 2));
  return share >= 1 ? 0 : -toDb(Math.max(share, fromDb(-DEEPEST_LOSS_DB)));
}

export function polarizationRules(link: Link, antenna: Antenna, hasFaraday: boolean): Rule[] {
  const receiving = antenna.polarization
    ? { polarization: antenna.polarization, tiltDeg: antenna.tiltDeg }
    : link;
  const [waveSense, antennaSense] = [handedness(link.polarization), handedness(receiving.polarization)];
  const areBothLinear = waveSense === 0 && antennaSense === 0;
  const isSet = antenna.polarization ?? antenna.axialRatioDb ?? link.axialRatioDb;
  if (isSet === undefined && !(areBothLinear && hasFaraday)) return [];

  if (areBothLinear) {
    const apartDeg = (a: number, b: number): number => 90 - Math.abs(90 - Math.abs(a - b));
    return [
      given('antennaTiltDeg', polarizationTiltDeg(receiving)),
      hasFaraday
        ? derived(
            'misalignmentDeg',
            '|τ − τr| + Ω, at most 90°',
            ['tiltDeg', 'antennaTiltDeg', 'faradayDeg'],
            (a, b, turnDeg) => Math.min(90, apartDeg(a, b) + turnDeg),
          )
        : derived('misalignmentDeg', '|τ − τr|', ['tiltDeg', 'antennaTiltDeg'], apartDeg),
      derived('polarizationDb', '−20 log cos Δτ', ['misalignmentDeg'], (angleDeg) =>
        mismatchLossDb(0, 0, angleDeg),
      ),
    ];
  }
  const LINEAR_DB = 60;
  const ellipse = (sense: number, axialRatioDb: number): number => sense * fromDb(-axialRatioDb / 2);
  return [
    waveSense ? given('axialRatioDb', link.axialRatioDb ?? 0) : given('axialRatioDb', LINEAR_DB, 'linear'),
    antennaSense
      ? given('antennaAxialRatioDb', antenna.axialRatioDb ?? 0)
      : given('antennaAxialRatioDb', LINEAR_DB, 'linear'),
    given('misalignmentDeg', 90, 'worst case'),
    derived(
      'polarizationDb',
      `${link.polarization} into ${receiving.polarization}, by the two ellipses`,
      ['axialRatioDb', 'antennaAxialRatioDb', 'misalignmentDeg'],
      (waveDb, antennaDb, angleDeg) =>
        mismatchLossDb(ellipse(waveSense, waveDb), ellipse(antennaSense, antennaDb), angleDeg),
    ),
  ];
}

export function transmitterRules({ eirpDbw, transmitter }: Link): Rule[] {
  if (!transmitter) return [given('eirpDbw', eirpDbw ?? 0)];
  const { pointingErrorDeg, beamwidthDeg } = transmitter;
  const pointing =
    pointingErrorDeg === undefined || beamwidthDeg === undefined
      ? []
      : [
          given('transmitErrorDeg', pointingErrorDeg),
          given('transmitBeamwidthDeg', beamwidthDeg),
          derived(
            'transmitPointingDb',
            '12 (et / θt)²',
            ['transmitErrorDeg', 'transmitBeamwidthDeg'],
            pointingLossDb,
          ),
        ];
  return [
    given('powerDbw', transmitter.powerDbw),
    given('lineLossDb', transmitter.lineLossDb),
    given('transmitGainDbi', transmitter.antennaGainDbi),
    derived(
      'eirpDbw',
      'P − Lt + Gt',
      ['powerDbw', 'lineLossDb', 'transmitGainDbi'],
      (powerDbw, lossDb, gainDbi) => powerDbw - lossDb + gainDbi,
    ),
    ...pointing,
  ];
}
