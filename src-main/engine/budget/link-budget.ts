import { interpolate } from '../base/interpolation';
import { freeSpaceLossDb } from '../interference/spectrum';
import { dopplerHz } from '../orbit/look-angles';
import { activeCalibration, type Calibration } from '../scenario/calibration';
import { type Link, polarizationTiltDeg } from '../scenario/link';
import type { WeatherCase } from '../scenario/weather';
import { TYPICAL_DRAWS, type WeatherDraws } from '../weather/weather-draws';
import {
  apertureRules,
  beamwidthRule,
  pointingRules,
  polarizationRules,
  transmitterRules,
} from './antenna-rules';
import { atmosphereRules, ionosphereRules } from './atmosphere-rules';
import type { Geometry } from './geometry';
import { Budget, derived, given, type Rule } from './graph';
import { interferenceRules, sunRules } from './interference-rules';
import type { LinkSetup } from './link-setup';
import { refuseWithoutClimate } from './link-setup';
import { fixedWaveformRules } from './modem-rules';
import { fixedAntennaRules, fluxRules, satellitePatternRules } from './pattern-rules';
import { receiverRules } from './receiver-rules';
import { TERMS, type TermId } from './terms';
import { transmittingAntenna, uplinkRules } from './uplink-rules';
import { weatherRules } from './weather-rules';

/** −10 log k, with Boltzmann's constant in W/(K·Hz). */
const BOLTZMANN_DB = 228.5992;
const OTHER_LOSSES: readonly TermId[] = [
  'satellitePatternDb',
  'stationPatternDb',
  'transmitPointingDb',
  'pointingDb',
  'polarizationDb',
  'ionosphereDb',
];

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

function signalRules(lossIds: readonly TermId[], calibration?: Calibration): Rule[] {
  const pathIds: TermId[] = calibration ? [...lossIds, 'calibrationDb'] : [...lossIds];
  const path = pathIds.map((id) => ` ${id === 'calibrationDb' ? '+' : '−'} ${TERMS[id].symbol}`).join('');
  const hasOthers = lossIds.includes('otherLossDb');
  const levelDb = (
    eirpDbw: number,
    gainDb: number,
    fsplDb = 0,
    atmosphereDb = 0,
    thirdDb = 0,
    fourthDb = 0,
  ): number => eirpDbw - fsplDb - atmosphereDb + gainDb + (hasOthers ? fourthDb - thirdDb : thirdDb);
  return [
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

function spaceRules(link: Link, { rangeKm, rangeRateKmPerS }: Omit<Geometry, 'elevationDeg'>): Rule[] {
  return [
    given('rangeKm', rangeKm, 'SGP4'),
    given('rangeRateKmPerS', rangeRateKmPerS, 'SGP4'),
    given('frequencyGhz', link.frequencyGhz),
    derived('dopplerHz', '−v f / c', ['rangeRateKmPerS', 'frequencyGhz'], dopplerHz),
    derived('fsplDb', '20 log(4π d f / c)', ['rangeKm', 'frequencyGhz'], freeSpaceLossDb),
    ...fixedWaveformRules(link),
  ];
}

/** Between two satellites: the same terms, with no air. */
export function crossLinkBudget(
  link: Link,
  gOverTDbPerK: number,
  geometry: Omit<Geometry, 'elevationDeg'>,
): Budget {
  const signal = signalRules(['fsplDb']).filter(({ id }) => id === 'cn0DbHz');
  return new Budget([
    ...spaceRules(link, geometry),
    ...transmitterRules(link),
    given('gOverTDbPerK', gOverTDbPerK),
    ...signal,
  ]);
}

/** Up to C/N0, and the ratios that a stated rate allows. Optional effects add terms only once they are set. */
export function linkBudget(
  setup: LinkSetup,
  geometry: Geometry,
  draws: WeatherDraws = TYPICAL_DRAWS,
): Budget {
  const { station, link, climate, weather, transmits } = setup;
  refuseWithoutClimate(setup);
  const antenna = transmits ? transmittingAntenna(station, transmits) : station.antenna;
  const rules = [
    given('elevationDeg', geometry.elevationDeg, 'SGP4, geometric'),
    given('tiltDeg', polarizationTiltDeg(link)),
    ...spaceRules(link, geometry),
    ...atmosphereRules(station, climate).filter(({ id }) => !transmits || id !== 'skyNoiseK'),
    ...weatherRules(climate, weather, link.frequencyGhz, draws),
    ...ionosphereRules(station.ionosphere),
    ...apertureRules(antenna),
    ...pointingRules(antenna, geometry.lagDeg),
    ...polarizationRules(link, antenna, station.ionosphere?.verticalTecu !== undefined),
    ...satellitePatternRules(link.pattern, geometry.bodyAzimuthDeg),
    ...fixedAntennaRules(antenna),
    ...(transmits
      ? []
      : [
          ...transmitterRules(link),
          ...receiverRules(station.receiver, climate),
          ...sunRules(link, geometry),
          ...fluxRules(link),
        ]),
  ];
  const has = (id: TermId): boolean => rules.some((rule) => rule.id === id);
  const others = OTHER_LOSSES.filter(has);
  const lossIds: TermId[] =
    others.length > 0 ? ['fsplDb', 'atmosphereDb', 'otherLossDb'] : ['fsplDb', 'atmosphereDb'];
  if (others.length > 0)
    rules.push(
      derived('otherLossDb', others.map((id) => TERMS[id].symbol).join(' + '), others, (...valuesDb) =>
        valuesDb.reduce((a, b) => a + b, 0),
      ),
    );
  rules.push(
    ...(transmits
      ? uplinkRules(transmits, link, lossIds, BOLTZMANN_DB)
      : signalRules(lossIds, activeCalibration(station, link))),
  );
  rules.push(...interferenceRules(station, link, geometry, has));
  const isNeeded = (id: TermId): boolean => rules.some(({ inputs }) => inputs.includes(id));
  if (isNeeded('azimuthDeg'))
    rules.push(
      given(
        'azimuthDeg',
        geometry.azimuthDeg ?? antenna.fixed?.azimuthDeg ?? 0,
        geometry.azimuthDeg === undefined ? 'assumed' : 'SGP4',
      ),
    );
  if (isNeeded('beamwidthDeg') || link.interference?.length) rules.push(beamwidthRule(antenna));
  return new Budget(rules).pinned(setup.pins);
}

/** The same plan in weather that it was not made for: an uplink keeps its planned power, and a pinned percentage is let go. */
export function budgetInWeather(setup: LinkSetup, geometry: Geometry, weather: WeatherCase): Budget {
  const { percent: _pinned, ...pins } = setup.pins ?? {};
  const budget = linkBudget({ ...setup, pins, weather }, geometry);
  return setup.transmits
    ? budget.with([given('powerDbw', linkBudget(setup, geometry).value('powerDbw'), 'as planned')])
    : budget;
}

/** What the modem has to work with: C/N0, or C/(N0+I0) where there is interference. */
export const usableId = (budget: Budget): TermId => (budget.has('cni0DbHz') ? 'cni0DbHz' : 'cn0DbHz');

export const usableDbHz = (budget: Budget, length: number): Float64Array =>
  budget.series(usableId(budget), length);
