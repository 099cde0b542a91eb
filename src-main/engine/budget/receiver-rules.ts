import { DEFAULT_EFFICIENCY, type Station } from '../scenario/station';
import { fromDb, SPEED_OF_LIGHT_M_PER_S, toDb } from '../units';
import { derived, given, type Rule } from './graph';

const REFERENCE_K = 290;

const wavelengthM = (frequencyGhz: number): number => SPEED_OF_LIGHT_M_PER_S / (frequencyGhz * 1e9);

export function apertureRules({ diameterM, efficiency, gainDbi }: Station['antenna']): Rule[] {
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
        ];
  return [
    derived(
      'effectiveDiameterM',
      '√G·c / (π f)',
      ['gainDbi', 'frequencyGhz'],
      (gain, frequencyGhz) => (Math.sqrt(fromDb(gain)) * wavelengthM(frequencyGhz)) / Math.PI,
    ),
    ...dish,
    gainDbi === undefined
      ? derived(
          'gainDbi',
          '10 log(η (π D f / c)²)',
          ['efficiency', 'diameterM', 'frequencyGhz'],
          (eta, sizeM, frequencyGhz) => toDb(eta * ((Math.PI * sizeM) / wavelengthM(frequencyGhz)) ** 2),
        )
      : given('gainDbi', gainDbi),
  ];
}

/** All noise is referred to the antenna flange, so the feed loss is inside T_sys and nowhere else. */
export function receiverRules({ antenna, receiver }: Station): Rule[] {
  return [
    ...apertureRules(antenna),
    given('groundNoiseK', receiver.groundNoiseK),
    given('feedLossDb', receiver.feedLossDb),
    given('receiverNoiseK', receiver.noiseTemperatureK),
    derived(
      'systemNoiseK',
      'Tsky + Tground + 290 K (L − 1) + L·Trx',
      ['skyNoiseK', 'groundNoiseK', 'feedLossDb', 'receiverNoiseK'],
      (skyK, groundK, feedLossDb, receiverK) => {
        const loss = fromDb(feedLossDb);
        return skyK + groundK + REFERENCE_K * (loss - 1) + loss * receiverK;
      },
    ),
    derived(
      'gOverTDbPerK',
      'G − 10 log Tsys',
      ['gainDbi', 'systemNoiseK'],
      (gainDbi, noiseK) => gainDbi - toDb(noiseK),
    ),
  ];
}
