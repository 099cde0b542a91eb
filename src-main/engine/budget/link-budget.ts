import type { Outlook } from '../atmosphere/forecast';
import { TYPICAL_DRAWS, type WeatherDraws } from '../atmosphere/weather-draws';
import { missingFigures, type SiteClimate } from '../climate/site-climate';
import { InputError } from '../input-error';
import { interpolate } from '../numeric/interpolation';
import { dopplerHz } from '../orbit/look-angles';
import { activeCalibration, type Calibration } from '../scenario/calibration';
import { type Link, polarizationTiltDeg } from '../scenario/link';
import type { Station } from '../scenario/station';
import type { WeatherCase } from '../scenario/weather';
import { SPEED_OF_LIGHT_M_PER_S, toDb } from '../units';
import { apertureRules, pointingRules, polarizationRules, transmitterRules } from './antenna-rules';
import { atmosphereRules, ionosphereRules } from './atmosphere-rules';
import { Budget, derived, given, type Rule, type Value } from './graph';
import { fixedWaveformRules } from './modem-rules';
import { receiverRules } from './receiver-rules';
import { type Pins, TERMS, type TermId } from './terms';
import { weatherRules } from './weather-rules';

/** Everything about a link that does not change over a pass. */
export interface LinkSetup {
  readonly station: Station;
  readonly link: Link;
  readonly climate: SiteClimate;
  readonly weather: WeatherCase;
  /** Until a pass is planned, `weather` is the climate's case and this has the forecast. */
  readonly outlook?: Outlook;
  /** Where the forecast fell short for this pass. */
  readonly weatherNote?: string;
  readonly pins?: Pins;
}

export interface Geometry {
  readonly elevationDeg: Value;
  readonly rangeKm: Value;
  readonly rangeRateKmPerS: Value;
  /** How far the rotator falls behind, where its rates or limits are known. */
  readonly lagDeg?: Value;
}

/** −10 log k, with Boltzmann's constant in W/(K·Hz). */
const BOLTZMANN_DB = 228.5992;
const OTHER_LOSSES: readonly TermId[] = [
  'transmitPointingDb',
  'pointingDb',
  'polarizationDb',
  'ionosphereDb',
];

export function refuseWithoutClimate({ station, climate, weather }: Omit<LinkSetup, 'link'>): void {
  const missing = missingFigures(climate, weather);
  if (missing.length === 0) return;
  throw new InputError(
    `${station.name} has no rain climate, which this weather case needs. Either install the ITU maps (in Setup, or with "skymargin climate install"), or type the station's own figures (${missing.map((key) => `climate.${key}`).join(', ')}).`,
  );
}

/** Beyond the elevations that were measured the curve is not continued: its end value holds. */
function calibrationRule({ version, biasDb, curve, isSimulated }: Calibration): Rule {
  const [knotsDeg, valuesDb] = [
    curve.map(([elevationDeg]) => elevationDeg),
    curve.map(([, valueDb]) => valueDb),
  ];
  const seen = `${knotsDeg[0].toFixed(0)}° to ${knotsDeg[knotsDeg.length - 1].toFixed(0)}°`;
  const formula = `version ${version}${isSimulated ? ', from simulated data' : ''}: ${biasDb.toFixed(2)} dB + curve(θ), measured from ${seen}`;
  return derived(
    'calibrationDb',
    formula,
    ['elevationDeg'],
    (elevationDeg) => biasDb + interpolate(knotsDeg, valuesDb, elevationDeg),
  );
}

function signalRules(others: readonly TermId[], calibration?: Calibration): Rule[] {
  const lossIds: TermId[] =
    others.length > 0 ? ['fsplDb', 'atmosphereDb', 'otherLossDb'] : ['fsplDb', 'atmosphereDb'];
  const pathIds: TermId[] = calibration ? [...lossIds, 'calibrationDb'] : lossIds;
  const path = pathIds.map((id) => ` ${id === 'calibrationDb' ? '+' : '−'} ${TERMS[id].symbol}`).join('');
  const levelDb = (
    eirpDbw: number,
    gainDb: number,
    fsplDb = 0,
    atmosphereDb = 0,
    thirdDb = 0,
    fourthDb = 0,
  ): number => eirpDbw - fsplDb - atmosphereDb + gainDb + (others.length > 0 ? fourthDb - thirdDb : thirdDb);
  const sum = derived(
    'otherLossDb',
    others.map((id) => TERMS[id].symbol).join(' + '),
    others,
    (...valuesDb) => valuesDb.reduce((a, b) => a + b, 0),
  );
  return [
    ...(others.length > 0 ? [sum] : []),
    ...(calibration ? [calibrationRule(calibration)] : []),
    derived('carrierDbw', `EIRP${path} + G`, ['eirpDbw', 'gainDbi', ...pathIds], levelDb),
    derived(
      'cn0DbHz',
      `EIRP${path} + G/T + 228.6`,
      ['eirpDbw', 'gOverTDbPerK', ...pathIds],
      (eirpDbw, gOverT, fsplDb, atmosphereDb, thirdDb, fourthDb) =>
        levelDb(eirpDbw, gOverT + BOLTZMANN_DB, fsplDb, atmosphereDb, thirdDb, fourthDb),
    ),
  ];
}

/** Up to C/N0, and the ratios that a stated rate allows. Optional effects add terms only once they are set. */
export function linkBudget(
  setup: LinkSetup,
  geometry: Geometry,
  draws: WeatherDraws = TYPICAL_DRAWS,
): Budget {
  const { station, link, climate, weather } = setup;
  refuseWithoutClimate(setup);
  const rules = [
    given('elevationDeg', geometry.elevationDeg, 'SGP4, geometric'),
    given('rangeKm', geometry.rangeKm, 'SGP4'),
    given('rangeRateKmPerS', geometry.rangeRateKmPerS, 'SGP4'),
    given('frequencyGhz', link.frequencyGhz),
    given('tiltDeg', polarizationTiltDeg(link)),
    derived('dopplerHz', '−v f / c', ['rangeRateKmPerS', 'frequencyGhz'], dopplerHz),
    derived(
      'fsplDb',
      '20 log(4π d f / c)',
      ['rangeKm', 'frequencyGhz'],
      (rangeKm, frequencyGhz) =>
        2 * toDb((4 * Math.PI * rangeKm * frequencyGhz * 1e12) / SPEED_OF_LIGHT_M_PER_S),
    ),
    ...transmitterRules(link),
    ...atmosphereRules(station, climate),
    ...weatherRules(climate, weather, link.frequencyGhz, draws),
    ...ionosphereRules(station.ionosphere),
    ...apertureRules(station.antenna),
    ...pointingRules(station.antenna, geometry.lagDeg),
    ...polarizationRules(link, station.antenna, station.ionosphere?.verticalTecu !== undefined),
    ...receiverRules(station.receiver, climate),
    ...fixedWaveformRules(link),
  ];
  const others = OTHER_LOSSES.filter((id) => rules.some((rule) => rule.id === id));
  return new Budget([...rules, ...signalRules(others, activeCalibration(station, link))]).pinned(setup.pins);
}
