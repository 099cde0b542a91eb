import { skyNoiseK } from '../atmosphere/p618-total';
import { apparentElevationDeg } from '../atmosphere/p834-refraction';
import { fromDb, toDb } from '../base/units';
import { atPercent } from '../climate/climate';
import type { SiteClimate } from '../climate/site-climate';
import type { Receiver } from '../scenario/receiver';
import { gasModel } from './atmosphere-rules';
import { derived, given, prepared, type Rule } from './graph';
import type { StageTermId } from './terms';
import { MEDIAN_PERCENT } from './weather-rules';

const REFERENCE_K = 290;

/** Friis: each stage's noise counts for less by the gain before it. */
function chainRules(stages: NonNullable<Receiver['stages']>): Rule[] {
  const inputs = stages.flatMap(({ name = 'given', gainDb, noiseFigureDb }, i) => [
    given(`stage${i + 1}GainDb` as StageTermId, gainDb, name),
    given(`stage${i + 1}NoiseFigureDb` as StageTermId, noiseFigureDb, name),
  ]);
  const cascade = (...values: number[]): number =>
    stages.reduceRight(
      (laterK, _, i) => REFERENCE_K * (fromDb(values[2 * i + 1]) - 1) + laterK / fromDb(values[2 * i]),
      0,
    );
  return [
    ...inputs,
    derived(
      'receiverNoiseK',
      '290 K ((F1 − 1) + (F2 − 1)/G1 + …)',
      inputs.map(({ id }) => id),
      cascade,
    ),
  ];
}

/** All noise is referred to the antenna flange, so the feed loss is inside T_sys and nowhere else. */
function noiseRules({ groundNoiseK, feedLossDb, stages, noiseTemperatureK = 0 }: Receiver): Rule[] {
  return [
    given('groundNoiseK', groundNoiseK),
    given('feedLossDb', feedLossDb),
    ...(stages ? chainRules(stages) : [given('receiverNoiseK', noiseTemperatureK)]),
    derived(
      'systemNoiseK',
      'Tsky + Tground + 290 K (L − 1) + L·Trx',
      ['skyNoiseK', 'groundNoiseK', 'feedLossDb', 'receiverNoiseK'],
      (skyK, groundK, lossDb, receiverK) => {
        const loss = fromDb(lossDb);
        return skyK + groundK + REFERENCE_K * (loss - 1) + loss * receiverK;
      },
    ),
  ];
}

/** The stated figures hold in clear sky: at `atDeg`, or without it at every elevation. */
function statedRules(
  gOverTDbPerK: number,
  systemNoiseK: number,
  atDeg: number | undefined,
  climate: SiteClimate,
): Rule[] {
  const densityGPerM3 = atPercent(climate.vapourDensityGPerM3, MEDIAN_PERCENT);
  const integratedKgPerM2 = atPercent(climate.integratedVapourKgPerM2, MEDIAN_PERCENT);
  return [
    given('statedGOverTDbPerK', gOverTDbPerK),
    given('clearSystemNoiseK', systemNoiseK),
    derived(
      'gainDbi',
      'G/T0 + 10 log Tsys0',
      ['statedGOverTDbPerK', 'clearSystemNoiseK'],
      (ratioDb, noiseK) => ratioDb + toDb(noiseK),
    ),
    prepared(
      'clearSkyNoiseK',
      `Tsky through median gas, at ${atDeg === undefined ? 'θ' : `${atDeg}°`}`,
      ['frequencyGhz', 'altitudeM', 'temperatureK', 'pressureHpa'],
      ['elevationDeg'],
      (frequencyGhz, altitudeM, temperatureK, pressureHpa) => {
        const { lossDb } = gasModel(
          frequencyGhz,
          altitudeM,
          temperatureK,
          pressureHpa,
          densityGPerM3,
          integratedKgPerM2,
        );
        return (elevationDeg) =>
          skyNoiseK(lossDb(apparentElevationDeg(atDeg ?? elevationDeg, altitudeM / 1000)), 0, 0);
      },
    ),
    derived(
      'systemNoiseK',
      'Tsys0 + Tsky − Tsky0, at least Tsky',
      ['clearSystemNoiseK', 'skyNoiseK', 'clearSkyNoiseK'],
      (clearK, skyK, clearSkyK) => skyK + Math.max(0, clearK - clearSkyK),
    ),
  ];
}

export function receiverRules(receiver: Receiver, climate: SiteClimate): Rule[] {
  const { gOverTDbPerK, systemNoiseK, gOverTElevationDeg } = receiver;
  return [
    ...(gOverTDbPerK === undefined || systemNoiseK === undefined
      ? noiseRules(receiver)
      : statedRules(gOverTDbPerK, systemNoiseK, gOverTElevationDeg, climate)),
    derived(
      'gOverTDbPerK',
      'G − 10 log Tsys',
      ['gainDbi', 'systemNoiseK'],
      (gainDbi, noiseK) => gainDbi - toDb(noiseK),
    ),
  ];
}
