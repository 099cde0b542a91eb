import { freeSpaceLossDb } from '../interference/spectrum';
import { dopplerHz } from '../orbit/look-angles';
import { ORBIT_SOURCE_LABELS, type OrbitSourceName } from '../orbit/trajectory';
import { activeCalibration } from '../scenario/calibration';
import type { Link } from '../scenario/link';
import type { WeatherCase } from '../scenario/weather';
import { TYPICAL_DRAWS, type WeatherDraws } from '../weather/weather-draws';
import { apertureRules, beamwidthRule, pointingRules, transmitterRules } from './antenna-rules';
import { atmosphereRules, ionosphereRules } from './atmosphere-rules';
import { fluxRules } from './flux-rules';
import { type Geometry, type PointGeometry, passEffects } from './geometry';
import { Budget, derived, given, type Rule } from './graph';
import { interferenceRules, sunRules } from './interference-rules';
import { type LinkSetup, refuseWithoutClimate } from './link-setup';
import { fixedWaveformRules } from './modem-rules';
import { fixedAntennaRules, satellitePatternRules } from './pattern-rules';
import { polarizationRules } from './polarization-rules';
import { receiverRules } from './receiver-rules';
import { calibrationRules, otherLossRules, signalRules } from './signal-rules';
import type { TermId } from './terms';
import { transmittingAntenna, uplinkRules } from './uplink-rules';
import { weatherRules } from './weather-rules';

type Separation = Pick<PointGeometry, 'rangeKm' | 'rangeRateKmPerS'>;

function spaceRules(link: Link, { rangeKm, rangeRateKmPerS }: Separation, source: string): Rule[] {
  return [
    given('rangeKm', rangeKm, source),
    given('rangeRateKmPerS', rangeRateKmPerS, source),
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
  separation: Separation,
  orbitSource: OrbitSourceName,
): Budget {
  return new Budget([
    ...spaceRules(link, separation, ORBIT_SOURCE_LABELS[orbitSource]),
    ...transmitterRules(link),
    given('gOverTDbPerK', gOverTDbPerK),
    ...signalRules((id) => id === 'fsplDb'),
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
  const antenna = transmits ? transmittingAntenna(station, transmits, setup.downlinkGhz) : station.antenna;
  const effects = passEffects(geometry);
  const source = geometry.kind === 'pass' ? ORBIT_SOURCE_LABELS[geometry.orbitSource] : 'given';
  const rules = [
    given('elevationDeg', geometry.elevationDeg, `${source}, geometric`),
    ...spaceRules(link, geometry, source),
    ...atmosphereRules(station, climate).filter(({ id }) => !transmits || id !== 'skyNoiseK'),
    ...weatherRules(climate, weather, link.frequencyGhz, draws),
    ...ionosphereRules(station.ionosphere),
    ...apertureRules(antenna),
    ...pointingRules(antenna, effects.lagDeg),
    ...polarizationRules(setup),
    ...satellitePatternRules(link.pattern, effects.bodyAzimuthDeg),
    ...fixedAntennaRules(antenna),
  ];
  const has = (id: TermId): boolean => rules.some((rule) => rule.id === id);
  const isNeeded = (id: TermId): boolean => rules.some(({ inputs }) => inputs.includes(id));

  if (transmits) {
    rules.push(...otherLossRules(has));
    rules.push(...uplinkRules(transmits, link, has));
  } else {
    rules.push(
      ...transmitterRules(link),
      ...receiverRules(station.receiver, climate),
      ...sunRules(link, effects.sunOffsetDeg),
      ...fluxRules(link),
      ...calibrationRules(activeCalibration(station, link)),
    );
    // Each of these reads which terms the ones before it have added.
    rules.push(...otherLossRules(has));
    rules.push(...signalRules(has));
    rules.push(...interferenceRules(station, link, effects.otherSatellites, has));
  }

  if (isNeeded('azimuthDeg'))
    rules.push(
      geometry.azimuthDeg === undefined
        ? given('azimuthDeg', antenna.fixed?.azimuthDeg ?? 0, 'assumed')
        : given('azimuthDeg', geometry.azimuthDeg, source),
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
