import { fromDb, SPEED_OF_LIGHT_M_PER_S, toDb } from '../base/units';
import type { Link } from '../scenario/link';
import { type Antenna, DEFAULT_EFFICIENCY } from '../scenario/receiver';
import { derived, given, type Rule, type Value } from './graph';

/** Our choice: real side lobes and real cross-polar leakage leave about this much, where the formulas leave nothing. */
export const DEEPEST_LOSS_DB = 30;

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
export function pointingLossDb(errorDeg: number, beamwidthDeg: number): number {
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

export function pointingRules(antenna: Antenna, lagDeg: Value | null): Rule[] {
  const { pointingErrorDeg } = antenna;
  if (pointingErrorDeg === undefined && lagDeg === null) return [];
  return [
    given('pointingErrorDeg', pointingErrorDeg ?? 0),
    beamwidthRule(antenna),
    ...(lagDeg === null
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
